/* SPDX-License-Identifier: GPL-2.0 */
/* One row of text. Times are in 64-bit jiffies, and come from the caller. */
#ifndef EA_DOG_SCREEN_ROW_H
#define EA_DOG_SCREEN_ROW_H

#include <linux/limits.h>

#include "screen/cell.h"
#include "screen/scroll.h"

/* These are two names for the same value, which is a time that is never reached. */
#define EA_DOG_NEVER		U64_MAX
#define EA_DOG_FOREVER		EA_DOG_NEVER

/*
 * A shell redraws the screen with a clear and then one write() for each line. To
 * keep that from flickering, a clear stays pending for this long. Its cells remain
 * in view meanwhile, and those that are written again are never blanked at all.
 */
#define EA_DOG_CLEAR_DELAY_MS	20

/**
 * struct ea_dog_row - one row of a screen or of a cover
 * @cell: the text, padded with spaces to the width of the glass
 * @width: the number of cells. The row scrolls if it is wider than the glass.
 * @survives_init: charlcd's init escape, "\e[LI", does not clear this row. A write to the
 *	row's own sysfs file sets this, since that program does not expect to lose its text.
 * @placeholder: the row is blank or holds the greeting, and no program has written it
 * @pending_clear: a mask of the cells that count as blank from @clear_at on
 * @clear_at: when the pending clear takes effect, or EA_DOG_NEVER while it is postponed
 * @scroll_start: a time at which a scrolling row was at its start
 */
struct ea_dog_row {
	u16 cell[EA_DOG_ROW_CELLS];
	u16 width;
	bool survives_init;
	bool placeholder;
	u32 pending_clear;
	u64 clear_at;
	u64 scroll_start;
};

void ea_dog_row_blank(struct ea_dog_row *row);
void ea_dog_row_clear_later(struct ea_dog_row *row, unsigned int columns, u64 now);
void ea_dog_row_commit_clear(struct ea_dog_row *row, unsigned int columns);
void ea_dog_row_postpone_clear(struct ea_dog_row *row);
bool ea_dog_row_resume_clear(struct ea_dog_row *row, u64 now);

#endif
