// SPDX-License-Identifier: GPL-2.0
/* The Solomon Systech SSD1803A is the controller of the DOGM204, DOGS104 and DOGS164. */

#include <linux/kernel.h>

#include "panel/instructions.h"
#include "panel/panel.h"

/*
 * This is the datasheet's RE bit, which selects the extended instruction table. If RE is 1 in
 * a Function Set instruction, the IS bit (EA_DOG_FUNCTION_ANALOG) keeps its old value.
 */
#define SSD1803A_FUNCTION_EXTENDED	BIT(1)

/* These are in the extended table. */
#define SSD1803A_POWER_MODE		0x02
#define SSD1803A_POWER_MODE_DOWN	BIT(0)
#define SSD1803A_VIEW_BOTTOM		0x06
#define SSD1803A_VIEW_TOP		0x05
#define SSD1803A_EXTENDED_FUNCTION	0x08
#define SSD1803A_FOUR_LINES		BIT(0)
#define SSD1803A_SELECT_ROM		0x72
#define SSD1803A_ROM			GENMASK(3, 2)
#define SSD1803A_SELECT_TEMPERATURE	0x76
#define SSD1803A_TEMPERATURE_DEFAULT	0x02
#define SSD1803A_NO_SCROLL		0x80

/* These are in the extended table while IS is 0. */
#define SSD1803A_LAYOUT			0x10
#define SSD1803A_LAYOUT_POSITION	GENMASK(3, 2)
#define SSD1803A_LAYOUT_BIAS_SIXTH	BIT(1)
#define SSD1803A_LAYOUT_LINE_SHIFT	BIT(0)

/* This is in the extended table while IS is 1. */
#define SSD1803A_SHIFT_ALL_LINES	0x1f

/* These are in the analog table. */
#define SSD1803A_OSCILLATOR		0x10
#define SSD1803A_OSCILLATOR_BIAS_SIXTH	BIT(3)
#define SSD1803A_OSCILLATOR_540KHZ	0x03

/* The datasheet has no such wait, but users report that the rotation is lost without it. */
#define SSD1803A_FIRST_VIEW_US		(5 * USEC_PER_MSEC)
#define SSD1803A_DISCHARGE_US		(25 * USEC_PER_MSEC)
#define SSD1803A_POWER_OFF_STEP_US	USEC_PER_MSEC

/* For ROM C the modules' datasheets print 0x0c, but the controller's datasheet forbids that. */
static const u8 ssd1803a_roms[] = {
	[EA_DOG_ROM_A] = 0,
	[EA_DOG_ROM_B] = 1,
	[EA_DOG_ROM_C] = 2,
};

static const u8 ssd1803a_tall_positions[EA_DOG_LAYOUTS] = {
	[EA_DOG_LAYOUT_TALL_BOTTOM] = 0,
	[EA_DOG_LAYOUT_TALL_MIDDLE] = 1,
	[EA_DOG_LAYOUT_TALL] = 2,
	[EA_DOG_LAYOUT_TALL_TOP] = 3,
	[EA_DOG_LAYOUT_NORMAL] = 3,
};

/* Together with RE, the bit for tall rows has another meaning: it would make glyphs blink. */
static u8 ssd1803a_extended(u8 function)
{
	return (function & ~EA_DOG_FUNCTION_TALL) | SSD1803A_FUNCTION_EXTENDED;
}

/* The extended table must be selected. */
static int ssd1803a_write_rom(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	const u8 rom = FIELD_PREP(SSD1803A_ROM, ssd1803a_roms[mode->rom]);

	return ea_dog_bus_write(panel->bus, SSD1803A_SELECT_ROM, &rom, 1);
}

static int ssd1803a_select_rom(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	u8 function = ea_dog_function_opcode(panel, mode);
	int err;

	err = ea_dog_bus_write(panel->bus, ssd1803a_extended(function), NULL, 0);
	if (err)
		return err;

	err = ssd1803a_write_rom(panel, mode);
	if (err)
		return err;

	return ea_dog_bus_write(panel->bus, function, NULL, 0);
}

