/* SPDX-License-Identifier: GPL-2.0 */
/* A row of text for the driver, and the cells that it takes on the glass. */
#ifndef CELLS_H
#define CELLS_H

#include <wchar.h>

#include "display.h"

/* The driver refuses a whole page. */
#define ROW_BYTES	1000
/* The most that a row can scroll through */
#define ROW_CELLS	256
/* A character and its marks. So many in every column are within ROW_BYTES. */
#define CLUSTER_MAX	8

struct row {
	enum display_encoding encoding;
	/* The encoding lacks one of the characters, which has been replaced. */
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
