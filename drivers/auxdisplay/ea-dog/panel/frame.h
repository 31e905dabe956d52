/* SPDX-License-Identifier: GPL-2.0 */
/* A picture in the controller's terms. */
#ifndef EA_DOG_FRAME_H
#define EA_DOG_FRAME_H

#include <linux/types.h>

#include "charset/font.h"
#include "model.h"

/* Up to the end of the SSD1803A's fourth row. */
#define EA_DOG_DDRAM_SIZE	0x74
#define EA_DOG_CGRAM_SIZE	(EA_DOG_GLYPHS * EA_DOG_GLYPH_ROWS)

/* In a wanted frame, a byte that does not matter; in a shown one, that is not known. */
#define EA_DOG_UNSET		0x100

struct ea_dog_controls {
	bool on;
	bool cursor;
	bool blink;
};

struct ea_dog_frame {
	struct ea_dog_mode mode;
	struct ea_dog_controls controls;
	u16 cursor_address;
	u16 ddram[EA_DOG_DDRAM_SIZE];
	u16 cgram[EA_DOG_CGRAM_SIZE];
};

#endif
