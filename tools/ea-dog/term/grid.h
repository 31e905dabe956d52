/* SPDX-License-Identifier: GPL-2.0 */
/* The cells that libvterm draws in, and the frame that shows them. */
#ifndef GRID_H
#define GRID_H

#include <vterm.h>

#include "output/frame.h"

/* libvterm is given these in place of every character beyond ASCII; see struct grid. */
#define GRID_NARROW	0x00a1
#define GRID_WIDE	0x3000

struct grid_cell {
	/* None in a blank cell, and in the right half of a wide character */
	wchar_t chars[CLUSTER_MAX];
	unsigned char count;
	unsigned char columns;
	bool right_half;
	/* 0 for plain text. Reversed text that was drawn later has a higher number. */
	unsigned int reversed;
};

struct grid {
	int columns;
	bool alternate;
	/* The alternate screen has been left, and nothing has been drawn since. */
	bool just_left;
	/* What the coming characters get as their reversed */
	unsigned int reversed;
	/* An erasure is to pass over the latest character. */
	bool spare_latest;
	struct grid_cell screens[2][DISPLAY_MAX_ROWS][DISPLAY_MAX_COLUMNS];
	/*
	 * curses erases the last row as it leaves the alternate screen, so the last picture needs
	 * that row back. This is set while the latest change is such an erasure.
	 */
	struct grid_cell *erased_row;
	struct grid_cell erased_cells[DISPLAY_MAX_COLUMNS];
	/* Where the latest character went */
	VTermPos latest;
	/*
	 * The characters that the coming GRID_NARROW and GRID_WIDE stand for. libvterm's table of
	 * widths differs from one version to the next, and from the one that programs use.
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
