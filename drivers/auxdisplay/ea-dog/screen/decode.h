/* SPDX-License-Identifier: GPL-2.0 */
/* From bytes to characters, and from characters to cells. No I/O. */
#ifndef EA_DOG_DECODE_H
#define EA_DOG_DECODE_H

#include <linux/types.h>

#include "charset/unicode.h"

/*
 * A cell is a u16: a character as in charset/unicode.h, or a raw ROM code, kept
 * among the surrogates, which valid UTF-8 never yields.
 */
#define EA_DOG_RAW(code)	(0xd800 | (code))

#define EA_DOG_UTF8_MAX		4
/* The cells that one byte can complete: a space and a spelling, or a broken sequence's bytes. */
#define EA_DOG_DECODE_MAX	(1 + EA_DOG_LONGEST_SPELLING)

enum ea_dog_encoding {
	EA_DOG_UTF8,
	EA_DOG_LATIN1,
	EA_DOG_RAW_CODES,
};

/* The start of a UTF-8 sequence, and the state of an emoji sequence. */
struct ea_dog_decoder {
	u8 pending[EA_DOG_UTF8_MAX - 1];
	u8 count;
	u8 emoji;
};

/**
 * struct ea_dog_row_decoder - plain text on its way into a row; zeroed at the start
 * @decoder: the unfinished character
 * @escape: the state of an escape sequence, or 0
 * @escape_at: the cell where that began
 * @width: cells so far; more than there is room for once the row is too long
 */
struct ea_dog_row_decoder {
	struct ea_dog_decoder decoder;
	u8 escape;
	unsigned int escape_at;
	unsigned int width;
};

static inline bool ea_dog_is_raw(u32 ch)
{
	return ch >= EA_DOG_RAW(0) && ch <= EA_DOG_RAW(0xff);
}

unsigned int ea_dog_decode(struct ea_dog_decoder *decoder, enum ea_dog_encoding encoding,
			   u8 byte, u16 *previous, u16 cells[EA_DOG_DECODE_MAX]);
unsigned int ea_dog_decode_end(struct ea_dog_decoder *decoder, u16 cells[EA_DOG_DECODE_MAX]);
void ea_dog_row_feed(struct ea_dog_row_decoder *row, enum ea_dog_encoding encoding, u8 byte,
		     u16 *cells, size_t room);
size_t ea_dog_row_end(struct ea_dog_row_decoder *row, u16 *cells, size_t room);
bool ea_dog_row_take(struct ea_dog_row_decoder *row, u16 *cells, size_t room, u16 *first);
size_t ea_dog_decode_row(enum ea_dog_encoding encoding, const u8 *bytes, size_t length,
			 u16 *cells, size_t room);
size_t ea_dog_encode(u16 cell, u8 out[EA_DOG_UTF8_MAX]);

#endif
