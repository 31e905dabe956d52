// SPDX-License-Identifier: GPL-2.0
/* The dots of the characters that bars, big digits and icons are made of. */

#include "display.h"
#include "pictures.h"
#include "unicode/font.h"

/* From ▀ to ▐ */
#define FIRST_BLOCK	0x2580
#define LAST_BLOCK	0x2590

static_assert(PICTURES <= DISPLAY_GLYPHS, "each picture needs a glyph of its own");

static const __u64 pictures[PICTURES] = {
	[PICTURE_THIN_TOP] = 0x1f1f000000000000,
	[PICTURE_THICK_TOP] = 0x1f1f1f0000000000,
	[PICTURE_TOP_AND_BOTTOM] = 0x1f1f000000001f1f,
	[PICTURE_COLON_DOT] = 0x0000000e0e0e0000,
	[PICTURE_BOX_CROSSED] = 0x001f1b151b1f0000,
	[PICTURE_BOX_DOTTED] = 0x001f1115111f0000,
	[PICTURE_POST] = 0x0e0e0e0e0e0e0e00,
	[PICTURE_HEART_OPEN] = 0x000a15110a040000,
};

/* A character that is not drawn has none. */
__u64 picture_dots(char16_t ch)
{
	const u8 *rows = ea_dog_font_glyph(ch);
	__u64 dots = 0;

	if (ch < PICTURES)
		return pictures[ch];

	for (int y = 0; rows && y < EA_DOG_GLYPH_ROWS; y++)
		dots = dots << CHAR_BIT | rows[y];
	return dots;
}

/* One of our own or of the font's blocks, or else a space. */
char16_t picture_with(__u64 dots)
{
	for (char16_t ch = 0; ch < PICTURES; ch++) {
		if (pictures[ch] == dots)
			return ch;
	}
	for (char16_t ch = FIRST_BLOCK; dots && ch <= LAST_BLOCK; ch++) {
		if (picture_dots(ch) == dots)
			return ch;
	}
	return ' ';
}
