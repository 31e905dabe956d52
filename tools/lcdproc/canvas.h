/* SPDX-License-Identifier: GPL-2.0 */
/* The cells into which LCDd draws its text, bars, big numbers and icons. */
#ifndef CANVAS_H
#define CANVAS_H

#include <stdbool.h>
#include <uchar.h>

#include "display.h"

#define CELL_WIDTH	5
#define CELL_HEIGHT	8

#define CANVAS_MAX_CELLS	(DISPLAY_MAX_ROWS * DISPLAY_MAX_COLUMNS)

/* When glyph slots are short, a kind that comes earlier in this list gets its slots first. */
enum cell_kind {
	CELL_SHAPE,	/* part of a bar or of a big digit */
	CELL_TEXT,
	CELL_ICON,
	CELL_HEART,
};

/**
 * struct cell - a character or a picture
 * @kind: what the cell is part of
 * @ch: the character as the driver keeps it, or an enum picture
 * @ascii: the character that replaces an icon or a heart if that gets no slot
 */
struct cell {
	enum cell_kind kind;
	char16_t ch;
	char ascii;
};

struct canvas {
	int columns;
	int rows;
	struct cell cell[DISPLAY_MAX_ROWS][DISPLAY_MAX_COLUMNS];
};

extern const struct cell blank_cell, full_cell;

/* Columns and rows count from 0, and what falls outside is cut off. */
void canvas_clear(struct canvas *canvas);
void canvas_character(struct canvas *canvas, int x, int y, char16_t ch);
void canvas_hbar(struct canvas *canvas, int left, int y, long long dots);
void canvas_vbar(struct canvas *canvas, int x, int bottom, long long dots);
void canvas_number(struct canvas *canvas, int left, int number);
bool canvas_icon(struct canvas *canvas, int x, int y, int icon);

#endif
