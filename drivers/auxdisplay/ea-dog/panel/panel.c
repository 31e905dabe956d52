// SPDX-License-Identifier: GPL-2.0
/* Bring a controller from any state to a wanted frame. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "bus/bus.h"
#include "panel/diff.h"
#include "panel/instructions.h"
#include "panel/panel.h"
#include "panel/ssd1803a.h"
#include "panel/st7036.h"

/* Every register, glyph and cell, with their framing, in data bytes' worth of time. */
#define EA_DOG_REWRITE_BYTES	230

/* Generous, since the busy flag cannot stand in for it on a controller that is slow. */
#define EA_DOG_BLIND_US		100

static const struct ea_dog_panel_ops *ea_dog_panel_ops(const struct ea_dog_panel *panel)
{
	static const struct ea_dog_panel_ops * const ops[] = {
		[EA_DOG_ST7036] = &ea_dog_st7036_ops,
		[EA_DOG_SSD1803A] = &ea_dog_ssd1803a_ops,
	};

	return ops[panel->bus->model->controller->chip];
}

/* The function set for @mode that selects the basic instruction table. */
u8 ea_dog_panel_function(const struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	const struct ea_dog_bus *bus = panel->bus;

	return EA_DOG_FUNCTION | FIELD_PREP(EA_DOG_FUNCTION_8BIT, bus->data_lines != 4) |
	       FIELD_PREP(EA_DOG_FUNCTION_LINES, bus->model->rows[mode->layout] > 1) |
	       FIELD_PREP(EA_DOG_FUNCTION_TALL, mode->layout != EA_DOG_LAYOUT_NORMAL);
}

