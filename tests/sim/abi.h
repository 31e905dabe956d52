/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/dogsim: what the simulator and its tool, glass, say to each other. */
#ifndef DOGSIM_ABI_H
#define DOGSIM_ABI_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define DOGSIM_PANELS		4
#define DOGSIM_ROWS		4
#define DOGSIM_COLUMNS		20
#define DOGSIM_DDRAM		128
#define DOGSIM_GLYPHS		8
#define DOGSIM_GLYPH_ROWS	8
#define DOGSIM_GLYPH_DOTS	0x1f
#define DOGSIM_CGRAM		(DOGSIM_GLYPHS * DOGSIM_GLYPH_ROWS)
#define DOGSIM_BLANK		0x20
#define DOGSIM_WORD		24
#define DOGSIM_LINE		160
#define DOGSIM_BURST		256
#define DOGSIM_CHANNELS		18
#define DOGSIM_FULL_DUTY	1000

enum dogsim_pin {
	PIN_POWER = 4,
	PIN_RESET = 12,
	PIN_BACKLIGHT = 18,
	PIN_RED = 17,
	PIN_GREEN = 24,
	PIN_BLUE = 14,
	PIN_WHITE = 15,
	PIN_SPI_RS = 25,
	PIN_RS = 20,
	PIN_E = 21,
	PIN_RW = 27,
	PIN_D0 = 5,
	PIN_D1 = 16,
	PIN_D2 = 22,
	PIN_D3 = 23,
	PIN_D4 = 6,
	PIN_D5 = 13,
	PIN_D6 = 19,
	PIN_D7 = 26,
	PIN_SDA = 2,
	PIN_SCL = 3,
	PIN_CE1 = 7,
	PIN_CE0 = 8,
	PIN_MISO = 9,
	PIN_MOSI = 10,
	PIN_SCLK = 11,
	PIN_COUNT = 28,
};

#define DOGSIM_DATA_PINS { PIN_D0, PIN_D1, PIN_D2, PIN_D3, PIN_D4, PIN_D5, PIN_D6, PIN_D7 }

enum dogsim_bus { BUS_SPI, BUS_I2C, BUS_4BIT, BUS_8BIT, BUS_COUNT };
enum dogsim_rom { ROM_A, ROM_B, ROM_C, ROM_ST7036 };
enum dogsim_ram { RAM_DISPLAY, RAM_GLYPHS, RAM_ICONS };
enum dogsim_color { COLOR_RED, COLOR_GREEN, COLOR_BLUE, COLOR_WHITE, COLOR_COUNT };
enum dogsim_grace { GRACE_NONE, GRACE_WARM, GRACE_UPSET };

enum dogsim_option {
	OPT_RW = 0x001,
	OPT_RESET = 0x002,
	OPT_SOD = 0x004,
	OPT_BACKLIGHT = 0x008,
	OPT_5V = 0x010,
	OPT_SWITCHED = 0x020,
	OPT_CS1 = 0x040,
	OPT_ADDR3D = 0x080,
	OPT_WARM = 0x100,
	OPT_SN3218 = 0x200,
	OPT_SLOW = 0x400,
	OPT_FAST = 0x800,
	OPT_TURBO = 0x1000,
	OPT_EARLY = 0x2000,
	OPT_POSTED = 0x4000,
	OPT_UNPINNED = 0x8000,
	OPT_SPI_GPIO = 0x10000,
	OPT_I2C_GPIO = 0x20000,
	OPT_BACKLIGHT_PWM = 0x40000,
	OPT_LEDS = 0x80000,
	OPT_ACTIVE_LOW = 0x100000,
	OPT_DOT3K = 0x200000,
	OPT_DOTHAT = 0x400000,
	OPT_SHORT_I2C = 0x800000,
	OPT_I2C_QUIRK = 0x1000000,
	OPT_SHORT_SPI = 0x2000000,
	OPT_NATIVE_CS = 0x4000000,
	OPT_MIN_CLOCK = 0x8000000,
	OPT_PI_LEDS = 0x10000000,
	OPT_UNDECLARED = 0x20000000,
};

#define DOGSIM_COLORED	(OPT_LEDS | OPT_DOT3K | OPT_DOTHAT)

/* The core clock under turbo, in percent of the rate that the SPI host believes in */
#define DOGSIM_CORE_SLOWEST	40
#define DOGSIM_CORE_FASTEST	250

struct dogsim_attach {
	char wiring[DOGSIM_WORD];
	__u32 options;
	__u32 seed;
	__u32 min_clock_hz;		/* with OPT_MIN_CLOCK */
	__u32 panel;			/* out */
	char refusal[DOGSIM_LINE];	/* out: empty if the module is attached */
};

enum dogsim_upset_kind {
	UPSET_RAM, UPSET_MODE, UPSET_POWER, UPSET_NIBBLE, UPSET_BUS, UPSET_BUSY, UPSET_FLOAT,
	UPSET_NOISE, UPSET_GONE, UPSET_BACK, UPSET_HEAL, UPSET_CORE,
};

struct dogsim_upset {
	__u32 panel;
	__u32 kind;
	__u32 count;
};

/* The registers that decide how the next byte is understood. */
struct dogsim_decoder {
	__u8 wide;		/* DL */
	__u8 table;		/* IS, or IS2:IS1 */
	__u8 extended;		/* RE */
	__u8 increment;		/* I/D */
	__u8 autoshift;		/* S */
	__u8 ram;		/* enum dogsim_ram */
	__u8 address;		/* AC */
	__u8 awaited;		/* the instruction whose argument is due, or 0 */
};

