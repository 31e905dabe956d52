// SPDX-License-Identifier: GPL-2.0
/* The Sitronix ST7036 is the controller of the DOGM081, DOGM162 and DOGM163. */

#include <linux/kernel.h>

#include "panel/instructions.h"
#include "panel/panel.h"

#define ST7036_FUNCTION_LAYOUT_TABLE	BIT(1)

/* These are in the analog table. */
#define ST7036_BIAS			0x14
#define ST7036_BIAS_QUARTER		BIT(3)
#define ST7036_BIAS_THREE_LINES		BIT(0)

/* These are in the layout table. */
#define ST7036_TALL_POSITION		0x10
#define ST7036_TALL_ON_TOP		BIT(3)

static int st7036_configure(struct ea_dog_panel *panel, const struct ea_dog_mode *mode)
{
	bool three_lines = panel->bus->model->rows[EA_DOG_LAYOUT_NORMAL] == 3;
	u8 function = ea_dog_function_opcode(panel, mode);
	const u8 instructions[] = {
		function | EA_DOG_FUNCTION_ANALOG,
		ST7036_BIAS | FIELD_PREP(ST7036_BIAS_QUARTER, panel->drive.quarter_bias) |
			FIELD_PREP(ST7036_BIAS_THREE_LINES, three_lines),
		ea_dog_power(&panel->drive, mode->contrast),
		ea_dog_follower(&panel->drive),
		ea_dog_contrast(mode->contrast),
		function | ST7036_FUNCTION_LAYOUT_TABLE,
		ST7036_TALL_POSITION |
			FIELD_PREP(ST7036_TALL_ON_TOP, mode->layout == EA_DOG_LAYOUT_TALL_TOP),
		function,
		EA_DOG_ENTRY | EA_DOG_ENTRY_INCREMENT,
	};

	return ea_dog_panel_instruct(panel, instructions, ARRAY_SIZE(instructions));
}

/* There is no power-down instruction, but the follower and the booster can stop. */
static int st7036_power_down(struct ea_dog_panel *panel)
{
	u8 function = ea_dog_function_opcode(panel, &panel->shadow.mode);
	const u8 instructions[] = {
		EA_DOG_DISPLAY,
		function | EA_DOG_FUNCTION_ANALOG,
		EA_DOG_FOLLOWER,
		EA_DOG_POWER,
		function,
	};

	return ea_dog_panel_instruct(panel, instructions, ARRAY_SIZE(instructions));
}

const struct ea_dog_panel_ops ea_dog_st7036_ops = {
	.configure = st7036_configure,
	.power_down = st7036_power_down,
};
