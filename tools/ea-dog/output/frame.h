/* SPDX-License-Identifier: GPL-2.0 */
/* The rows for the whole screen or for an area of it, and the files that they go to. */
#ifndef FRAME_H
#define FRAME_H

#include "options.h"
#include "text/cells.h"

enum cursor_style { CURSOR_OFF, CURSOR_UNDERLINE, CURSOR_BLINK };

/* The position counts from the frame's first row. While the cursor is off, x and y are 0. */
struct cursor {
	enum cursor_style style;
	int x;
	int y;
};

struct frame {
	struct area area;
	struct display_format format;
	struct row rows[DISPLAY_MAX_ROWS];
	struct cursor cursor;
};

struct display_format area_format(const struct area *area, const struct display *display);
void frame_init(struct frame *frame, const struct area *area, const struct display *display);
bool frame_is_blank(const struct frame *frame);
int frame_write(const struct frame *frame, const struct display *display);
void frame_write_cursor(const struct frame *frame, const struct display *display);

#endif