/* One strobe or transfer each, with timed waits: the busy flag is of no use out of step. */
static int ea_dog_panel_send_blind(struct ea_dog_bus *bus, const u8 *instructions, size_t count,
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

/* The datasheets' way to get in step with a controller in any state. */
static int ea_dog_panel_enter(struct ea_dog_bus *bus, u8 function)
{
	const u8 wide = function | EA_DOG_FUNCTION_8BIT;
	const u8 entry[] = { wide, wide, function };
	int err;

	/* The first may complete half an instruction, and that may be a slow one. */
	err = ea_dog_panel_send_blind(bus, &wide, 1, EA_DOG_SLOW_EXEC_US);
	if (err)
		return err;

	return ea_dog_panel_send_blind(bus, entry, ARRAY_SIZE(entry), EA_DOG_BLIND_US);
}

/*
 * Get in step without disturbing a healthy picture. On four lines the entry
 * above would pass through one-line mode. To a controller that is in step, the
 * nibbles 8 3 8 2 are two harmless addresses. One that is half a byte out reads
 * 0x38 in the middle, and one in 8-bit mode then takes the 2 for the switch to
 * four. On eight lines, 0x38 is offered in both phases of a stray 4-bit mode.
 */
static int ea_dog_panel_resync(struct ea_dog_bus *bus, u8 function)
{
	const u8 address = EA_DOG_SET_DDRAM;
	const u8 on_four[] = { address, function | EA_DOG_FUNCTION_8BIT, address, function };
	const u8 on_eight[] = { address, function, address, address, function, address };

	switch (bus->data_lines) {
	case 4:
		return ea_dog_panel_send_blind(bus, on_four, ARRAY_SIZE(on_four), EA_DOG_BLIND_US);
	case 8:
		return ea_dog_panel_send_blind(bus, on_eight, ARRAY_SIZE(on_eight),
					       EA_DOG_BLIND_US);
	default:
		return ea_dog_panel_enter(bus, function);
	}
}

/* Without a reset line, the waits cover the controller's own power-on reset. */
void ea_dog_panel_wake(struct ea_dog_panel *panel)
{
	const struct ea_dog_controller *controller = panel->bus->model->controller;

	gpiod_set_value_cansleep(panel->reset, 1);
	ea_dog_delay(controller->reset_us);
	gpiod_set_value_cansleep(panel->reset, 0);
	ea_dog_delay(controller->recovery_us);
	panel->state = EA_DOG_PANEL_AWAKE;
}

static void ea_dog_panel_assume(struct ea_dog_panel *panel, const struct ea_dog_mode *mode,
				u16 cells)
{
	struct ea_dog_frame *shown = &panel->shown;

	shown->mode = *mode;
	shown->cursor_address = EA_DOG_UNSET;
	memset16(shown->ddram, cells, ARRAY_SIZE(shown->ddram));
	memset16(shown->cgram, EA_DOG_UNSET, ARRAY_SIZE(shown->cgram));
}

static int ea_dog_panel_initialise(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	struct ea_dog_bus *bus = panel->bus;
	u8 function = ea_dog_panel_function(panel, mode);
	int err;

	err = ea_dog_panel_enter(bus, function);
	if (err)
		return err;

	err = ea_dog_bus_write(bus, function, NULL, 0);
	if (err)
		return err;
	ea_dog_delay(EA_DOG_BLIND_US);

	/* This clear proves the busy flag, in time for the registers to be polled. */
	err = ea_dog_bus_write_slow(bus, EA_DOG_CLEAR);
	if (err)
		return err;

	err = ea_dog_bus_write(bus, EA_DOG_DISPLAY, NULL, 0);
	if (err)
		return err;

	err = ea_dog_panel_ops(panel)->configure(panel, mode);
	if (err)
		return err;

	/* Once more, now that the number of lines is right. */
	return ea_dog_bus_write_slow(bus, EA_DOG_CLEAR);
}

/* Power up, with every wait, as far as a blank display that is ready to be switched on. */
int ea_dog_panel_start(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	unsigned int doubts;
	int err;

	if (panel->state == EA_DOG_PANEL_COLD)
		ea_dog_panel_wake(panel);

	panel->live = true;
	do {
		doubts = panel->bus->doubts;
		err = ea_dog_panel_initialise(panel, mode);
	} while (doubts != panel->bus->doubts);
	if (err) {
		panel->state = EA_DOG_PANEL_COLD;
		return err;
	}
	ea_dog_delay(panel->bus->model->controller->follower_us);

	ea_dog_panel_assume(panel, mode, ' ');
	panel->shown.controls = (struct ea_dog_controls){ };
	panel->state = EA_DOG_PANEL_KNOWN;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_start);

static int ea_dog_panel_restore(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	struct ea_dog_bus *bus = panel->bus;
	int err;

	ea_dog_panel_assume(panel, mode, EA_DOG_UNSET);

	err = ea_dog_panel_resync(bus, ea_dog_panel_function(panel, mode));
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
	struct ea_dog_frame *shown = &panel->shown;

	if (panel->state == EA_DOG_PANEL_UNKNOWN)
		return ea_dog_panel_restore(panel, mode);

	if (mode->layout == shown->mode.layout && mode->contrast == shown->mode.contrast &&
	    mode->rotated == shown->mode.rotated) {
		if (mode->rom == shown->mode.rom)
			return 0;

		/* The text chooses the ROM, so this is as common as a new frame. */
		shown->cursor_address = EA_DOG_UNSET;
		shown->mode.rom = mode->rom;
		return ea_dog_panel_ops(panel)->select_rom(panel, mode);
	}

	/* Nothing promises that the RAM keeps its order when the number of lines changes. */
	if (mode->layout != shown->mode.layout)
		memset16(shown->ddram, EA_DOG_UNSET, ARRAY_SIZE(shown->ddram));
	shown->cursor_address = EA_DOG_UNSET;
	shown->mode = *mode;
	return ea_dog_panel_ops(panel)->configure(panel, mode);
}

static int ea_dog_panel_set_ram(struct ea_dog_panel *panel, u8 set_address, const u16 *wanted,
				u16 *shown, unsigned int size)
{
	struct ea_dog_run run = { };
	u8 burst[EA_DOG_MAX_BURST];

	while (ea_dog_diff_next(wanted, shown, size, panel->bus->address_cost, &run)) {
		int err;

		run.end = min_t(unsigned int, run.end, run.start + sizeof(burst));
		for (unsigned int at = run.start; at < run.end; at++) {
			burst[at - run.start] = wanted[at];
			shown[at] = wanted[at];
		}

		panel->shown.cursor_address = EA_DOG_UNSET;
		err = ea_dog_bus_write(panel->bus, set_address | run.start, burst,
				       run.end - run.start);
		if (err)
			return err;
	}
	return 0;
}

static u8 ea_dog_display(const struct ea_dog_controls *controls)
{
	return EA_DOG_DISPLAY | FIELD_PREP(EA_DOG_DISPLAY_ON, controls->on) |
	       FIELD_PREP(EA_DOG_DISPLAY_CURSOR, controls->cursor) |
	       FIELD_PREP(EA_DOG_DISPLAY_BLINK, controls->blink);
}

static int ea_dog_panel_set_controls(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	u8 display = ea_dog_display(&wanted->controls);
	struct ea_dog_frame *shown = &panel->shown;
	u8 instructions[2];
	size_t count = 0;

	if (wanted->cursor_address != EA_DOG_UNSET &&
	    wanted->cursor_address != shown->cursor_address) {
		instructions[count++] = EA_DOG_SET_DDRAM | wanted->cursor_address;
		shown->cursor_address = wanted->cursor_address;
	}
	if (panel->state == EA_DOG_PANEL_UNKNOWN || display != ea_dog_display(&shown->controls)) {
		instructions[count++] = display;
		shown->controls = wanted->controls;
	}
	return ea_dog_bus_instruct(panel->bus, instructions, count);
}

static int ea_dog_panel_send(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	int err;

	err = ea_dog_panel_set_mode(panel, &wanted->mode);
	if (err)
		return err;

	err = ea_dog_panel_set_ram(panel, EA_DOG_SET_CGRAM, wanted->cgram, panel->shown.cgram,
				   EA_DOG_CGRAM_SIZE);
	if (err)
		return err;

	err = ea_dog_panel_set_ram(panel, EA_DOG_SET_DDRAM, wanted->ddram, panel->shown.ddram,
				   EA_DOG_DDRAM_SIZE);
	if (err)
		return err;

	return ea_dog_panel_set_controls(panel, wanted);
}

/* Send a started panel what it lacks of @wanted. */
int ea_dog_panel_show(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted)
{
	unsigned int doubts;
	int err;

	/* A slow controller or a fast host may have cost bytes before it was found out. */
	panel->bus->misreads = 0;
	do {
		doubts = panel->bus->doubts;
		err = ea_dog_panel_send(panel, wanted);
		panel->state = EA_DOG_PANEL_UNKNOWN;
	} while (doubts != panel->bus->doubts);

	if (!err)
		panel->state = EA_DOG_PANEL_KNOWN;
	return err;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_show);

/* Make the next ea_dog_panel_show() rewrite everything. */
void ea_dog_panel_forget(struct ea_dog_panel *panel)
{
	panel->state = min(panel->state, EA_DOG_PANEL_UNKNOWN);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_forget);

/* About how long that takes. */
unsigned int ea_dog_panel_rewrite_ms(const struct ea_dog_panel *panel)
{
	return DIV_ROUND_UP(EA_DOG_REWRITE_BYTES * panel->bus->byte_us + 2 * EA_DOG_SLOW_EXEC_US,
			    USEC_PER_MSEC);
}

static int ea_dog_panel_power_down(struct ea_dog_panel *panel)
{
	u8 function = ea_dog_panel_function(panel, &panel->shown.mode);
	int err;

	if (panel->state == EA_DOG_PANEL_AWAKE)
		err = ea_dog_panel_enter(panel->bus, function);
	else
		err = ea_dog_panel_resync(panel->bus, function);
	if (err)
		return err;

	return ea_dog_panel_ops(panel)->power_down(panel);
}

/* Power down in the controller's own order. The next use starts from cold. */
int ea_dog_panel_stop(struct ea_dog_panel *panel)
{
	unsigned int doubts;
	int err;

	if (!panel->live)
		return 0;

	if (panel->state == EA_DOG_PANEL_COLD)
		ea_dog_panel_wake(panel);

	do {
		doubts = panel->bus->doubts;
		err = ea_dog_panel_power_down(panel);
	} while (doubts != panel->bus->doubts);

	panel->state = EA_DOG_PANEL_COLD;
	panel->live = err;
	return err;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_stop);
