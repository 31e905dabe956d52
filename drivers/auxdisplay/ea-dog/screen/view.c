// SPDX-License-Identifier: GPL-2.0
/*
 * What a screen looks like at one moment, and the frame that shows it. Rows are
 * shifted here and not by the controller, so that it works in every layout.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/view.h"

/*
 * Return whether the time @end is still to come. If it is, the view will change then, so
 * changes_at is brought forward to that time.
 */
static bool ea_dog_view_track_deadline(struct ea_dog_view *view, u64 end)
{
	if (view->taken_at >= end)
		return false;

	view->changes_at = min(view->changes_at, end);
	return true;
}

/* Return whether a change that is delayed until @due is left out of the view. */
static bool ea_dog_view_delays(struct ea_dog_view *view, u64 due)
{
	return !(view->flags & EA_DOG_VIEW_SETTLED) && ea_dog_view_track_deadline(view, due);
}

/* Show @row, which belongs to the screen or to a cover, as row @y of the view. */
static void ea_dog_view_copy_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
				 unsigned int y, const struct ea_dog_row *row)
{
	u32 blank = row->pending_clear;

	if (blank && ea_dog_view_delays(view, row->clear_at))
		blank = 0;

	view->source[y] = row;
	memcpy(view->cell[y], row->cell, sizeof(view->cell[y]));
	if (!blank)
		ea_dog_scroll_view(view, &screen->scroll, y);
	for (; blank; blank &= blank - 1)
		view->cell[y][__ffs(blank)] = ' ';
}

/* The bytes of a character whose rest has not come in time are shown as raw codes. */
static void ea_dog_view_add_pending(struct ea_dog_view *view, const struct ea_dog_screen *screen)
{
	if (ea_dog_view_delays(view, screen->pending_at + msecs_to_jiffies(EA_DOG_CLEAR_DELAY_MS)))
		return;

	for (unsigned int i = 0; i < screen->pending_count; i++) {
		if (screen->x + i < view->model->columns)
			view->cell[screen->y][screen->x + i] = EA_DOG_RAW(screen->pending[i]);
	}
}

static void ea_dog_view_shift_row(struct ea_dog_view *view, unsigned int y, unsigned int shift)
{
	unsigned int columns = view->model->columns;
	u16 unshifted[EA_DOG_MAX_COLUMNS];

	memcpy(unshifted, view->cell[y], sizeof(unshifted));
	for (unsigned int x = 0; x < columns; x++) {
		unsigned int at = (x + shift) % view->model->line_length;

		view->cell[y][x] = at < columns ? unshifted[at] : ' ';
	}
}

/* Show the screen's own row @y, whether or not it is covered. */
void ea_dog_view_take_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			  unsigned int y)
{
	ea_dog_view_copy_row(view, screen, y, &screen->row[y]);
	if (y == screen->y && screen->pending_count)
		ea_dog_view_add_pending(view, screen);
	if (screen->shift)
		ea_dog_view_shift_row(view, y, screen->shift);
}

static void ea_dog_view_take_cursor(struct ea_dog_view *view, const struct ea_dog_screen *screen)
{
	const struct ea_dog_model *model = screen->model;
	unsigned int x = min(ea_dog_screen_column(screen), model->columns - 1U);

	view->cursor_x = (x + model->line_length - screen->shift) % model->line_length;
	view->cursor_y = screen->y;

	/* A shift can take the cursor off the glass. */
	if (view->cursor_x >= model->columns) {
		view->controls.cursor = false;
		view->controls.blink = false;
	}
}

/* Choose the cover that is in view, if any, and return the number of rows that it hides. */
static unsigned int ea_dog_view_take_cover(struct ea_dog_view *view,
					   const struct ea_dog_screen *screen)
{
	view->cover = ea_dog_screen_cover(screen, EA_DOG_COVER_WHOLE, view->taken_at);
	if (view->cover && !(view->flags & EA_DOG_VIEW_BENEATH)) {
		view->mode.layout = view->cover->layout;
		view->controls = (struct ea_dog_controls){ .on = true };
		return view->model->rows[view->mode.layout];
	}

	view->cover = ea_dog_screen_cover(screen, EA_DOG_COVER_BOTTOM_ROW, view->taken_at);
	return view->cover ? 1 : 0;
}

void ea_dog_view_take(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now,
		      unsigned int flags)
{
	unsigned int covered_rows, first_covered;

	view->flags = flags;
	view->taken_at = now;
	view->model = screen->model;
	view->mode = screen->mode;
	view->controls = screen->controls;
	view->defined_glyphs = screen->defined_glyphs;
	memcpy(view->glyph, screen->glyph, sizeof(view->glyph));
	ea_dog_view_take_cursor(view, screen);

	covered_rows = ea_dog_view_take_cover(view, screen);
	view->rows = view->model->rows[view->mode.layout];
	first_covered = view->rows - covered_rows;

	view->changes_at = view->cover ? view->cover->until : EA_DOG_NEVER;
	view->lit = ea_dog_view_track_deadline(view, ea_dog_screen_dark_at(screen, now));
	view->scrolling = 0;

	for (unsigned int y = 0; y < first_covered; y++)
		ea_dog_view_take_row(view, screen, y);

	for (unsigned int y = first_covered; y < view->rows; y++) {
		ea_dog_view_copy_row(view, screen, y, &view->cover->rows[y - first_covered]);
		if (view->cover->scrolled_chars)
			view->scrolling |= BIT(y);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_view_take);

unsigned int ea_dog_view_address(const struct ea_dog_view *view, unsigned int x, unsigned int y)
{
	return y * view->model->row_pitch + x +
	       (view->mode.rotated ? view->model->rotated_offset : 0);
}

/* Make a frame from @view, taking the low byte of each cell as its code in the ROM. */
void ea_dog_view_to_frame(const struct ea_dog_view *view, struct ea_dog_frame *frame)
{
	unsigned int slot, glyph_codes = ea_dog_glyph_codes(view->mode.rom);
	unsigned long glyphs = view->defined_glyphs;

	frame->mode = view->mode;
	frame->controls = view->controls;
	frame->cursor_address = EA_DOG_UNSET;
	if (view->controls.cursor || view->controls.blink)
		frame->cursor_address = ea_dog_view_address(view, view->cursor_x, view->cursor_y);

	memset16(frame->ddram, EA_DOG_UNSET, EA_DOG_DDRAM_SIZE);
	for (unsigned int y = 0; y < view->rows; y++) {
		u16 *code = &frame->ddram[ea_dog_view_address(view, 0, y)];
		const u16 *cell = view->cell[y], *end = cell + view->model->columns;

		for (; cell < end; cell++) {
			/* An undefined glyph is loaded as a blank, or it would show random dots. */
			if (*cell >= EA_DOG_RAW(0) && *cell < EA_DOG_RAW(glyph_codes))
				glyphs |= BIT(*cell % EA_DOG_GLYPHS);
			*code++ = (u8)*cell;
		}
	}

	memset16(frame->cgram, EA_DOG_UNSET, EA_DOG_CGRAM_SIZE);
	for_each_set_bit(slot, &glyphs, EA_DOG_GLYPHS) {
		for (unsigned int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
			frame->cgram[slot * EA_DOG_GLYPH_ROWS + y] = view->glyph[slot][y];
	}
}
