// SPDX-License-Identifier: GPL-2.0
/* The cells that libvterm draws in, and the frame that shows them. */

#include <string.h>

#include "grid.h"

static struct grid_cell *grid_row(struct grid *grid, int row)
{
	return grid->screens[grid->alternate][row];
}

/* If a wide character lies across the left edge of @column, blank it before half of it changes. */
static void grid_cut(struct grid *grid, int row, int column)
{
	struct grid_cell *cell = grid_row(grid, row) + column;

	if (column > 0 && column < grid->columns && cell->right_half)
		memset(cell - 1, 0, 2 * sizeof(*cell));
}

static void grid_cut_out(struct grid *grid, VTermRect rect)
{
	if (!rect.start_col && rect.end_col == grid->columns)
		return;

	for (int row = rect.start_row; row < rect.end_row; row++) {
		grid_cut(grid, row, rect.start_col);
		grid_cut(grid, row, rect.end_col);
	}
}

static int grid_put(VTermGlyphInfo *glyph, VTermPos pos, void *user)
{
	struct grid *grid = user;
	struct grid_cell *cell = grid_row(grid, pos.row) + pos.col;
	wchar_t ch = glyph->chars[0];

	if (ch == GRID_NARROW || ch == GRID_WIDE)
		ch = *grid->originals++;
	if (pos.col + glyph->width > grid->columns)
		return 1;

	if (glyph->width > 1 || cell->columns > 1 || cell->right_half) {
		grid_cut(grid, pos.row, pos.col);
		grid_cut(grid, pos.row, pos.col + glyph->width);
	}
	cell->chars[0] = ch;
	cell->count = 1;
	cell->columns = glyph->width;
	cell->reversed = grid->reversed;
	if (glyph->width > 1)
		cell[1] = (struct grid_cell){ .right_half = true, .reversed = grid->reversed };
	grid->latest = pos;
	grid->erased_row = NULL;
	grid->just_left = false;
	return 1;
}

static int grid_move(VTermRect to, VTermRect from, void *user)
{
	int rows = to.end_row - to.start_row;
	struct grid *grid = user;

	grid->erased_row = NULL;
	grid_cut_out(grid, from);
	grid_cut_out(grid, to);
	for (int i = 0; i < rows; i++) {
		int row = to.start_row > from.start_row ? rows - 1 - i : i;

		memmove(grid_row(grid, to.start_row + row) + to.start_col,
			grid_row(grid, from.start_row + row) + from.start_col,
			(to.end_col - to.start_col) * sizeof(struct grid_cell));
	}
	return 1;
}

static int grid_erase(VTermRect rect, int selective, void *user)
{
	struct grid *grid = user;

	/* A selective erasure spares protected cells, and no cell is ever protected here. */
	(void)selective;

	if (grid->spare_latest && rect.start_row == grid->latest.row)
		return 1;

	grid->erased_row = NULL;
	if (grid->alternate && !rect.start_col && rect.end_row == rect.start_row + 1) {
		grid->erased_row = grid_row(grid, rect.start_row);
		memcpy(grid->erased_cells, grid->erased_row, sizeof(grid->erased_cells));
	}

	grid->just_left = false;
	grid_cut_out(grid, rect);
	for (int row = rect.start_row; row < rect.end_row; row++)
		memset(grid_row(grid, row) + rect.start_col, 0,
		       (rect.end_col - rect.start_col) * sizeof(struct grid_cell));
	return 1;
}

static int grid_set_property(VTermProp property, VTermValue *value, void *user)
{
	struct grid *grid = user;

	if (property == VTERM_PROP_ALTSCREEN && grid->alternate != value->boolean) {
		if (grid->erased_row)
			memcpy(grid->erased_row, grid->erased_cells, sizeof(grid->erased_cells));
		grid->erased_row = NULL;
		grid->just_left = grid->alternate;
		grid->alternate = value->boolean;
	}
	return 1;
}

const VTermStateCallbacks grid_callbacks = {
	.putglyph = grid_put,
	.moverect = grid_move,
	.erase = grid_erase,
	.settermprop = grid_set_property,
};

/* Join a character that has no width, such as an accent, to the latest character. */
void grid_add_mark(struct grid *grid, wchar_t mark)
{
	struct grid_cell *cell = grid_row(grid, grid->latest.row) + grid->latest.col;

	if (cell->count && cell->count < CLUSTER_MAX)
		cell->chars[cell->count++] = mark;
}

