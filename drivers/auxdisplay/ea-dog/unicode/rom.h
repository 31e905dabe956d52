/* SPDX-License-Identifier: GPL-2.0 */
/* The character generator ROMs, in terms of Unicode */

#ifndef _EA_DOG_ROM_H
#define _EA_DOG_ROM_H

#include "model.h"

/* Return what @code shows, or 0 for a glyph slot and for an empty or unnamed code. */
u16 ea_dog_rom_char(enum ea_dog_rom rom, u8 code);

#endif /* _EA_DOG_ROM_H */
