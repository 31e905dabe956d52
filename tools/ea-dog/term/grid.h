/* SPDX-License-Identifier: GPL-2.0 */
/* The cells that libvterm draws in, and the frame that shows them. */
#ifndef GRID_H
#define GRID_H

#include <vterm.h>

#include "output/frame.h"

/* libvterm is given these in place of every character beyond ASCII; see originals, below. */
#define GRID_NARROW	0x00a1
#define GRID_WIDE	0x3000

struct grid_cell {
	/* There are no characters in a blank cell, or in the right half of a wide character. */
	wchar_t chars[CLUSTER_MAX];
	unsigned char count;
	unsigned char columns;
	bool right_half;
	/* This is 0 for plain text. Reversed text that was drawn later has a higher number. */
	unsigned int reversed;
};

struct grid {
	int columns;
	bool alternate;
	/* The alternate screen has been left, and nothing has been drawn since. */
	bool just_left;
	/* The characters that are drawn next get this as their cell's "reversed". */
	unsigned int reversed;
	/* The next erasure must keep the latest character. */
	bool spare_latest;
	struct grid_cell screens[2][DISPLAY_MAX_ROWS][DISPLAY_MAX_COLUMNS];
	/*
	 * curses erases the last row just before it leaves the alternate screen, and the picture
	 * that stays on the glass needs that row back. While the latest change is such an erasure,
	 * erased_row points to the row, and erased_cells has what it held.
	 */
	struct grid_cell *erased_row;
	struct grid_cell erased_cells[DISPLAY_MAX_COLUMNS];
	/* The position of the latest character */
	VTermPos latest;
	/*
	 * These are the characters that the coming GRID_NARROW and GRID_WIDE stand for. libvterm
	 * never sees them, because its table of widths differs between its versions, and from the
	 * table that programs use.
	 */
	const wchar_t *originals;
};

extern const VTermStateCallbacks grid_callbacks;

void grid_add_mark(struct grid *grid, wchar_t mark);
void grid_resize(struct grid *grid, int lost, int rows, int columns);
bool grid_fills_row(const struct grid *grid);
bool grid_is_blank(const struct grid *grid);
void grid_draw(const struct grid *grid, bool alternate, struct frame *frame);
struct cursor grid_find_reversed(const struct grid *grid);

#endif
