/* SPDX-License-Identifier: GPL-2.0 */
/* Turn a canvas into the bytes for a display's file "text". */
#ifndef SCREEN_H
#define SCREEN_H

#include "canvas.h"
#include "encoder.h"
#include "glyphs.h"

struct screen {
	char bytes[CANVAS_MAX_CELLS * ENCODER_MAX_BYTES + DISPLAY_MAX_ROWS];
	size_t length;
};

void screen_prepare(struct screen *screen, const struct canvas *canvas,
		    const struct display *display, struct glyphs *glyphs);

#endif
