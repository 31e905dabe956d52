// SPDX-License-Identifier: GPL-2.0
/* The edits that writers make to a screen. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen/screen.h"

#define EA_DOG_GLYPH_DOTS	GENMASK(4, 0)

void ea_dog_screen_init(struct ea_dog_screen *screen, const struct ea_dog_model *model)
{
	memset(screen, 0, sizeof(*screen));
	screen->model = model;
	screen->mode.rom = model->controller->rom;
	screen->controls.on = true;
	screen->light.on_until = EA_DOG_FOREVER;
	screen->light.timeout_at = EA_DOG_NEVER;
	screen->scroll.step_ms = EA_DOG_DEFAULT_STEP_MS;

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		ea_dog_row_blank(&screen->row[y]);
		screen->row[y].placeholder = true;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_init);

/* Write a cell at the cursor, and advance. A cell beyond the end of the row is dropped. */
void ea_dog_screen_put(struct ea_dog_screen *screen, u16 cell)
{
	struct ea_dog_row *row = &screen->row[screen->y];

	screen->joinable = screen->x < screen->model->columns;
	if (screen->joinable) {
		/* A row that is written to stops scrolling. */
		row->width = screen->model->columns;
		row->survives_init = false;
		row->placeholder = false;
		row->cell[screen->x] = cell;
		row->pending_clear &= ~BIT(screen->x);
	}
	screen->x++;
}

/* Write any pending bytes as raw codes, so that the next byte starts a new character. */
void ea_dog_screen_end_character(struct ea_dog_screen *screen)
{
	for (unsigned int i = 0; i < screen->pending_count; i++)
		ea_dog_screen_put(screen, EA_DOG_RAW(screen->pending[i]));
	screen->pending_count = 0;
	screen->joinable = false;
}

/* The cursor goes no further than just past the end of a row, and no lower than the last row. */
void ea_dog_screen_move(struct ea_dog_screen *screen, unsigned long x, unsigned long y)
{
	ea_dog_screen_end_character(screen);
	screen->x = min_t(unsigned long, x, screen->model->columns);
	screen->y = min_t(unsigned long, y, ea_dog_screen_rows(screen) - 1);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_move);

/* Clear the rows after a short delay, undo any shift, and move the cursor to the top left. */
void ea_dog_screen_clear(struct ea_dog_screen *screen, u64 now)
{
	unsigned int columns = screen->model->columns;

	ea_dog_screen_move(screen, 0, 0);

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		struct ea_dog_row *row = &screen->row[y];

		/*
		 * The old text would jump during the delay if the shift is undone, or if a
		 * scrolling row is printed into. Such rows are cleared at once.
		 */
		if (screen->shift || row->width > columns)
			ea_dog_row_blank(row);
		else
			ea_dog_row_clear_later(row, columns, now);
	}
	screen->shift = 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_clear);

/* This is the clear of charlcd's init escape. It has no delay, and obeys survives_init. */
void ea_dog_screen_clear_for_init(struct ea_dog_screen *screen)
{
	ea_dog_screen_move(screen, 0, 0);

	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		if (!screen->row[y].survives_init)
			ea_dog_row_blank(&screen->row[y]);
	}
	screen->shift = 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_clear_for_init);

/* Clear what is left of the greeting, and nothing that a program has written. */
void ea_dog_screen_clear_placeholders(struct ea_dog_screen *screen, u64 now)
{
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		if (screen->row[y].placeholder)
			ea_dog_row_clear_later(&screen->row[y], screen->model->columns, now);
	}
}

/* Carry out the pending clear of every row now. */
void ea_dog_screen_commit_clear(struct ea_dog_screen *screen)
{
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_row_commit_clear(&screen->row[y], screen->model->columns);
}

void ea_dog_screen_shift(struct ea_dog_screen *screen, bool left)
{
	unsigned int length = screen->model->line_length;

	screen->shift = (screen->shift + (left ? 1 : length - 1)) % length;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_shift);

/*
 * @definition is a slot, '0' to '7', and then two hexadecimal digits for each row of
 * dots, from the top. Mistakes are treated as hd44780 treats them: a bad slot defines
 * nothing, and a character that is not a digit is skipped but counts as one of a pair.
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
	screen->temporary_layout = false;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_set_layout);

/* Return the cover of this @kind, or NULL if there is none or its time is over. */
const struct ea_dog_cover *ea_dog_screen_cover(const struct ea_dog_screen *screen,
					       enum ea_dog_cover_kind kind, u64 now)
{
	const struct ea_dog_cover *cover = screen->cover[kind];

	return cover && now < cover->until && !screen->ignores_covers ? cover : NULL;
}
