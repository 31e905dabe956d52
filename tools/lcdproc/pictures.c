// SPDX-License-Identifier: GPL-2.0
/* The dots of the characters that bars, big digits and icons are made of. */

#include <limits.h>

#include "letters.h"
#include "pictures.h"
#include "unicode/font.h"
#include "unicode/repertoire.h"

/* Unicode's blocks from ▀ to ▐ include every part of a bar. */
#define FIRST_BLOCK	0x2580
#define LAST_BLOCK	0x2590

static_assert(PICTURES <= ' ', "a picture must not have the number of a printable character");

static const unsigned long long pictures[PICTURES] = {
	[PICTURE_THIN_TOP] = 0x1f1f000000000000,
	[PICTURE_THICK_TOP] = 0x1f1f1f0000000000,
	[PICTURE_TOP_AND_BOTTOM] = 0x1f1f000000001f1f,
	[PICTURE_COLON_DOT] = 0x0000000e0e0e0000,
	[PICTURE_BOX_CROSSED] = 0x001f1b151b1f0000,
	[PICTURE_BOX_DOTTED] = 0x001f1115111f0000,
	[PICTURE_POST] = 0x0e0e0e0e0e0e0e00,
	[PICTURE_HEART_OPEN] = 0x000a15110a040000,
};

/* Return the dots of a picture or of a character, or 0 if there is no drawing of it. */
unsigned long long picture_dots(char16_t ch)
{
	unsigned long long dots = 0;
	const u8 *rows;

	if (ch < PICTURES)
		return pictures[ch];

	rows = letter_rows(ch) ?: ea_dog_font_glyph(ea_dog_character(ch)->drawing);
	for (int y = 0; rows && y < EA_DOG_GLYPH_ROWS; y++)
		dots = dots << CHAR_BIT | rows[y];
	return dots;
}

/* Return the picture or the block that has exactly these @dots, or else a space. */
char16_t picture_with(unsigned long long dots)
{
	for (char16_t ch = 0; ch < PICTURES; ch++) {
		if (pictures[ch] == dots)
			return ch;
	}
	for (char16_t ch = FIRST_BLOCK; dots && ch <= LAST_BLOCK; ch++) {
		if (ea_dog_character(ch)->drawing == ch && picture_dots(ch) == dots)
			return ch;
	}
	return ' ';
}
