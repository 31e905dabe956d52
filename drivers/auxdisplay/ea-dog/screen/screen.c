// SPDX-License-Identifier: GPL-2.0
/* Edits to the wanted state. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/screen.h"

#define EA_DOG_GLYPH_DOTS	GENMASK(4, 0)

void ea_dog_row_blank(struct ea_dog_row *row)
{
	memset16(row->cell, ' ', EA_DOG_MAX_COLUMNS);
	row->width = 0;
	row->kept = false;
	row->erased = 0;
}

void ea_dog_screen_init(struct ea_dog_screen *screen, const struct ea_dog_model *model)
{
	memset(screen, 0, sizeof(*screen));
	screen->model = model;
	screen->mode.rom = model->controller->rom;
	screen->controls.on = true;
	screen->lit_until = EA_DOG_NEVER;
	screen->scroll = (struct ea_dog_scroll)EA_DOG_SCROLL_DEFAULTS;
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_row_blank(&screen->row[y]);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_init);

/* Write a cell at the cursor, and advance. What is beyond the end of the row is dropped. */
void ea_dog_screen_put(struct ea_dog_screen *screen, u16 cell)
{
	struct ea_dog_row *row = &screen->row[screen->y];

	screen->joinable = screen->x < screen->model->columns;
	if (screen->joinable) {
		/* A row that is written to stops scrolling. */
		row->width = screen->model->columns;
		row->kept = false;
		row->cell[screen->x] = cell;
		row->erased &= ~BIT(screen->x);
	}
	screen->x++;
}

/* Write the pending bytes as raw codes. Nothing that follows will join what came before. */
void ea_dog_screen_end_character(struct ea_dog_screen *screen)
{
	for (unsigned int i = 0; i < screen->pending_count; i++)
		ea_dog_screen_put(screen, EA_DOG_RAW(screen->pending[i]));
	screen->pending_count = 0;
	screen->joinable = false;
}

/* The cursor stops just past the end of a row, and on the last row. */
void ea_dog_screen_move(struct ea_dog_screen *screen, unsigned long x, unsigned long y)
{
	ea_dog_screen_end_character(screen);
	screen->x = min_t(unsigned long, x, screen->model->columns);
	screen->y = min_t(unsigned long, y, ea_dog_screen_rows(screen) - 1);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_move);

/* Finish the last clear without waiting for EA_DOG_LINGER_MS. */
void ea_dog_screen_drop_erased(struct ea_dog_screen *screen)
{
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		struct ea_dog_row *row = &screen->row[y];

		if (row->erased && row->width > screen->model->columns)
			ea_dog_row_blank(row);
		for (; row->erased; row->erased &= row->erased - 1)
			row->cell[__ffs(row->erased)] = ' ';
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_drop_erased);

/* Let a row linger, and then be blank. One that scrolls goes on until then. */
void ea_dog_screen_erase_row(struct ea_dog_screen *screen, unsigned int y, u64 now)
{
	unsigned int columns = screen->model->columns;
	struct ea_dog_row *row = &screen->row[y];

	/* A clear undoes the shift, which would make lingering text jump. */
	if (screen->shift)
		ea_dog_row_blank(row);

	for (unsigned int x = 0; x < columns; x++) {
		if (row->cell[x] != ' ' || row->width > columns)
			row->erased |= BIT(x);
	}
	row->kept = false;
	screen->cleared_at = now;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_erase_row);

/* Erase the rows, undo any shift, and move the cursor to the top left. */
void ea_dog_screen_clear(struct ea_dog_screen *screen, bool even_kept, u64 now)
{
	ea_dog_screen_move(screen, 0, 0);
	ea_dog_screen_drop_erased(screen);

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		if (screen->row[y].kept && !even_kept)
			continue;

		/* A scrolling row cannot linger, since printing into it would make it jump. */
		if (screen->row[y].width > screen->model->columns)
			ea_dog_row_blank(&screen->row[y]);
		ea_dog_screen_erase_row(screen, y, now);
	}
	screen->shift = 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_clear);

void ea_dog_screen_shift(struct ea_dog_screen *screen, bool left)
{
	unsigned int length = screen->model->line_length;

	screen->shift = (screen->shift + (left ? 1 : length - 1)) % length;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_shift);

/*
 * @definition is a slot, '0' to '7', and two hexadecimal digits for each row
 * that changes, from the top. As with hd44780, a bad slot is ignored, and any
 * other character uses up the place of a digit.
 */
void ea_dog_screen_define_glyph(struct ea_dog_screen *screen, const char *definition)
{
	unsigned int slot = definition[0] - '0';
	const char *pair = definition + 1;
	unsigned int rows = 0;
	u8 dots = 0;

	if (slot >= EA_DOG_GLYPHS)
		return;

	for (; pair[0] && pair[1] && rows < EA_DOG_GLYPH_ROWS; pair += 2) {
		int high = hex_to_bin(pair[0]);
		int low = hex_to_bin(pair[1]);

		if (high >= 0)
			dots |= high << 4;
		if (low < 0)
			continue;

		screen->glyph[slot][rows++] = (dots | low) & EA_DOG_GLYPH_DOTS;
		screen->defined_glyphs |= BIT(slot);
		dots = 0;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_define_glyph);

int ea_dog_screen_set_layout(struct ea_dog_screen *screen, enum ea_dog_layout layout)
{
	unsigned int rows = screen->model->rows[layout];

	if (!rows)
		return -EINVAL;

	if (screen->y >= rows) {
		ea_dog_screen_end_character(screen);
		screen->y = rows - 1;
	}
	screen->mode.layout = layout;
	screen->large_font = false;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_set_layout);

/* The light can also be switched from outside this driver, so every request is passed on. */
void ea_dog_screen_set_light(struct ea_dog_screen *screen, u64 lit_until)
{
	screen->lit_until = lit_until;
	screen->resend_light = true;
}
