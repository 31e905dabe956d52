// SPDX-License-Identifier: GPL-2.0
/* Rows that are wider than the glass, and scroll. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/view.h"

/* There are this many spaces between the end of a row and its start. */
#define EA_DOG_SCROLL_GAP	3
/* A row rests at its start for this many steps, so that its first word can be read. */
#define EA_DOG_SCROLL_REST	4
/* A new text is an update of the old one if no more cells than this differ. */
#define EA_DOG_SCROLL_FEW	3

/* Return how many steps of its present lap @row has made, and set when that lap began. */
static unsigned int ea_dog_scroll_steps(const struct ea_dog_scroll *scroll,
					const struct ea_dog_row *row, u64 now, u64 *lap_start)
{
	unsigned int lap = row->width + EA_DOG_SCROLL_GAP + EA_DOG_SCROLL_REST - 1;
	unsigned long step = msecs_to_jiffies(scroll->step_ms);
	u64 start = max(row->scroll_start, scroll->restarted_at);
	u64 total;
	u32 steps;

	if (ea_dog_scroll_is_paused(scroll, now))
		now = max(scroll->paused_at, start);

	total = div64_ul(now - start, step);
	div_u64_rem(total, lap, &steps);
	*lap_start = start + (total - steps) * step;
	return steps;
}

/* Row @y of @view holds the start of its text. If it scrolls, put the passing part there. */
void ea_dog_scroll_view(struct ea_dog_view *view, const struct ea_dog_scroll *scroll,
			unsigned int y)
{
	const struct ea_dog_row *row = view->source[y];
	unsigned int steps, at;
	u64 lap_start, next_step;

	if (row->width <= view->model->columns || !scroll->step_ms)
		return;

	steps = max_t(unsigned int, ea_dog_scroll_steps(scroll, row, view->taken_at, &lap_start),
		      EA_DOG_SCROLL_REST - 1);
	at = steps - (EA_DOG_SCROLL_REST - 1);
	for (unsigned int x = 0; x < view->model->columns; x++) {
		view->cell[y][x] = at < row->width ? row->cell[at] : ' ';
		at = (at + 1) % (row->width + EA_DOG_SCROLL_GAP);
	}
	view->scrolling |= BIT(y);

	next_step = lap_start + (u64)(steps + 1) * msecs_to_jiffies(scroll->step_ms);
	if (view->controls.on)
		view->changes_at = min(view->changes_at, max(next_step, scroll->resumes_at));
}

/* Skip digits and the punctuation and spaces around them, which a clock or a counter changes. */
static const u16 *ea_dog_skip_numbers(const u16 *cell, const u16 *end)
{
	for (; cell < end; cell++) {
		u16 ch = ea_dog_is_raw(*cell) ? (u8)*cell : *cell;

		if (!ch || ch > '~' || !strchr("0123456789:.,+- ", ch))
			break;
	}
	return cell;
}

/* Return whether @new differs from the text of @row only in its numbers and in a few cells. */
static bool ea_dog_scroll_is_update(const struct ea_dog_row *row, const u16 *new,
				    unsigned int width)
{
	const u16 *old = row->cell, *old_end = old + row->width, *new_end = new + width;
	unsigned int differences = 0;

	while (differences <= EA_DOG_SCROLL_FEW) {
		old = ea_dog_skip_numbers(old, old_end);
		new = ea_dog_skip_numbers(new, new_end);
		if (old == old_end && new == new_end)
			return true;

		differences += old == old_end || new == new_end || *old != *new;
		old += old < old_end;
		new += new < new_end;
	}
	return false;
}

/*
 * Replace the text of @row, which belongs to @screen or to one of its covers. All text from
 * sysfs is stored through this, whether it scrolls or not. An update of a scrolling row keeps
 * its place, and any other text starts from its beginning.
 */
void ea_dog_scroll_set_row(const struct ea_dog_screen *screen, struct ea_dog_row *row,
			   const u16 *cells, unsigned int width, u64 now)
{
	u64 start = now;

	/* A row whose clear has taken effect has no place to keep. */
	if (now >= row->clear_at)
		ea_dog_row_commit_clear(row, screen->model->columns);

	/* Count from the start of this lap, since another width changes the length of a lap. */
	if (row->width > screen->model->columns && screen->scroll.step_ms &&
	    ea_dog_scroll_is_update(row, cells, width))
		ea_dog_scroll_steps(&screen->scroll, row, now, &start);

	ea_dog_row_blank(row);
	memcpy(row->cell, cells, width * sizeof(*cells));
	row->width = width;
	row->scroll_start = start;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_scroll_set_row);

void ea_dog_scroll_set_step(struct ea_dog_scroll *scroll, unsigned int ms, u64 now)
{
	scroll->step_ms = ms;
	scroll->restarted_at = now;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_scroll_set_step);
