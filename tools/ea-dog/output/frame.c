// SPDX-License-Identifier: GPL-2.0
/* The rows for the whole screen or for an area of it, and the files that they go to. */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "frame.h"

/* A new layout may hide rows. The area then shrinks, to one that the driver keeps out of view. */
struct display_format area_format(const struct area *area, const struct display *display)
{
	struct display_format format = display->format;

	if (area->count)
		format.rows = MAX(1, MIN(area->count, format.rows - area->first));
	return format;
}

/* Blank, and without a cursor. */
void frame_init(struct frame *frame, const struct area *area, const struct display *display)
{
	*frame = (struct frame){ .area = *area, .format = area_format(area, display) };
	for (int y = 0; y < DISPLAY_MAX_ROWS; y++)
		frame->rows[y].encoding = display->format.encoding;
}

static int write_rows(const struct display *display, const char *file, const struct row *rows,
		      int count)
{
	char text[DISPLAY_MAX_ROWS * (ROW_BYTES + 1)], *end = text;

	for (int y = 0; y < count; y++) {
		end = mempcpy(end, rows[y].text, rows[y].length);
		*end++ = '\n';
	}
	return display_write(display, file, text, end - text);
}

/* Returns when the glass shows it. */
int frame_write(const struct frame *frame, const struct display *display)
{
	int result = 0;

	if (!frame->area.count)
		return write_rows(display, "text", frame->rows, frame->format.rows);

	/* After a bus error the driver still takes each row, and shows them all later. */
	for (int y = 0; y < frame->area.count; y++) {
		char file[DISPLAY_VALUE_SIZE];
		int err;

		snprintf(file, sizeof(file), "row%d", frame->area.first + y);
		err = write_rows(display, file, &frame->rows[y], 1);
		result = result ?: err;
	}
	return result;
}

/* An older driver has no such file, and the text serves without. */
void frame_write_cursor(const struct frame *frame, const struct display *display)
{
	const struct cursor *cursor = &frame->cursor;
	char value[DISPLAY_VALUE_SIZE] = "off";
	int y = frame->area.first + cursor->y;

	if (cursor->style != CURSOR_OFF && y < display->format.rows)
		snprintf(value, sizeof(value), "%d %d %s", cursor->x, y,
			 cursor->style == CURSOR_BLINK ? "blink" : "underline");
	display_set(display, "cursor", value);
}