/* Drop the first @lost rows of the screen in use, and all that the new size has no room for. */
void grid_resize(struct grid *grid, int lost, int rows, int columns)
{
	memmove(grid->screens[grid->alternate], grid->screens[grid->alternate] + lost,
		(DISPLAY_MAX_ROWS - lost) * sizeof(grid->screens[0][0]));

	for (int screen = 0; screen < 2; screen++) {
		grid_erase((VTermRect){ rows, DISPLAY_MAX_ROWS, 0, DISPLAY_MAX_COLUMNS }, 0, grid);
		grid_erase((VTermRect){ 0, rows, columns, DISPLAY_MAX_COLUMNS }, 0, grid);
		grid->alternate = !grid->alternate;
	}
	grid->columns = columns;
}

static bool is_blank(const struct grid_cell *cell)
{
	return !cell->count || (cell->count == 1 && cell->chars[0] == ' ');
}

/*
 * Returns the column up to which the character in @column may spread. It may cover the blanks that
 * follow it, but must leave one before the next word.
 */
static int reach(const struct grid_cell *cells, int columns, int column)
{
	int own = column + cells[column].columns, end = own;

	while (end < columns && is_blank(&cells[end]))
		end++;
	return end > own && end < columns ? end - 1 : end;
}

static bool add_within(struct row *row, const wchar_t *chars, size_t count, int cells)
{
	size_t length = row->length;

	if (row_add(row, chars, count) && row_cells(row) <= cells)
		return true;

	row->length = length;
	return false;
}

/* Each character starts in the cell of its column, however many cells those before it take. */
static void lay_out(const struct grid_cell *cells, int columns, struct row *row)
{
	for (int column = 0; column < columns; column++) {
		const struct grid_cell *cell = &cells[column];
		wchar_t stand_in;

		if (is_blank(cell))
			continue;

		while (add_within(row, L" ", 1, column))
			;
		if (add_within(row, cell->chars, cell->count, reach(cells, columns, column)))
			continue;

		stand_in = one_cell_stand_in(cell->chars, cell->count);
		if (!add_within(row, &stand_in, 1, column + 1))
			add_within(row, L"?", 1, column + 1);
	}
}

void grid_draw(const struct grid *grid, bool alternate, struct frame *frame)
{
	for (int y = 0; y < frame->format.rows; y++)
		lay_out(grid->screens[alternate][y], grid->columns, &frame->rows[y]);
}

/* Returns whether the latest character has reached the right edge. */
bool grid_fills_row(const struct grid *grid)
{
	const struct grid_cell *cells = grid->screens[grid->alternate][grid->latest.row];

	return grid->latest.col + cells[grid->latest.col].columns == grid->columns;
}

bool grid_is_blank(const struct grid *grid)
{
	for (int y = 0; y < DISPLAY_MAX_ROWS; y++) {
		for (int x = 0; x < grid->columns; x++) {
			if (!is_blank(&grid->screens[grid->alternate][y][x]))
				return false;
		}
	}
	return true;
}

/*
 * Returns a cursor on the first character of the reversed text that was drawn last. That is a
 * menu's selection, since a menu redraws it with each key and leaves a reversed title as it is.
 */
struct cursor grid_find_reversed(const struct grid *grid)
{
	struct cursor cursor = { CURSOR_OFF, 0, 0 };
	const struct grid_cell *cells;
	unsigned int newest = 0;

	for (int y = 0; y < DISPLAY_MAX_ROWS; y++) {
		cells = grid->screens[grid->alternate][y];
		for (int x = 0; x < grid->columns; x++) {
			if (cells[x].reversed > newest) {
				newest = cells[x].reversed;
				cursor = (struct cursor){ CURSOR_BLINK, x, y };
			}
		}
	}
	if (!newest)
		return cursor;

	cells = grid->screens[grid->alternate][cursor.y];
	while (cursor.x && cells[cursor.x - 1].reversed)
		cursor.x--;
	for (int x = cursor.x; x < grid->columns && cells[x].reversed; x++) {
		if (!is_blank(&cells[x]))
			return (struct cursor){ CURSOR_BLINK, x, cursor.y };
	}
	return cursor;
}
