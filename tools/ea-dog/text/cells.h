/* SPDX-License-Identifier: GPL-2.0 */
/* A row of text for the driver, and the cells that it takes on the glass. */
#ifndef CELLS_H
#define CELLS_H

#include <wchar.h>

#include "display.h"

/* The driver refuses a write of 4096 bytes or more, and four rows must fit into one write. */
#define ROW_BYTES	1000
/* A row can scroll through this many cells. */
#define ROW_CELLS	256
/*
 * A character and its combining marks are cut to this many. With that many in every column, a row
 * still fits into ROW_BYTES.
 */
#define CLUSTER_MAX	8

struct row {
	enum display_encoding encoding;
	/* The encoding lacks one of the characters, so another stands in its place. */
	bool reduced;
	size_t length;
	char text[ROW_BYTES];
};

int character_columns(wchar_t ch);
bool row_add(struct row *row, const wchar_t *chars, size_t count);
int row_cells(const struct row *row);
void row_copy_cells(struct row *row, const struct row *from, int first, int count);
wchar_t one_cell_stand_in(const wchar_t *chars, size_t count);

#endif
