/* SPDX-License-Identifier: GPL-2.0 */
/* The dots of the characters that bars, big digits and icons are made of. */
#ifndef PICTURES_H
#define PICTURES_H

#include <uchar.h>

/*
 * The driver's font lacks these pictures, so they are sent as the user's glyphs. In a cell they
 * take the place of the first control characters.
 */
enum picture {
	PICTURE_THIN_TOP,
	PICTURE_THICK_TOP,
	PICTURE_TOP_AND_BOTTOM,
	PICTURE_COLON_DOT,
	PICTURE_BOX_CROSSED,
	PICTURE_BOX_DOTTED,
	PICTURE_POST,
	PICTURE_HEART_OPEN,
	PICTURES
};

/* A shape's dots have one byte for each row, and the highest byte is the top row. */
unsigned long long picture_dots(char16_t ch);
char16_t picture_with(unsigned long long dots);

#endif
