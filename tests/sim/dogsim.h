/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The EA DOG simulator. Traffic flows one way:
 *
 *	gpio -> journal or posted
 *	             -> pins -+-------------> parallel -+
 *	                      +-> spi-pins -> serial ---+-> panel -> st7036, ssd1803a
 *	                      +-> i2c-pins -> two-wire -+            -> ram -> view
 *
 * The controllers spi and i2c hand whole bytes to serial and two-wire.
 *
 * board_lock() guards everything. Times are nanoseconds of board_lock()'s clock.
 */
#ifndef DOGSIM_H
#define DOGSIM_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/spinlock.h>
#include <linux/time64.h>
#include <linux/types.h>

#include <asm/arch_timer.h>

#include "abi.h"

/* The devices of board.dtsi, which have no binding */
#define COMPATIBLE(device)	"dogsim," device

#define US(n)	((u64)(n) * NSEC_PER_USEC)
#define MS(n)	((u64)(n) * NSEC_PER_MSEC)

/* Instructions that both controllers have. The highest bit set names an instruction. */
#define OP_CLEAR		0x01
#define OP_HOME			0x02
#define OP_ENTRY		0x04
#define   ENTRY_INCREMENT	BIT(1)
#define   ENTRY_SHIFT		BIT(0)
#define OP_DISPLAY		0x08
#define   DISPLAY_ON		BIT(2)
#define   DISPLAY_CURSOR	BIT(1)
#define   DISPLAY_BLINK		BIT(0)
#define OP_SHIFT		0x10
#define   SHIFT_DISPLAY		BIT(3)
#define   SHIFT_RIGHT		BIT(2)
#define OP_FUNCTION		0x20
#define   FUNCTION_WIDE		BIT(4)
#define   FUNCTION_TWO_LINES	BIT(3)
#define   FUNCTION_TALL		BIT(2)
#define OP_GLYPH_ADDRESS	0x40
#define OP_ADDRESS		0x80

/* Table 1 splits the glyph addresses four ways. */
#define OP_ICON_ADDRESS		0x40
#define OP_POWER		0x50
#define   POWER_ICONS		BIT(3)
#define   POWER_BOOSTER		BIT(2)
#define   POWER_CONTRAST	GENMASK(1, 0)
#define OP_FOLLOWER		0x60
#define   FOLLOWER_ON		BIT(3)
#define   FOLLOWER_GAIN		GENMASK(2, 0)
#define OP_CONTRAST		0x70

/* Two nibbles of the 4-bit entry, as a controller already in 4-bit mode takes them */
#define ENTRY_PAIR		0x33

#define ICON_RAM		16
#define ALL_LINES		GENMASK(DOGSIM_ROWS - 1, 0)

static inline u8 opcode(u8 byte)
{
	return byte ? BIT(__fls(byte)) : 0;
}

enum fault {
	FAULT_BOOSTER, FAULT_BUSY, FAULT_CLOCK, FAULT_CODE, FAULT_CONTENTION, FAULT_EARLY,
	FAULT_EDGE, FAULT_ENTRY, FAULT_FLOATING, FAULT_FOLLOWER, FAULT_FRAME, FAULT_GAP,
	FAULT_HOLD, FAULT_NIBBLE, FAULT_OVERVOLTAGE, FAULT_POWER_OFF, FAULT_PULSE, FAULT_RESET,
	FAULT_SETUP, FAULT_UNPOWERED, FAULT_WIDTH,
};

/* What a host must write again before the grace of an upset ends. */
enum owed {
	OWED_FUNCTION = BIT(0),
	OWED_ENTRY = BIT(1),
	OWED_DISPLAY = BIT(2),
	OWED_POWER = BIT(3),
	OWED_FOLLOWER = BIT(4),
	OWED_CONTRAST = BIT(5),
	OWED_ALL = BIT(6) - 1,
};

/* Minimum times on the pins, ns. */
struct timing {
	u16 cycle, write_high, write_low, read_high, read_low;
	u16 address_setup, address_hold, data_setup, data_hold, access;
	u16 output_disable;
	u16 spi_period, spi_rs_hold, spi_select_hold;
};

