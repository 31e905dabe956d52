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

#include "screen/screen.h"

/* Return whether it is still before @end, and if so note that the view changes then. */
static bool ea_dog_view_holds_until(struct ea_dog_view *view, u64 end, u64 now)
{
	if (now < end)
		view->changes_at = min(view->changes_at, end);
	return now < end;
}

void ea_dog_view_take_row(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			  unsigned int y, u64 now, bool linger)
{
	unsigned long delay = msecs_to_jiffies(EA_DOG_LINGER_MS);
	unsigned int columns = view->model->columns;
	u16 *cells = view->cell[y], unshifted[EA_DOG_MAX_COLUMNS];
	u32 blank = screen->row[y].erased;

	if (blank && linger && ea_dog_view_holds_until(view, screen->cleared_at + delay, now))
		blank = 0;

	memcpy(cells, screen->row[y].cell, sizeof(view->cell[y]));
	if (!blank)
		ea_dog_scroll_view(view, screen, y, now);
	for (; blank; blank &= blank - 1)
		cells[__ffs(blank)] = ' ';

	if (y == screen->y && screen->pending_count &&
	    !(linger && ea_dog_view_holds_until(view, screen->pending_at + delay, now))) {
		for (unsigned int i = 0; i < screen->pending_count && screen->x + i < columns; i++)
			cells[screen->x + i] = EA_DOG_RAW(screen->pending[i]);
	}

	if (!screen->shift)
		return;

	memcpy(unshifted, cells, sizeof(unshifted));
	for (unsigned int x = 0; x < columns; x++) {
		unsigned int at = (x + screen->shift) % view->model->line_length;

		cells[x] = at < columns ? unshifted[at] : ' ';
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
	view->defined_glyphs = screen->defined_glyphs;
	memcpy(view->glyph, screen->glyph, sizeof(view->glyph));
	view->scrolling = 0;
	view->changes_at = EA_DOG_NEVER;
	view->lit = ea_dog_view_holds_until(view, screen->lit_until, now);

	for (unsigned int y = 0; y < view->rows; y++) {
		if (y == view->rows - 1 && screen->overlay) {
			memcpy(view->cell[y], screen->overlay->cell, sizeof(view->cell[y]));
			view->scrolling |= screen->overlay->scrolls << y;
		} else {
			ea_dog_view_take_row(view, screen, y, now, linger);
		}
	}

	/* A shift can take the cursor off the glass. */
	view->cursor_x = (x + model->line_length - screen->shift) % model->line_length;
	view->cursor_y = screen->y;
	if (view->cursor_x >= model->columns) {
		view->controls.cursor = false;
		view->controls.blink = false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_view_take);

unsigned int ea_dog_view_address(const struct ea_dog_view *view, unsigned int x, unsigned int y)
{
	return y * view->model->row_pitch + x +
	       (view->mode.rotated ? view->model->rotated_offset : 0);
}

/* Make the frame in which the low byte of each cell is its code. */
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
			/* A glyph that was never defined is sent too, or it would be random. */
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
