/* SPDX-License-Identifier: GPL-2.0 */
/* The dots of the characters that bars, big digits and icons are made of. */
#ifndef PICTURES_H
#define PICTURES_H

#include <asm/types.h>
#include <uchar.h>

/* The pictures that the driver's font lacks. Each is the user's glyph of its number. */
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

/* Dots have a byte for each row, the top row in the highest. */
__u64 picture_dots(char16_t ch);
char16_t picture_with(__u64 dots);

#endif