/* The registers that decide what the glass looks like. */
struct dogsim_looks {
	__u8 display, cursor, blink;
	__u8 two_lines;		/* N */
	__u8 tall;		/* DH */
	__u8 tall_rows;		/* UD, or UD2:UD1 */
	__u8 bias;		/* BS, or BS1:BS0 */
	__u8 icons, booster, follower, gain, contrast;
	__u8 shift[DOGSIM_ROWS];	/* cells to the left */
	__u8 rom;
	/* ST7036 */
	__u8 three_lines;	/* FX */
	/* SSD1803A */
	__u8 power_down;
	__u8 view;		/* BDC:BDS */
	__u8 six_dots;		/* FW */
	__u8 inverting_cursor;	/* B/W */
	__u8 four_lines;	/* NW */
	__u8 glyph_blink;	/* BE */
	__u8 inverted;		/* REV */
	__u8 oscillator;
	__u8 shift_by_line;	/* DH' */
	__u8 shift_lines, scroll_lines;
	__u8 scroll;		/* dots */
	__u8 temperature;
};

#define DOGSIM_VIEW_TOP		1
#define DOGSIM_VIEW_BOTTOM	2

/* The glass as a person reads it. A dark one holds blanks. */
struct dogsim_picture {
	__u8 rows;
	__u8 tall;		/* a bit a row */
	__u8 rom;
	__u8 view;
	__u8 cells[DOGSIM_ROWS][DOGSIM_COLUMNS];
};

struct dogsim_light {
	__u32 duty;			/* in thousandths; 0 also if no colour is lit */
	__u8 colors[COLOR_COUNT];	/* as they are seen, 0 to 255 */
	__u8 channels[DOGSIM_CHANNELS];	/* the SN3218's outputs */
};

struct dogsim_state {
	__u32 panel;		/* in */
	__u32 options;
	__u32 bus;
	__u32 pins;
	__u64 quiet_ns;		/* since the last traffic */
	__u32 millivolts;	/* V0 */
	struct dogsim_light light;
	__s32 cursor_row;	/* negative if no cursor shows */
	__s32 cursor_column;
	char wiring[DOGSIM_WORD];
	char dark[DOGSIM_WORD];	/* the reason; empty if lit */
	__u8 columns;
	__u8 bias_divisor;
	__u8 powered;
	__u8 failing;		/* the last transfer failed */
	__u8 half_byte;
	__u8 grace;
	struct dogsim_decoder decoder;
	struct dogsim_looks looks;
	struct dogsim_picture picture;
	__u8 ddram[DOGSIM_DDRAM];
	__u8 cgram[DOGSIM_CGRAM];
};

struct dogsim_stats {
	__u64 panel;		/* in */
	__u64 bytes, transfers, messages, failed, status_reads, instructions, data;
	__u64 first_ns, changed_ns, cpu_ns;
	__u64 blanks, glitches, excused;
};

enum dogsim_event_kind {
	EVENT_MORE,		/* continues the line before */
	EVENT_MODULE,
	EVENT_POWER,
	EVENT_RESET,
	EVENT_SPI,
	EVENT_SPI_RS,
	EVENT_I2C,
	EVENT_PARALLEL,
	EVENT_READ,
	EVENT_FAILED,
};

struct dogsim_event {
	__u32 pause_us;
	__u8 kind;
	__u8 rs;
	__u8 value;
};

struct dogsim_wire {
	__u32 panel;		/* in */
	__u32 count;
	__u32 dropped;		/* events that the log had no room for, before these */
	struct dogsim_event events[DOGSIM_BURST];
};

struct dogsim_fault {
	char line[DOGSIM_LINE];	/* empty if there is none left */
};

struct dogsim_overlay {
	__u64 blob;
	__u64 size;
};

enum dogsim_step_kind {
	STEP_BEGIN,		/* value: true to judge nothing. Holds the clock until close() */
	STEP_WAIT,		/* value: ns */
	STEP_DRIVE,		/* mask, value: pins and their levels */
	STEP_RELEASE,		/* mask: pins */
	STEP_SAMPLE,		/* mask: pins; value: out */
	STEP_SELECT,		/* mask: the chip select; value: its level */
	STEP_SPI,		/* value: the mode */
	STEP_I2C_WRITE,		/* value: the address */
	STEP_I2C_READ,
	STEP_SPI_WRITE,		/* STEP_SPI with no receive buffer */
};

/* One act of a scripted host. */
struct dogsim_step {
	__u64 value;
	__u32 kind;
	__u32 mask;
	__u32 hz;
	__u32 length;
	__u8 bytes[DOGSIM_BURST];	/* sent, and replaced with those received */
};

#define DOGSIM_ATTACH		_IOWR('D', 0, struct dogsim_attach)
#define DOGSIM_DETACH		_IO('D', 1)
#define DOGSIM_UPSET		_IOW('D', 2, struct dogsim_upset)
#define DOGSIM_STATE		_IOWR('D', 3, struct dogsim_state)
#define DOGSIM_STATS		_IOWR('D', 4, struct dogsim_stats)
#define DOGSIM_WIRE		_IOWR('D', 5, struct dogsim_wire)
#define DOGSIM_FAULT		_IOR('D', 6, struct dogsim_fault)
#define DOGSIM_OVERLAY_ADD	_IOW('D', 7, struct dogsim_overlay)
#define DOGSIM_OVERLAY_REMOVE	_IO('D', 8)
#define DOGSIM_STEP		_IOWR('D', 9, struct dogsim_step)

#endif
