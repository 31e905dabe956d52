/* SPDX-License-Identifier: GPL-2.0 */
/* From bytes to characters, and from characters to cells. No I/O. */
#ifndef EA_DOG_DECODE_H
#define EA_DOG_DECODE_H

#include <linux/types.h>

/*
 * A cell is a u16: a character of the Basic Multilingual Plane, or a raw ROM
 * code, kept among the surrogates, which valid UTF-8 never yields.
 */
#define EA_DOG_RAW(code)	(0xd800 | (code))
#define EA_DOG_REPLACEMENT	0xfffd

#define EA_DOG_UTF8_MAX		4

enum ea_dog_encoding {
	EA_DOG_UTF8,
	EA_DOG_LATIN1,
	EA_DOG_RAW_CODES,
};

/* The start of a UTF-8 sequence. */
struct ea_dog_decoder {
	u8 pending[EA_DOG_UTF8_MAX - 1];
	u8 count;
};

static inline bool ea_dog_is_raw(u32 ch)
{
	return ch >= EA_DOG_RAW(0) && ch <= EA_DOG_RAW(0xff);
}

bool ea_dog_is_tail(enum ea_dog_encoding encoding, u8 byte);
unsigned int ea_dog_decode(struct ea_dog_decoder *decoder, enum ea_dog_encoding encoding,
			   u8 byte, u32 out[EA_DOG_UTF8_MAX]);
unsigned int ea_dog_decode_end(struct ea_dog_decoder *decoder, u32 out[EA_DOG_UTF8_MAX]);
bool ea_dog_to_cell(u32 ch, u16 *previous, u16 *cell);
size_t ea_dog_decode_row(enum ea_dog_encoding encoding, const u8 *bytes, size_t length,
			 u16 *cells, size_t room);
size_t ea_dog_encode(u16 cell, u8 out[EA_DOG_UTF8_MAX]);

#endif
