/* SPDX-License-Identifier: GPL-2.0 */
/* A frame is everything that a controller shows, in the controller's own terms. */
#ifndef EA_DOG_PANEL_FRAME_H
#define EA_DOG_PANEL_FRAME_H

#include "model.h"

/* The display RAM is used up to the end of the SSD1803A's fourth row. */
#define EA_DOG_DDRAM_SIZE	0x74
#define EA_DOG_CGRAM_SIZE	(EA_DOG_GLYPHS * EA_DOG_GLYPH_ROWS)

/*
 * In a frame that is to be shown, this marks a byte whose value does not matter.
 * In the shadow, it marks a byte whose value is unknown.
 */
#define EA_DOG_UNSET		0x100

struct ea_dog_mode {
	enum ea_dog_layout layout;
	enum ea_dog_rom rom;
	u8 contrast;
	bool rotated;
};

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
