// SPDX-License-Identifier: GPL-2.0
/*
 * What a screen looks like at one moment. Scrolling and shifting happen here
 * and not in the controller, so they combine with every layout and rotation.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/view.h"

/* Spaces between the end of a scrolling row and its start. */
#define EA_DOG_SCROLL_GAP	3

static void ea_dog_view_expires(struct ea_dog_view *view, u64 when)
{
	view->changes_at = min(view->changes_at, when);
}

static bool ea_dog_view_lingers(struct ea_dog_view *view, u64 since, u64 now)
{
	u64 until = since + msecs_to_jiffies(EA_DOG_LINGER_MS);

	if (now >= until)
		return false;

	ea_dog_view_expires(view, until);
	return true;
}

static void ea_dog_view_scroll(struct ea_dog_view *view, const struct ea_dog_row *row,
			       unsigned long step, u64 now, u16 *cells)
{
	u64 steps = div64_ul(now - row->scroll_start, step);
	unsigned int period = row->width + EA_DOG_SCROLL_GAP;
	u32 at;

	div_u64_rem(steps, period, &at);
	for (unsigned int x = 0; x < view->model->columns; x++) {
		cells[x] = at < row->width ? row->cell[at] : ' ';
		if (++at == period)
			at = 0;
	}
	ea_dog_census_add(&view->passing, row->cell, row->width);

	if (view->controls.on)
		ea_dog_view_expires(view, row->scroll_start + (steps + 1) * step);
}

static void ea_dog_view_shift(const struct ea_dog_model *model, unsigned int shift, u16 *cells)
{
	u16 unshifted[EA_DOG_MAX_COLUMNS];

	memcpy(unshifted, cells, sizeof(unshifted));
	for (unsigned int x = 0; x < model->columns; x++) {
		unsigned int at = (x + shift) % model->ring;

		cells[x] = at < model->columns ? unshifted[at] : ' ';
	}
}

static void ea_dog_view_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			    unsigned int y, u64 now, bool linger)
{
	const struct ea_dog_decoder *decoder = &screen->decoder;
	const struct ea_dog_row *row = &screen->row[y];
	unsigned int columns = view->model->columns;
	u16 *cells = view->cell[y];
	u32 gone = row->erased;

	if (gone && linger && ea_dog_view_lingers(view, screen->cleared_at, now))
		gone = 0;

	if (row->width > columns && screen->scroll_step_ms && !gone) {
		ea_dog_view_scroll(view, row, msecs_to_jiffies(screen->scroll_step_ms), now, cells);
		view->scrolling |= BIT(y);
	} else {
		memcpy(cells, row->cell, sizeof(view->cell[y]));
	}

	for (; gone; gone &= gone - 1)
		cells[__ffs(gone)] = ' ';

	if (y == screen->y && decoder->count &&
	    !(linger && ea_dog_view_lingers(view, screen->printed_at, now))) {
		for (unsigned int i = 0; i < decoder->count && screen->x + i < columns; i++)
			cells[screen->x + i] = EA_DOG_RAW(decoder->pending[i]);
	}

	if (screen->shift)
		ea_dog_view_shift(view->model, screen->shift, cells);
}

static void ea_dog_view_message(struct ea_dog_view *view, const struct ea_dog_screen *screen,
				unsigned int y)
{
	memcpy(view->cell[y], screen->message, sizeof(view->cell[y]));
	if (screen->message_scrolls) {
		ea_dog_census_merge(&view->passing, &screen->message_census);
		view->scrolling |= BIT(y);
	}
}

/* Without @linger, the view is what it will be once EA_DOG_LINGER_MS have passed. */
void ea_dog_view_take(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now,
		      bool linger)
{
	const struct ea_dog_model *model = screen->model;
	unsigned int x = min(ea_dog_screen_column(screen), model->columns - 1U);

	view->model = model;
	view->mode = screen->mode;
	view->controls = screen->controls;
	view->rows = ea_dog_screen_rows(screen);
	view->user_glyphs = screen->user_glyphs;
	memcpy(view->glyph, screen->glyph, sizeof(view->glyph));
	view->changes_at = EA_DOG_NEVER;
	view->scrolling = 0;
	view->passing = (struct ea_dog_census){ };

	for (unsigned int y = 0; y < view->rows; y++) {
		if (y == view->rows - 1 && screen->has_message)
			ea_dog_view_message(view, screen, y);
		else
			ea_dog_view_row(view, screen, y, now, linger);
	}

	view->cursor_x = (x + model->ring - screen->shift) % model->ring;
	view->cursor_y = screen->y;
	if (view->cursor_x >= model->columns) {
		view->controls.cursor = false;
		view->controls.blink = false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_view_take);

/* For a reader: add the rows that the layout hides. */
void ea_dog_view_add_hidden(struct ea_dog_view *view, const struct ea_dog_screen *screen, u64 now)
{
	while (view->rows < view->model->rows[EA_DOG_LAYOUT_NORMAL])
		ea_dog_view_row(view, screen, view->rows++, now, false);
}
