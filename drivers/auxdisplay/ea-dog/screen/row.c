// SPDX-License-Identifier: GPL-2.0
/* Clearing a row, at once or after a delay that hides the flicker of a redraw. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "screen/row.h"

void ea_dog_row_blank(struct ea_dog_row *row)
{
	memset16(row->cell, ' ', EA_DOG_MAX_COLUMNS);
	row->width = 0;
	row->survives_init = false;
	row->placeholder = false;
	row->pending_clear = 0;
}

/* Clear the row after EA_DOG_CLEAR_DELAY_MS. If it scrolls, it goes on doing so until then. */
void ea_dog_row_clear_later(struct ea_dog_row *row, unsigned int columns, u64 now)
{
	ea_dog_row_commit_clear(row, columns);

	for (unsigned int x = 0; x < columns; x++) {
		if (row->cell[x] != ' ' || row->width > columns)
			row->pending_clear |= BIT(x);
	}
	row->clear_at = now + msecs_to_jiffies(EA_DOG_CLEAR_DELAY_MS);
	row->survives_init = false;
	row->placeholder = false;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_row_clear_later);

/* Carry out a pending clear now. */
void ea_dog_row_commit_clear(struct ea_dog_row *row, unsigned int columns)
{
	if (row->pending_clear && row->width > columns)
		ea_dog_row_blank(row);

	for (; row->pending_clear; row->pending_clear &= row->pending_clear - 1)
		row->cell[__ffs(row->pending_clear)] = ' ';
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_row_commit_clear);

/* Keep a pending clear from taking effect until ea_dog_row_resume_clear() is called. */
void ea_dog_row_postpone_clear(struct ea_dog_row *row)
{
	row->clear_at = EA_DOG_NEVER;
}

/* Start the delay of a postponed clear anew, and return whether there was one. */
bool ea_dog_row_resume_clear(struct ea_dog_row *row, u64 now)
{
	if (!row->pending_clear || row->clear_at != EA_DOG_NEVER)
		return false;

	row->clear_at = now + msecs_to_jiffies(EA_DOG_CLEAR_DELAY_MS);
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_row_resume_clear);
