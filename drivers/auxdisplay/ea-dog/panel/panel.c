// SPDX-License-Identifier: GPL-2.0
/* These sequences bring a controller from any state to showing a frame, and power it down. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "panel/instructions.h"
#include "panel/panel.h"

/* Rewriting every register, glyph and cell takes about as long as this many data bytes. */
#define EA_DOG_REWRITE_BYTES	230

/* Where the busy flag cannot be read yet, wait long enough for even a slow controller. */
#define EA_DOG_UNPOLLED_US	100

/*
 * Interference can spoil a sequence a few times in a row, so it is tried this often. If the
 * busy flag is still unverified by then, the last try uses timed waits.
 */
#define EA_DOG_MAX_TRIES	5

static const struct ea_dog_panel_ops *ea_dog_panel_ops(const struct ea_dog_panel *panel)
{
	return panel->bus->model->controller->chip == EA_DOG_ST7036 ? &ea_dog_st7036_ops :
								      &ea_dog_ssd1803a_ops;
}

/* Return the function set for @mode that selects the basic instruction table. */
u8 ea_dog_function_opcode(const struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	const struct ea_dog_bus *bus = panel->bus;

	return EA_DOG_FUNCTION | FIELD_PREP(EA_DOG_FUNCTION_8BIT, bus->data_lines != 4) |
	       FIELD_PREP(EA_DOG_FUNCTION_LINES, bus->model->rows[mode->layout] > 1) |
	       FIELD_PREP(EA_DOG_FUNCTION_TALL, mode->layout != EA_DOG_LAYOUT_NORMAL);
}

int ea_dog_panel_instruct(struct ea_dog_panel *panel, const u8 *instructions, size_t count)
{
	while (count--) {
		int err = ea_dog_bus_write(panel->bus, *instructions++, NULL, 0);

		if (err)
			return err;
	}
	return 0;
}

/* Run @sequence again while the bus reports, with -EAGAIN, that bytes may have been lost. */
static int ea_dog_panel_retry(struct ea_dog_panel *panel, const struct ea_dog_frame *frame,
			      int (*sequence)(struct ea_dog_panel *panel,
					      const struct ea_dog_frame *frame))
{
	int err = -EAGAIN;

	for (unsigned int try = 1; try <= EA_DOG_MAX_TRIES && err == -EAGAIN; try++) {
		/* If the flag is still not verified by the last try, rely on timed waits. */
		if (try == EA_DOG_MAX_TRIES && panel->bus->flag == EA_DOG_FLAG_UNVERIFIED)
			ea_dog_bus_disable_flag(panel->bus, EA_DOG_FLAG_NOISY);
		err = sequence(panel, frame);
	}
	return err;
}

/*
 * While it is unknown whether the controller is in 4-bit or 8-bit mode, the busy flag
 * cannot be read. On a parallel bus each of these instructions is then a single strobe.
 */
static int ea_dog_panel_send_unpolled(struct ea_dog_bus *bus, const u8 *instructions, size_t count,
				      unsigned int wait_us)
{
	while (count--) {
		int err;

		if (bus->data_lines)
			err = bus->ops->strobe(bus, *instructions++);
		else
			err = ea_dog_bus_write(bus, *instructions++, NULL, 0);
		if (err)
			return err;
		ea_dog_delay(wait_us);
	}
	return 0;
}

/* This is the datasheets' way to set the bus width of a controller in any state. */
static int ea_dog_panel_set_width(struct ea_dog_bus *bus, u8 function)
{
	const u8 wide = function | EA_DOG_FUNCTION_8BIT;
	const u8 entry[] = { wide, wide, function };
	int err;

	/*
	 * In 4-bit mode the controller may be waiting for the second half of an
	 * instruction. The first strobe then completes it, and it may be a slow one.
	 */
	err = ea_dog_panel_send_unpolled(bus, &wide, 1, EA_DOG_SLOW_EXEC_US);
	if (err)
		return err;

	return ea_dog_panel_send_unpolled(bus, entry, ARRAY_SIZE(entry), EA_DOG_UNPOLLED_US);
}

/*
 * Set the bus width of a running controller without disturbing the glass.
 *
 * On four lines the sequence above would pass through one-line mode, so the nibbles
 * 8 3 8 2 are sent instead. A healthy controller reads them as two harmless addresses.
 * One that is off by half a byte reads 0x38 in the middle, which selects 8-bit mode,
 * and in that mode the 2 selects 4-bit mode.
 *
 * On eight lines the controller may have slipped into 4-bit mode, where it pairs up
 * the strobes. So 0x38 is sent twice, once in each position of a pair.
 */
static int ea_dog_panel_repair_width(struct ea_dog_bus *bus, u8 function)
{
	const u8 address = EA_DOG_SET_DDRAM;
	const u8 on_four[] = { address, function | EA_DOG_FUNCTION_8BIT, address, function };
	const u8 on_eight[] = { address, function, address, address, function, address };

	if (bus->data_lines == 4)
		return ea_dog_panel_send_unpolled(bus, on_four, sizeof(on_four),
						  EA_DOG_UNPOLLED_US);
	if (bus->data_lines == 8)
		return ea_dog_panel_send_unpolled(bus, on_eight, sizeof(on_eight),
						  EA_DOG_UNPOLLED_US);
	return ea_dog_panel_set_width(bus, function);
}

