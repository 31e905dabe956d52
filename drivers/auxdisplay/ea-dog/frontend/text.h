/* SPDX-License-Identifier: GPL-2.0 */
/* Splitting plain text into rows, in the forms in which people type and save it. */
#ifndef EA_DOG_FRONTEND_TEXT_H
#define EA_DOG_FRONTEND_TEXT_H

#include <linux/types.h>

#include "unicode/plain-text.h"

/**
 * struct ea_dog_text_area - the rows that a text is for
 * @screen: the screen that has these rows, or that they cover
 * @rows: the first of them. If it is NULL, the text is read but goes nowhere.
 * @room: how many rows the text may fill
 * @count: how many rows it replaces. That is more than @room if the layout hides some.
 */
struct ea_dog_text_area {
	const struct ea_dog_screen *screen;
	struct ea_dog_row *rows;
	unsigned int room;
	unsigned int count;
};

/**
 * struct ea_dog_text - how far a text has come, which may arrive in several writes
 * @encoding: the encoding of the bytes that come next
 * @rows_done: how many of its rows are complete
 * @in_row: another row has begun
 * @after_cr: the last byte was a CR that ended a row
 * @awaits_lf: a CR ended the last row, so an LF before any text is part of that line end
 * @not_utf8: the last write had bytes that should have been UTF-8, and were not
 * @decoder: the state of the row that has begun
 * @cells: that row so far. The screen has it too, but another writer may change it there.
 */
struct ea_dog_text {
	u8 encoding;
	u8 rows_done;
	bool in_row;
	bool after_cr;
	bool awaits_lf;
	bool not_utf8;
	struct ea_dog_row_decoder decoder;
	u16 cells[EA_DOG_ROW_CELLS];
};

const char *ea_dog_text_validate(const struct ea_dog_text *text, bool continues, unsigned int room,
				 const u8 *bytes, size_t length);
void ea_dog_text_restart(struct ea_dog_text *text);
void ea_dog_text_add(struct ea_dog_text *text, const struct ea_dog_text_area *area, const u8 *bytes,
		     size_t length, u64 now);
void ea_dog_text_clear_rest(const struct ea_dog_text *text, const struct ea_dog_text_area *area,
			    bool later, u64 now);

#endif