static int ssd1803a_configure(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	const u8 temperature = SSD1803A_TEMPERATURE_DEFAULT;
	u8 function = ea_dog_function_opcode(panel, mode);
	u8 position = ssd1803a_tall_positions[mode->layout];
	bool tall = mode->layout != EA_DOG_LAYOUT_NORMAL;
	const u8 up_to_view[] = {
		function | EA_DOG_FUNCTION_ANALOG,
		ssd1803a_extended(function),
		SSD1803A_SHIFT_ALL_LINES,
		function,
		ssd1803a_extended(function),
		SSD1803A_POWER_MODE,
		SSD1803A_NO_SCROLL,
		SSD1803A_EXTENDED_FUNCTION | SSD1803A_FOUR_LINES,
		mode->rotated ? SSD1803A_VIEW_TOP : SSD1803A_VIEW_BOTTOM,
	};
	const u8 from_layout[] = {
		SSD1803A_LAYOUT | SSD1803A_LAYOUT_BIAS_SIXTH |
			FIELD_PREP(SSD1803A_LAYOUT_POSITION, position) |
			FIELD_PREP(SSD1803A_LAYOUT_LINE_SHIFT, tall),
		function | EA_DOG_FUNCTION_ANALOG,
		SSD1803A_OSCILLATOR | SSD1803A_OSCILLATOR_BIAS_SIXTH | SSD1803A_OSCILLATOR_540KHZ,
		ea_dog_follower(&panel->drive),
		ea_dog_power(&panel->drive, mode->contrast),
		ea_dog_contrast(mode->contrast),
		function,
		EA_DOG_ENTRY | EA_DOG_ENTRY_INCREMENT,
	};
	int err;

	err = ea_dog_panel_instruct(panel, up_to_view, ARRAY_SIZE(up_to_view));
	if (err)
		return err;
	if (!ea_dog_panel_is_started(panel))
		ea_dog_delay(SSD1803A_FIRST_VIEW_US);

	err = ssd1803a_write_rom(panel, mode);
	if (err)
		return err;

	err = ea_dog_bus_write(panel->bus, SSD1803A_SELECT_TEMPERATURE, &temperature, 1);
	if (err)
		return err;

	return ea_dog_panel_instruct(panel, from_layout, ARRAY_SIZE(from_layout));
}

static int ssd1803a_power_down(struct ea_dog_panel *panel)
{
	u8 function = ea_dog_function_opcode(panel, &panel->shadow.mode);
	const u8 discharge[] = {
		function | EA_DOG_FUNCTION_ANALOG,
		EA_DOG_POWER,
		EA_DOG_CONTRAST,
		EA_DOG_FOLLOWER | EA_DOG_FOLLOWER_ON,
		function,
	};
	const u8 sleep[] = {
		ssd1803a_extended(function),
		SSD1803A_POWER_MODE | SSD1803A_POWER_MODE_DOWN,
	};
	int err;

	err = ea_dog_panel_instruct(panel, discharge, ARRAY_SIZE(discharge));
	if (err)
		return err;
	ea_dog_delay(SSD1803A_DISCHARGE_US);

	err = ea_dog_bus_write(panel->bus, EA_DOG_DISPLAY, NULL, 0);
	if (err)
		return err;
	ea_dog_delay(SSD1803A_POWER_OFF_STEP_US);

	err = ea_dog_panel_instruct(panel, sleep, ARRAY_SIZE(sleep));
	ea_dog_delay(SSD1803A_POWER_OFF_STEP_US);
	return err;
}

const struct ea_dog_panel_ops ea_dog_ssd1803a_ops = {
	.configure = ssd1803a_configure,
	.select_rom = ssd1803a_select_rom,
	.power_down = ssd1803a_power_down,
};