/* Without a reset line, the waits cover the controller's own power-on reset. */
static void ea_dog_panel_reset(struct ea_dog_panel *panel)
{
	const struct ea_dog_controller *controller = panel->bus->model->controller;

	gpiod_set_value_cansleep(panel->reset, 1);
	ea_dog_delay(controller->reset_us);
	gpiod_set_value_cansleep(panel->reset, 0);
	ea_dog_delay(controller->recovery_us);
	panel->state = EA_DOG_PANEL_AWAKE;
}

/* Check that a controller answers, on a bus that can tell. It does so only after its reset. */
int ea_dog_panel_detect(struct ea_dog_panel *panel)
{
	struct ea_dog_bus *bus = panel->bus;

	if (!bus->ops->detect)
		return 0;

	ea_dog_panel_reset(panel);
	return bus->ops->detect(bus);
}

/* Fill the shadow with @mode, unknown glyphs, and @cells in all of the display RAM. */
static void ea_dog_panel_fill_shadow(struct ea_dog_panel *panel, const struct ea_dog_mode *mode,
				     u16 cells)
{
	struct ea_dog_frame *shadow = &panel->shadow;

	shadow->mode = *mode;
	shadow->cursor_address = EA_DOG_UNSET;
	memset16(shadow->ddram, cells, ARRAY_SIZE(shadow->ddram));
	memset16(shadow->cgram, EA_DOG_UNSET, ARRAY_SIZE(shadow->cgram));
}

static int ea_dog_panel_send_init(struct ea_dog_panel *panel, const struct ea_dog_frame *frame)
{
	u8 function = ea_dog_function_opcode(panel, &frame->mode);
	struct ea_dog_bus *bus = panel->bus;
	int err;

	err = ea_dog_panel_set_width(bus, function);
	if (err)
		return err;

	err = ea_dog_bus_write(bus, function, NULL, 0);
	if (err)
		return err;
	ea_dog_delay(EA_DOG_UNPOLLED_US);

	/* This clear verifies the busy flag, so that the next instructions can use it. */
	err = ea_dog_bus_write_slow(bus, EA_DOG_CLEAR);
	if (err)
		return err;

	err = ea_dog_bus_write(bus, EA_DOG_DISPLAY, NULL, 0);
	if (err)
		return err;

	err = ea_dog_panel_ops(panel)->configure(panel, &frame->mode);
	if (err)
		return err;

	/* Clear once more, now that the number of lines is right. */
	return ea_dog_bus_write_slow(bus, EA_DOG_CLEAR);
}

/* Power the controller up, with every wait. The glass is then blank and still switched off. */
int ea_dog_panel_start(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	int err;

	if (panel->state == EA_DOG_PANEL_COLD)
		ea_dog_panel_reset(panel);

	panel->needs_power_down = true;
	ea_dog_panel_fill_shadow(panel, mode, ' ');
	err = ea_dog_panel_retry(panel, &panel->shadow, ea_dog_panel_send_init);
	if (err) {
		panel->state = EA_DOG_PANEL_COLD;
		return err;
	}
	ea_dog_delay(panel->bus->model->controller->follower_us);

	panel->shadow.controls = (struct ea_dog_controls){ };
	panel->state = EA_DOG_PANEL_SYNCED;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_start);

/* Rewrite the registers of a running controller, and mark all of its RAM as unknown. */
static int ea_dog_panel_rewrite_registers(struct ea_dog_panel *panel,
					  const struct ea_dog_mode *mode)
{
	struct ea_dog_bus *bus = panel->bus;
	int err;

	ea_dog_panel_fill_shadow(panel, mode, EA_DOG_UNSET);

	err = ea_dog_panel_repair_width(bus, ea_dog_function_opcode(panel, mode));
	if (err)
		return err;

	err = ea_dog_panel_ops(panel)->configure(panel, mode);
	if (err)
		return err;

	/* Unlike a clear, this undoes a stray display shift without blanking. */
	return ea_dog_bus_write_slow(bus, EA_DOG_HOME);
}

static int ea_dog_panel_set_mode(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	struct ea_dog_frame *shadow = &panel->shadow;

	if (panel->state == EA_DOG_PANEL_STALE)
		return ea_dog_panel_rewrite_registers(panel, mode);

	if (mode->layout == shadow->mode.layout && mode->contrast == shadow->mode.contrast &&
	    mode->rotated == shadow->mode.rotated) {
		if (mode->rom == shadow->mode.rom)
			return 0;

		/* Any new text may need another ROM, so this case sends only the choice. */
		shadow->cursor_address = EA_DOG_UNSET;
		shadow->mode.rom = mode->rom;
		return ea_dog_panel_ops(panel)->select_rom(panel, mode);
	}

	/* Nothing promises that the RAM keeps its order when the number of lines changes. */
	if (mode->layout != shadow->mode.layout)
		memset16(shadow->ddram, EA_DOG_UNSET, ARRAY_SIZE(shadow->ddram));
	shadow->cursor_address = EA_DOG_UNSET;
	shadow->mode = *mode;
	return ea_dog_panel_ops(panel)->configure(panel, mode);
}