/* How the present line mode arranges DDRAM, and which lines the glass shows. */
struct geometry {
	u8 lines, length, stride;
	u8 rows, tall, first_column;
	bool fits;		/* the glass has this mode */
};

/* Execution times, ns */
struct pace {
	u32 byte, clear;
};

struct panel;

struct chip {
	const struct timing *timing[2];	/* at 3.3 V and 5 V */
	struct pace slowest, quickest;
	u32 power_on_ns, after_reset_ns, first_reset_ns, reset_ns, off_ns;
	u8 bias_divisors[4];
	void (*reset)(struct panel *p);
	void (*scramble)(struct panel *p);
	void (*instruction)(struct panel *p, u8 byte);
	void (*geometry)(const struct panel *p, struct geometry *g);
	u32 (*millivolts)(const struct panel *p);
};

struct model {
	const char *name;
	const struct chip *chip;
	u8 rows, columns;
	u8 buses;		/* a bit for each enum dogsim_bus */
	bool no_select;
	struct {
		u8 bias_divisor;
		u16 millivolts;
	} sheet[2];		/* at 3.3 V and 5 V */
};

struct view {
	struct dogsim_looks looks;	/* as last drawn */
	struct dogsim_picture picture;
	struct geometry geometry;
	const char *dark;
	u8 place[DOGSIM_DDRAM];		/* 1 + the cell that shows an address, or 0 */
	u8 inked;			/* cells that are not blank */
};

/* How the host believes that its nibbles pair up. Upsets do not change this copy. */
struct framing {
	bool narrow, half;
	u8 high_nibble;
};

struct parallel {
	u32 data_pins, address_pins;
	u64 rise, fall, address_change, data_change;	/* on the pin clock */
	bool was_read;
	bool half;		/* the high nibble has passed */
	bool half_rs, half_read;
	u8 byte;
	struct framing meant;
	bool slipped;		/* the controller frames this strobe otherwise than it is meant */
};

struct serial {
	enum { SERIAL_IDLE, SERIAL_HEADER, SERIAL_WRITE, SERIAL_READ } phase;
	u8 ones, count;
	u16 bits;
	bool rs;
	u64 last_edge;
};

struct two_wire {
	bool rs, single, control_due;
};

struct wire {
	struct dogsim_event *events;
	u32 head, tail, dropped;
	u64 quiet_since;
};

struct panel {
	const struct model *model;
	const struct chip *chip;
	const struct timing *timing;
	struct pace pace;
	char wiring[DOGSIM_WORD];
	unsigned int index;
	enum dogsim_bus bus;
	u32 options;
	u32 random;
	u64 now;		/* the instant being judged */

	bool powered, in_reset;
	bool cold;		/* no reset pulse since power-on */
	u64 may_power_at, reset_at, ready_at, busy_until;
	u64 due_at;		/* busy_until, were the cells 5 dots wide */
	bool slow;		/* the running instruction is not an ordinary short one */
	u8 function_sets;	/* since reset, as far as the entry sequence counts them */
	u64 first_byte_at;
	u64 entering_until;	/* the 4-bit entry is passing through modes nobody chose */

	struct dogsim_decoder decoder;
	struct dogsim_looks looks;
	u8 ddram[DOGSIM_DDRAM], cgram[DOGSIM_CGRAM], icon_ram[ICON_RAM];
	bool read_primed, id_next;

	/* The supply sequences */
	bool host_lit;		/* the display is on because this host said so */
	u64 settled_at;
	bool charged;
	u64 drained_at, display_off_at, power_down_at;
	const char *unready;	/* why the supply could not go when RESET fell */

	/* Upsets */
	enum dogsim_grace grace;
	u8 owed;
	enum { FLAG_TRUE, FLAG_STUCK, FLAG_FLOAT, FLAG_NOISE } flag;
	bool misled, gone, failing;
	bool widened;		/* an upset has left 6-dot cells, which slow the controller */
	u32 failures;

