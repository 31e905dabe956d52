/* SPDX-License-Identifier: GPL-2.0 */
/* A cell is a u16 that holds either a Unicode character or a raw code of the ROM. */
#ifndef EA_DOG_SCREEN_CELL_H
#define EA_DOG_SCREEN_CELL_H

#include <linux/types.h>

/*
 * Unicode's surrogates are not characters, so their values are free. Raw codes take 0xd800 to
 * 0xd8ff, and unicode/unicode.h uses the rest for emoji.
 */
#define EA_DOG_RAW(code)	(0xd800 | (code))

static inline bool ea_dog_is_raw(u16 cell)
{
	return cell >= EA_DOG_RAW(0) && cell <= EA_DOG_RAW(0xff);
}

/* A space is never stored as a raw code, so that all blank cells compare equal. */
static inline u16 ea_dog_code_cell(u8 code)
{
	return code == ' ' ? code : EA_DOG_RAW(code);
}

#endif
