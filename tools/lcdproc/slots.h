/* SPDX-License-Identifier: GPL-2.0 */
/* Simplify a canvas until the controller's eight glyph slots are enough for it. */
#ifndef SLOTS_H
#define SLOTS_H

#include "canvas.h"
#include "encoder.h"

/**
 * struct page - the characters of a canvas, as the display can show them all at once
 * @chars: in reading order. Those that the encoding lacks have dots in picture_dots().
 * @count: the number of @chars
 */
struct page {
	char16_t chars[CANVAS_MAX_CELLS];
	int count;
};

void slots_fit(struct page *page, const struct canvas *canvas, const struct encoder *encoder);

#endif
