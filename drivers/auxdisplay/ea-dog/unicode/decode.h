/* SPDX-License-Identifier: GPL-2.0 */
/* Decoding bytes into characters, and characters into cells. */
#ifndef EA_DOG_DECODE_H
#define EA_DOG_DECODE_H

#include <linux/types.h>

#include "screen/cell.h"
#include "unicode/encoding.h"
#include "unicode/unicode.h"

/* One byte gives at most this many cells, as when ⅓ after a digit becomes a space and "1/3". */
#define EA_DOG_DECODE_MAX	(1 + EA_DOG_LONGEST_SPELLING)

/* This holds the bytes of an unfinished UTF-8 character, and an enum ea_dog_emoji_state. */
struct ea_dog_decoder {
	u8 pending[EA_DOG_UTF8_MAX - 1];
	u8 count;
	u8 emoji;
};

/**
 * struct ea_dog_row_decoder - the state of decoding one row of plain text, which starts zeroed
 * @decoder: the unfinished character
 * @escape: the state of a terminal's escape sequence, or 0 outside one
 * @escape_at: the cell at which that sequence began
 * @width: the number of cells so far. It stops at one more than there is room for.
 */
struct ea_dog_row_decoder {
	struct ea_dog_decoder decoder;
	u8 escape;
	unsigned int escape_at;
	unsigned int width;
};

unsigned int ea_dog_decode(struct ea_dog_decoder *decoder, enum ea_dog_encoding encoding,
			   u8 byte, u16 *previous, u16 cells[EA_DOG_DECODE_MAX]);

/* These work on the decoder of a row, and not on a screen's struct ea_dog_row. */
void ea_dog_row_feed(struct ea_dog_row_decoder *row, enum ea_dog_encoding encoding, u8 byte,
		     u16 *cells, size_t room);
size_t ea_dog_row_end(struct ea_dog_row_decoder *row, u16 *cells, size_t room);
bool ea_dog_row_take(struct ea_dog_row_decoder *row, u16 *cells, size_t room, u16 *first);

size_t ea_dog_decode_row(enum ea_dog_encoding encoding, const u8 *bytes, size_t length,
			 u16 *cells, size_t room);
size_t ea_dog_encode(u16 cell, u8 out[EA_DOG_UTF8_MAX]);

#endif
