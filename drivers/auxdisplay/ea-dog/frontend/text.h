/* SPDX-License-Identifier: GPL-2.0 */
/* Rows from plain text, as people type and save it. */
#ifndef EA_DOG_TEXT_H
#define EA_DOG_TEXT_H

#include <linux/types.h>

#include "unicode/plain-text.h"

/* This stands in place of the number of one row. */
#define EA_DOG_ALL_ROWS		EA_DOG_MAX_ROWS

/**
 * struct ea_dog_text - the state of a text that arrives in several writes
 * @target: the row that it is for, or EA_DOG_ALL_ROWS
 * @encoding: of the bytes that come next
 * @ended: rows that it has ended
 * @in_row: it has begun another
 * @after_cr: it ends in a CR, to which an LF would belong
 * @not_utf8: what was last added has bytes that should be UTF-8, and are not
 * @decoder: of the row that it has begun
 */
struct ea_dog_text {
	u8 target;
	u8 encoding;
	u8 ended;
	bool in_row;
	bool after_cr;
	bool not_utf8;
	struct ea_dog_row_decoder decoder;
};

const char *ea_dog_text_refusal(const struct ea_dog_text *text, struct ea_dog_screen *screen,
				const u8 *bytes, size_t length);
void ea_dog_text_add(struct ea_dog_text *text, struct ea_dog_screen *screen, const u8 *bytes,
		     size_t length, u64 now);
void ea_dog_text_replace(struct ea_dog_text *text, struct ea_dog_screen *screen, const u8 *bytes,
			 size_t length, bool linger, u64 now);

#endif
