/* SPDX-License-Identifier: GPL-2.0 */

#ifndef CANVAS_H
#define CANVAS_H

#include <linux/types.h>
#include <stdbool.h>
#include <uchar.h>

#define MAX_COLUMNS	20
#define MAX_ROWS	4
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* In the order of their claims on the glyph slots */
enum cell_kind {
	CELL_SHAPE,	/* part of a bar or of a big digit */
	CELL_TEXT,
	CELL_ICON,
	CELL_HEART,
};

/**
 * struct cell - a character or a picture
 * @kind: which
 * @dots: the picture, a byte for each row, the top row in the highest
 * @ch: the character, or one that serves for the picture if the ROM has it, or 0
 * @plain: what stands for an icon or a heart that gets no slot
 */
struct cell {
	enum cell_kind kind;
	__u64 dots;
	char16_t ch;
	char plain;
};

struct canvas {
	int columns;
	int rows;
	struct cell cell[MAX_ROWS][MAX_COLUMNS];
};

extern const struct cell blank_cell, full_cell;

/* Columns and rows count from 0, and what falls outside is cut off. */
void canvas_clear(struct canvas *canvas);
void canvas_character(struct canvas *canvas, int x, int y, unsigned char latin1);
void canvas_hbar(struct canvas *canvas, int left, int y, long long dots);
void canvas_vbar(struct canvas *canvas, int x, int bottom, long long dots);
void canvas_number(struct canvas *canvas, int left, int number);
bool canvas_icon(struct canvas *canvas, int x, int y, int icon);

#endif
