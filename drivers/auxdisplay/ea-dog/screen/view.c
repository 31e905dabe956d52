// SPDX-License-Identifier: GPL-2.0
/*
 * What a screen looks like at one moment. Scrolling and shifting happen here
 * and not in the controller, so they combine with every layout and rotation.
 */

#include <kunit/visibility.h>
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
	u32 first;

	div_u64_rem(steps, period, &first);
	for (unsigned int x = 0; x < view->model->columns; x++) {
		unsigned int at = (first + x) % period;

		cells[x] = at < row->width ? row->cell[at] : ' ';
	}

	if (view->controls.on)
		ea_dog_view_expires(view, row->scroll_start + (steps + 1) * step);
}

static void ea_dog_view_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			    unsigned int y, u64 now, bool linger)
{
	const struct ea_dog_decoder *decoder = &screen->decoder;
	const struct ea_dog_row *row = &screen->row[y];
	unsigned int columns = view->model->columns;
	u16 cells[EA_DOG_MAX_COLUMNS];

	if (row->width > columns && screen->scroll_step_ms)
		ea_dog_view_scroll(view, row, msecs_to_jiffies(screen->scroll_step_ms), now, cells);
	else
		memcpy(cells, row->cell, sizeof(cells));

	if (row->erased && !(linger && ea_dog_view_lingers(view, screen->cleared_at, now))) {
		for (unsigned int x = 0; x < columns; x++) {
			if (row->erased & BIT(x))
				cells[x] = ' ';
		}
	}

	if (y == screen->y && decoder->count &&
	    !(linger && ea_dog_view_lingers(view, screen->printed_at, now))) {
		for (unsigned int i = 0; i < decoder->count && screen->x + i < columns; i++)
			cells[screen->x + i] = EA_DOG_RAW(decoder->pending[i]);
	}

	for (unsigned int x = 0; x < columns; x++) {
		unsigned int at = (x + screen->shift) % view->model->ring;

		view->cell[y][x] = at < columns ? cells[at] : ' ';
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

	for (unsigned int y = 0; y < view->rows; y++) {
		if (y == view->rows - 1 && screen->has_message)
			memcpy(view->cell[y], screen->message, sizeof(view->cell[y]));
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
