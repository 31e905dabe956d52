/* SPDX-License-Identifier: GPL-2.0 */
/* A row of text for the driver, and the cells that it takes on the glass. */
#ifndef CELLS_H
#define CELLS_H

#include <wchar.h>

#include "display.h"

/* A character and its marks. So many in every column are within DISPLAY_ROW_BYTES. */
#define CLUSTER_MAX	8

struct row {
	enum display_encoding encoding;
	size_t length;
	char text[DISPLAY_ROW_BYTES];
};

int character_columns(wchar_t ch);
bool row_add(struct row *row, const wchar_t *chars, size_t count);
int row_cells(const struct row *row);
wchar_t one_cell_stand_in(const wchar_t *chars, size_t count);
void frame_add(struct frame *frame, const struct row *row);

#endif