static int ea_dog_panel_set_ram(struct ea_dog_panel *panel, u8 set_address, const u16 *wanted,
				u16 *shadow, unsigned int size)
{
	struct ea_dog_run run = { };
	u8 burst[EA_DOG_MAX_BURST];

	while (ea_dog_diff_next(wanted, shadow, size, panel->bus->address_cost, &run)) {
		int err;

		run.end = min_t(unsigned int, run.end, run.start + sizeof(burst));
		for (unsigned int at = run.start; at < run.end; at++) {
			burst[at - run.start] = wanted[at];
			shadow[at] = wanted[at];
		}

		panel->shadow.cursor_address = EA_DOG_UNSET;
		err = ea_dog_bus_write(panel->bus, set_address | run.start, burst,
				       run.end - run.start);
		if (err)
			return err;
	}
	return 0;
}

static u8 ea_dog_display_opcode(const struct ea_dog_controls *controls)
{
	return EA_DOG_DISPLAY | FIELD_PREP(EA_DOG_DISPLAY_ON, controls->on) |
	       FIELD_PREP(EA_DOG_DISPLAY_CURSOR, controls->cursor) |
	       FIELD_PREP(EA_DOG_DISPLAY_BLINK, controls->blink);
}

static int ea_dog_panel_set_controls(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	u8 display = ea_dog_display_opcode(&wanted->controls);
	struct ea_dog_frame *shadow = &panel->shadow;
	u8 instructions[2];
	size_t count = 0;

	if (wanted->cursor_address != EA_DOG_UNSET &&
	    wanted->cursor_address != shadow->cursor_address) {
		instructions[count++] = EA_DOG_SET_DDRAM | wanted->cursor_address;
		shadow->cursor_address = wanted->cursor_address;
	}
	if (panel->state == EA_DOG_PANEL_STALE ||
	    display != ea_dog_display_opcode(&shadow->controls)) {
		instructions[count++] = display;
		shadow->controls = wanted->controls;
	}
	return ea_dog_panel_instruct(panel, instructions, count);
}

static int ea_dog_panel_send_changes(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	int err;

	err = ea_dog_panel_set_mode(panel, &wanted->mode);
	if (err)
		return err;

	err = ea_dog_panel_set_ram(panel, EA_DOG_SET_CGRAM, wanted->cgram, panel->shadow.cgram,
				   EA_DOG_CGRAM_SIZE);
	if (err)
		return err;

	err = ea_dog_panel_set_ram(panel, EA_DOG_SET_DDRAM, wanted->ddram, panel->shadow.ddram,
				   EA_DOG_DDRAM_SIZE);
	if (err)
		return err;

	return ea_dog_panel_set_controls(panel, wanted);
}

/* After any error it is unknown what has arrived, so the next try sends everything. */
static int ea_dog_panel_try_show(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	int err = ea_dog_panel_send_changes(panel, wanted);

	panel->state = err ? EA_DOG_PANEL_STALE : EA_DOG_PANEL_SYNCED;
	return err;
}

/* Send a started panel whatever differs between @wanted and its shadow. */
int ea_dog_panel_show(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	return ea_dog_panel_retry(panel, wanted, ea_dog_panel_try_show);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_show);

/* Return about how long it takes to rewrite everything. */
unsigned int ea_dog_panel_rewrite_ms(const struct ea_dog_panel *panel)
{
	return DIV_ROUND_UP(EA_DOG_REWRITE_BYTES * panel->bus->byte_us + 2 * EA_DOG_SLOW_EXEC_US,
			    USEC_PER_MSEC);
}

static int ea_dog_panel_power_down(struct ea_dog_panel *panel, const struct ea_dog_frame *frame)
{
	u8 function = ea_dog_function_opcode(panel, &frame->mode);
	int err;

	if (panel->state == EA_DOG_PANEL_AWAKE)
		err = ea_dog_panel_set_width(panel->bus, function);
	else
		err = ea_dog_panel_repair_width(panel->bus, function);
	if (err)
		return err;

	return ea_dog_panel_ops(panel)->power_down(panel);
}

/* Power down in the order that the datasheet gives. The panel must then be started again. */
int ea_dog_panel_stop(struct ea_dog_panel *panel)
{
	int err;

	if (!panel->needs_power_down)
		return 0;

	if (panel->state == EA_DOG_PANEL_COLD)
		ea_dog_panel_reset(panel);

	err = ea_dog_panel_retry(panel, &panel->shadow, ea_dog_panel_power_down);
	panel->state = EA_DOG_PANEL_COLD;
	panel->needs_power_down = err != 0;
	return err;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_stop);
