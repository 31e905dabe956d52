/* SPDX-License-Identifier: GPL-2.0 */

#ifndef FRAME_H
#define FRAME_H

#include <stddef.h>

#include "canvas.h"

#define UTF8_LONGEST	4

/**
 * struct frame - a canvas as the sysfs files take it
 * @pictures: a bit for each of our own pictures that @text uses
 * @text: UTF-8, with bytes 0 to 7 for those
 * @length: of @text
 */
struct frame {
	unsigned int pictures;
	char text[DISPLAY_MAX_ROWS * (DISPLAY_MAX_COLUMNS * UTF8_LONGEST + 1)];
	size_t length;
};

void frame_make(struct frame *frame, const struct canvas *canvas, const char *rom_name);

#endif
