/* SPDX-License-Identifier: GPL-2.0 */
/* The ST7036 and the SSD1803A have these instructions in common. */
#ifndef EA_DOG_INSTRUCTIONS_H
#define EA_DOG_INSTRUCTIONS_H

#include <linux/bitfield.h>
#include <linux/bits.h>

#include "model.h"

#define EA_DOG_CLEAR			0x01
#define EA_DOG_HOME			0x02

#define EA_DOG_ENTRY			0x04
#define EA_DOG_ENTRY_INCREMENT		BIT(1)

#define EA_DOG_DISPLAY			0x08
#define EA_DOG_DISPLAY_ON		BIT(2)
#define EA_DOG_DISPLAY_CURSOR		BIT(1)
#define EA_DOG_DISPLAY_BLINK		BIT(0)

#define EA_DOG_FUNCTION			0x20
#define EA_DOG_FUNCTION_8BIT		BIT(4)
#define EA_DOG_FUNCTION_LINES		BIT(3)
#define EA_DOG_FUNCTION_TALL		BIT(2)
#define EA_DOG_FUNCTION_ANALOG		BIT(0)

#define EA_DOG_SET_CGRAM		0x40
#define EA_DOG_SET_DDRAM		0x80
#define EA_DOG_DDRAM_ADDRESS		GENMASK(6, 0)

/* These are in the instruction table that EA_DOG_FUNCTION_ANALOG selects. */
#define EA_DOG_POWER			0x50
#define EA_DOG_POWER_BOOSTER		BIT(2)
#define EA_DOG_POWER_CONTRAST_HIGH	GENMASK(1, 0)

#define EA_DOG_FOLLOWER			0x60
#define EA_DOG_FOLLOWER_ON		BIT(3)
#define EA_DOG_FOLLOWER_GAIN		GENMASK(2, 0)

#define EA_DOG_CONTRAST			0x70
#define EA_DOG_CONTRAST_LOW		GENMASK(3, 0)

static inline u8 ea_dog_power(const struct ea_dog_drive *drive, u8 contrast)
{
	return EA_DOG_POWER | FIELD_PREP(EA_DOG_POWER_BOOSTER, drive->booster) |
	       FIELD_PREP(EA_DOG_POWER_CONTRAST_HIGH, contrast >> 4);
}

static inline u8 ea_dog_follower(const struct ea_dog_drive *drive)
{
	return EA_DOG_FOLLOWER | EA_DOG_FOLLOWER_ON | FIELD_PREP(EA_DOG_FOLLOWER_GAIN, drive->gain);
}

static inline u8 ea_dog_contrast(u8 contrast)
{
	return EA_DOG_CONTRAST | (contrast & EA_DOG_CONTRAST_LOW);
}

#endif
