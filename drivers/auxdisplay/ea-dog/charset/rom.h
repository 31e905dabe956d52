/* SPDX-License-Identifier: GPL-2.0 */
/* The character generator ROMs, in terms of Unicode */

#ifndef _EA_DOG_ROM_H
#define _EA_DOG_ROM_H

#include <linux/types.h>

enum ea_dog_rom {
	EA_DOG_ROM_A,
	EA_DOG_ROM_B,
	EA_DOG_ROM_C,
	EA_DOG_ROM_ST7036,
};

#define EA_DOG_ROMS	(EA_DOG_ROM_ST7036 + 1)

/* What @code shows, or 0 for a glyph slot and an empty or unnamed code. */
u16 ea_dog_rom_char(enum ea_dog_rom rom, u8 code);

#endif /* _EA_DOG_ROM_H */