	struct parallel parallel;
	struct serial serial;
	struct two_wire two_wire;
	struct view view;
	struct wire wire;
	struct dogsim_stats stats;
	u64 cpu_before;
};

struct board {
	raw_spinlock_t lock;	/* see board_lock() */
	struct panel *panels[DOGSIM_PANELS];
	unsigned int count;
	u32 options;		/* of all modules: the hosts are the board's */
	u32 written_levels, written_outputs;	/* of the GPIOs, as the host has asked */
	u32 levels, outputs;	/* the same, as far as they have reached the pins */
	unsigned int journaled;
	u32 pull_ups;
	u32 pwm_duty;		/* thousandths */
	u32 core_percent;
	u32 min_clock_hz;	/* of the SPI host; 0 if it has no such limit */
	u8 selected;		/* a bit for each chip select that is low */
	u64 now;
	u64 cpu_ns;
	u32 tick_ns;
	/*
	 * While a script holds the clock, it advances only by waits and wire time. So a script can
	 * meet a limit exactly.
	 */
	bool held;
	bool lenient;
};

extern struct board board;
extern const struct chip st7036, ssd1803a;
extern struct miscdevice control_device;
extern struct platform_driver dogsim_gpio_driver, dogsim_spi_driver, dogsim_i2c_driver;
extern struct platform_driver dogsim_expander_driver, dogsim_pwm_driver;

#define TICK_FRACTION_BITS	24

/*
 * The CPU's counter, in ns. It costs a fraction of ktime_get(), which matters at each GPIO edge,
 * and like a module's own time it runs on through suspend.
 */
static inline u64 clock_ns(void)
{
	return mul_u64_u32_shr(__arch_counter_get_cntvct(), board.tick_ns, TICK_FRACTION_BITS);
}

/* The time on the pins leaves out the simulator's own work, which could hide a missing delay. */
static inline u64 pin_clock(void)
{
	return board.now - board.cpu_ns;
}

static inline void pins_written(u32 toggled, u32 turned)
{
	WRITE_ONCE(board.written_levels, board.written_levels ^ toggled);
	WRITE_ONCE(board.written_outputs, board.written_outputs ^ turned);
}

static inline bool high(unsigned int pin)
{
	return board.levels & BIT(pin);
}

static inline bool is_parallel(const struct panel *p)
{
	return p->bus == BUS_4BIT || p->bus == BUS_8BIT;
}

static inline bool at_5v(const struct panel *p)
{
	return p->options & OPT_5V;
}

/* board.c */
void board_init(void);
u64 board_monotonic_offset(void);
void board_lock(void);
void board_lock_to_look(void);
void board_unlock(void);
void board_stall_until(u64 when);
void board_wait_until(u64 when);
int board_hold_clock(bool lenient);
void board_release_clock(void);
int board_attach(struct dogsim_attach *request);
void board_detach(void);

/* models.c */
const char *model_wire_up(struct panel *p, const char *wiring);

/* overlay.c */
int overlay_add(const struct dogsim_overlay *overlay);
int overlay_remove(void);

/* fault.c */
__printf(3, 4) void fault(struct panel *p, enum fault kind, const char *format, ...);
void fault_take(struct dogsim_fault *next);
void grace_begin(struct panel *p, enum dogsim_grace grace);
void grace_note(struct panel *p, u8 instruction, bool in_step);

/* wire.c */
int wire_init(struct wire *wire);
void wire_free(struct wire *wire);
void wire_log(struct panel *p, enum dogsim_event_kind kind, bool rs, u8 value);
void wire_begin(struct panel *p);
void wire_take(struct panel *p, struct dogsim_wire *out);

/* upset.c */
u8 random_below(struct panel *p, unsigned int limit);
void upset_ram(struct panel *p);
void upset_warm(struct panel *p);
int upset(struct panel *p, enum dogsim_upset_kind kind, u32 count);
bool upset_fails_transfer(struct panel *p);
u8 upset_status(struct panel *p, u8 status);

