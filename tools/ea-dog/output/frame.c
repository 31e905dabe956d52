// SPDX-License-Identifier: GPL-2.0
/* The rows for the whole screen or for an area of it, and the files that they go to. */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "choose.h"
#include "frame.h"
#include "notice.h"

#define TEXT_BYTES	(DISPLAY_MAX_ROWS * (ROW_BYTES + 1) + 1)

/*
 * A new layout may hide some of the area's rows, and the area then shrinks. It always keeps one
 * row, which the driver stores until a layout has room for it.
 */
struct display_format area_format(const struct area *area, const struct display *display)
{
	struct display_format format = display->format;

	if (area->rows.count)
		format.rows = MAX(1, MIN(area->rows.count, format.rows - area->rows.first));
	if (area->columns.count)
		format.columns = area->columns.count;
	return format;
}

/* The new frame is blank, and has no cursor. */
void frame_init(struct frame *frame, const struct area *area, const struct display *display)
{
	*frame = (struct frame){ .area = *area, .format = area_format(area, display) };
	for (int y = 0; y < DISPLAY_MAX_ROWS; y++)
		frame->rows[y].encoding = display->format.encoding;
}

bool frame_is_blank(const struct frame *frame)
{
	for (int y = 0; y < frame->format.rows; y++) {
		if (frame->rows[y].length)
			return false;
	}
	return true;
}

/* Returns the length of the @text. */
static size_t join_rows(const struct row *rows, int count, char text[TEXT_BYTES])
{
	char *end = text;

	for (int y = 0; y < count; y++) {
		end = mempcpy(end, rows[y].text, rows[y].length);
		*end++ = '\n';
	}

	/*
	 * The driver refuses UTF-16, and a text with glyph 0 in every second byte looks just like
	 * it. An empty row at the end changes nothing on the glass, and makes the length odd.
	 */
	if ((end - text) % 2 == 0 && !text[0] && !end[-2])
		*end++ = '\n';
	return end - text;
}

static int write_rows(const struct display *display, const char *file, const struct row *rows,
		      int count)
{
	char text[TEXT_BYTES];

	return display_write(display, file, text, join_rows(rows, count, text));
}

static int replace_columns(const struct display *display, const char *file, const struct row *field,
			   const struct range *columns)
{
	struct row old = { .encoding = DISPLAY_UTF8 }, row = { .encoding = field->encoding };
	ssize_t length = display_read(display, file, old.text, sizeof(old.text));
	int end = columns->first + columns->count;

	if (length < 0)
		return length;

	old.length = length - (length && old.text[length - 1] == '\n');
	row_copy_cells(&row, &old, 0, columns->first);
	row_copy_cells(&row, field, 0, columns->count);
	row_copy_cells(&row, &old, end, display->format.columns - end);
	while (row.length && row.text[row.length - 1] == ' ')
		row.length--;

	/* The rest of the row was read in UTF-8, and the display's encoding may lack some of it. */
	warn_if_row_reduced(display, &row);
	return write_rows(display, file, &row, 1);
}

/*
 * The driver takes only whole rows, so a field is written together with the rest of its row. The
 * lock keeps another field from being written between the read and the write, where it would be
 * lost.
 */
static int write_field(const struct display *display, const char *file, const struct row *field,
		       const struct range *columns)
{
	int lock = display_lock(display, file);
	int err;

	if (lock < 0)
		return lock;

	err = replace_columns(display, file, field, columns);
	close(lock);
	return err;
}

static int write_notice(const struct frame *frame, const struct display *display)
{
	char text[TEXT_BYTES];

	if (frame_is_blank(frame))
		return notice_end(display);

	return notice_show(display, text, join_rows(frame->rows, frame->format.rows, text),
			   frame->area.notice_ms);
}

/* Returns when the glass shows the frame. */
int frame_write(const struct frame *frame, const struct display *display)
{
	const struct area *area = &frame->area;
	int result = 0;

	if (area->notice)
		return write_notice(frame, display);
	if (!area->rows.count)
		return write_rows(display, "text", frame->rows, frame->format.rows);

	/* After a bus error the driver still takes each row, and shows them all later. */
	for (int y = 0; y < area->rows.count; y++) {
		char file[DISPLAY_VALUE_SIZE];
		int err;

		snprintf(file, sizeof(file), "row%d", area->rows.first + y);
		if (area->columns.count)
			err = write_field(display, file, &frame->rows[y], &area->columns);
		else
			err = write_rows(display, file, &frame->rows[y], 1);
		result = result ?: err;
	}
	return result;
}

/* Errors are ignored. An older driver has no cursor file, and the text is useful without one. */
void frame_write_cursor(const struct frame *frame, const struct display *display)
{
	const struct cursor *cursor = &frame->cursor;
	char value[DISPLAY_VALUE_SIZE] = "off";
	int y = frame->area.rows.first + cursor->y;

	if (cursor->style != CURSOR_OFF && y < display->format.rows)
		snprintf(value, sizeof(value), "%d %d %s", cursor->x, y,
			 cursor->style == CURSOR_BLINK ? "blink" : "underline");
	display_set(display, "cursor", value);
}
