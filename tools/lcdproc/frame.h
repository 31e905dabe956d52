/* SPDX-License-Identifier: GPL-2.0 */

#ifndef FRAME_H
#define FRAME_H

#include <stddef.h>

#include "canvas.h"

#define SLOTS		8
#define UTF8_LONGEST	3

enum rom {
	ROM_ST7036,
	ROM_A,
	ROM_OTHER,
};

/**
 * struct frame - a canvas as the sysfs files take it
 * @glyph: the dots of each slot; one that is out of view keeps its last
 * @in_view: a bit for each slot that @text uses
 * @text: UTF-8, with bytes 0 to 7 for the slots
 * @length: of @text
 */
struct frame {
	__u64 glyph[SLOTS];
	unsigned int in_view;
	char text[MAX_ROWS * (MAX_COLUMNS * UTF8_LONGEST + 1)];
	size_t length;
};

void frame_update(struct frame *frame, const struct canvas *canvas, enum rom rom);

#endif