/* gpio.c, spi.c, i2c.c: what the host's drivers call. These take the lock. */
void gpio_bus_drive(u32 mask, u32 levels);
void gpio_bus_release(u32 mask);
u32 gpio_bus_sample(u32 mask);
void spi_bus_select(unsigned int select, bool level);
int spi_bus_transfer(const u8 *tx, u8 *rx, unsigned int length, u32 hz, unsigned int mode);
void i2c_declare_quirks(void);
int i2c_bus_message(u8 address, bool read, u8 *bytes, unsigned int length, u32 hz, bool first);

/* spi.c */
void spi_catch_up(void);
void spi_forget(void);
void spi_declare_min_clock(u32 hz);

/* journal.c */
void journal_catch_up(void);

/* posted.c */
void posted_write(u32 toggled, u32 turned);
void posted_catch_up(void);
void posted_flush(void);

/* pins.c */
void pins_change(u32 toggled, u32 turned);
void pins_pull(u32 mask, u32 ups);
u32 pins_sample(u32 mask);

/* light.c */
void light_describe(const struct panel *p, struct dogsim_light *light);

/* pi-leds.c. These sleep. */
int pi_leds_start(void);
void pi_leds_stop(void);

/* sn3218.c */
void sn3218_reset(void);
void sn3218_addressed(void);
void sn3218_write(u8 byte);
u8 sn3218_output(unsigned int channel);

/* spi-pins.c */
void spi_pins_change(u32 toggled);
u32 spi_pins_sample(u32 levels);

/* i2c-pins.c */
void i2c_pins_change(u32 toggled);
u32 i2c_pins_sample(u32 levels);
void i2c_pins_forget(void);

/* parallel.c */
void parallel_init(struct panel *p);
void parallel_change(struct panel *p, u32 changed);
u32 parallel_sample(struct panel *p, u32 mask, u32 levels);

/* serial.c */
bool serial_hears(const struct panel *p);
void serial_select(unsigned int select, bool level);
void serial_log(struct panel *p, u8 byte, bool first);
bool serial_bit(struct panel *p, bool level);
u8 serial_byte(struct panel *p, u8 byte, u64 start, u32 period);
void serial_half_frame(struct panel *p);

/* two-wire.c */
struct panel *two_wire_panel(u8 address);
bool two_wire_other_acknowledges(u8 address, bool read);
bool two_wire_addressed(struct panel *p, u8 address, bool read, u32 hz);
void two_wire_write(struct panel *p, u8 byte);
u8 two_wire_read(struct panel *p, bool first);

/* panel.c */
#define STATUS_BUSY	BIT(7)

void panel_power(struct panel *p, bool on);
void panel_reset_pin(struct panel *p, bool level);
bool panel_listens(struct panel *p);
bool panel_accepts(struct panel *p);
void panel_write(struct panel *p, bool rs, u8 byte);
u8 panel_peek(struct panel *p, bool rs);
void panel_did_read(struct panel *p, bool rs);
void panel_common_instruction(struct panel *p, u8 byte);
void panel_analog_instruction(struct panel *p, u8 byte);

/* ram.c */
void ram_seek(struct panel *p, enum dogsim_ram ram, u8 address);
void ram_step(struct panel *p, bool forward);
void ram_shift(struct panel *p, bool left);
void ram_write(struct panel *p, u8 byte);
u8 ram_peek(struct panel *p);

/* view.c */
void view_redraw(struct panel *p);
void view_sync(struct panel *p);
void view_cell_written(struct panel *p, u8 address);
void view_glyph_changed(struct panel *p, unsigned int slot);
void view_describe(struct panel *p, struct dogsim_state *state);

/* last-look.c */
struct platform_device;
void last_look_shutdown(struct platform_device *pdev);
extern const struct dev_pm_ops last_look_pm_ops;

/* ssd1803a.c */
void ssd1803a_argument(struct panel *p, u8 byte);
const char *ssd1803a_unready(const struct panel *p);

#endif
