// SPDX-License-Identifier: GPL-2.0
/* From bytes to characters, and from characters to cells. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/limits.h>

#include "charset/unicode.h"
#include "model.h"
#include "screen/decode.h"

#define UTF8_TAIL		0x80
#define UTF8_TAIL_LAST		0xbf
#define UTF8_TAIL_BITS		6
#define UTF8_TAIL_MASK		GENMASK(UTF8_TAIL_BITS - 1, 0)

#define ASCII_DELETE		0x7f
#define LATIN1_FIRST_GRAPHIC	0xa0
#define UNICODE_BELL		0x1f514

static bool ea_dog_is_control(u32 ch)
{
	return ch < ' ' || (ch >= ASCII_DELETE && ch < LATIN1_FIRST_GRAPHIC);
}

/* The length of the sequence that @lead starts, or 0 if it starts none. */
static unsigned int utf8_length(u8 lead)
{
	switch (lead) {
	case 0xc2 ... 0xdf:
		return 2;
	case 0xe0 ... 0xef:
		return 3;
	case 0xf0 ... 0xf4:
		return 4;
	default:
		return 0;
	}
}

/* Whether @byte looks like the middle or the end of a character. */
bool ea_dog_is_tail(enum ea_dog_encoding encoding, u8 byte)
{
	return encoding == EA_DOG_UTF8 && byte >= UTF8_TAIL && byte <= UTF8_TAIL_LAST;
}

static bool utf8_continues(const struct ea_dog_decoder *decoder, u8 byte)
{
	if (!ea_dog_is_tail(EA_DOG_UTF8, byte))
		return false;
	if (decoder->count > 1)
		return true;

	switch (decoder->pending[0]) {
	case 0xe0:	/* not overlong */
		return byte >= 0xa0;
	case 0xed:	/* no surrogate */
		return byte < 0xa0;
	case 0xf0:	/* not overlong */
		return byte >= 0x90;
	case 0xf4:	/* not beyond Unicode */
		return byte < 0x90;
	default:
		return true;
	}
}

static u32 utf8_complete(struct ea_dog_decoder *decoder, u8 last)
{
	u32 ch = decoder->pending[0] & (UTF8_TAIL_MASK >> decoder->count);

	for (unsigned int i = 1; i < decoder->count; i++)
		ch = ch << UTF8_TAIL_BITS | (decoder->pending[i] & UTF8_TAIL_MASK);
	decoder->count = 0;
	return ch << UTF8_TAIL_BITS | (last & UTF8_TAIL_MASK);
}

/* Give up on the pending bytes, which become raw codes. Returns how many are in @out. */
unsigned int ea_dog_decode_end(struct ea_dog_decoder *decoder, u32 out[EA_DOG_UTF8_MAX])
{
	unsigned int count = decoder->count;

	for (unsigned int i = 0; i < count; i++)
		out[i] = EA_DOG_RAW(decoder->pending[i]);
	decoder->count = 0;
	return count;
}

/* Take one byte. Returns how many characters and raw codes that completes in @out. */
unsigned int ea_dog_decode(struct ea_dog_decoder *decoder, enum ea_dog_encoding encoding,
			   u8 byte, u32 out[EA_DOG_UTF8_MAX])
{
	unsigned int count;

	if (decoder->count && utf8_continues(decoder, byte)) {
		if (decoder->count + 1 < utf8_length(decoder->pending[0])) {
			decoder->pending[decoder->count++] = byte;
			return 0;
		}
		out[0] = utf8_complete(decoder, byte);
		return 1;
	}

	count = ea_dog_decode_end(decoder, out);
	if (encoding == EA_DOG_UTF8 && utf8_length(byte))
		decoder->pending[decoder->count++] = byte;
	else if (ea_dog_is_control(byte) || (encoding == EA_DOG_RAW_CODES && byte != ' ') ||
		 (encoding == EA_DOG_UTF8 && byte >= UTF8_TAIL))
		out[count++] = EA_DOG_RAW(byte);
	else
		out[count++] = byte;
	return count;
}

/* Returns true if @ch takes a @cell. An accent changes @previous instead, which may be NULL. */
bool ea_dog_to_cell(u32 ch, u16 *previous, u16 *cell)
{
	if (ch < ASCII_DELETE || ea_dog_is_raw(ch)) {
		*cell = ch;
		return true;
	}
	if (ea_dog_is_invisible(ch))
		return false;
	if (ea_dog_is_combining(ch)) {
		if (previous)
			*previous = ea_dog_compose(*previous, ch);
		return false;
	}

	if (ch == UNICODE_BELL)
		*cell = EA_DOG_BELL;
	else
		*cell = ch > U16_MAX ? EA_DOG_REPLACEMENT : ea_dog_plain(ch);
	return true;
}

/* In plain text a tab is a space, and no other control character picks a shape from the ROM. */
static u8 ea_dog_tame(enum ea_dog_encoding encoding, u8 byte)
{
	if (encoding == EA_DOG_RAW_CODES || byte < EA_DOG_GLYPHS || byte > ASCII_DELETE)
		return byte;
	if (byte == '\t')
		return ' ';
	return ea_dog_is_control(byte) ? '?' : byte;
}

/* Decode one row of plain text. Returns its width, or @room + 1 if that is more than @room. */
size_t ea_dog_decode_row(enum ea_dog_encoding encoding, const u8 *bytes, size_t length,
			 u16 *cells, size_t room)
{
	struct ea_dog_decoder decoder = { };
	size_t width = 0;

	for (size_t at = 0; at <= length; at++) {
		u32 chars[EA_DOG_UTF8_MAX];
		unsigned int count;
		u16 cell;

		if (at < length)
			count = ea_dog_decode(&decoder, encoding, ea_dog_tame(encoding, bytes[at]),
					      chars);
		else
			count = ea_dog_decode_end(&decoder, chars);

		for (unsigned int i = 0; i < count; i++) {
			if (!ea_dog_to_cell(chars[i], width ? &cells[width - 1] : NULL, &cell))
				continue;
			if (width == room)
				return room + 1;
			cells[width++] = cell;
		}
	}
	return width;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_decode_row);

/* A character's cell as UTF-8. Returns the number of bytes. */
size_t ea_dog_encode(u16 cell, u8 out[EA_DOG_UTF8_MAX])
{
	static const u8 leads[EA_DOG_UTF8_MAX] = { 0x00, 0xc0, 0xe0, 0xf0 };
	u32 ch = cell == EA_DOG_BELL ? UNICODE_BELL : cell;
	size_t tails = (ch >= BIT(7)) + (ch >= BIT(11)) + (ch >= BIT(16));

	for (size_t i = tails; i; i--) {
		out[i] = UTF8_TAIL | (ch & UTF8_TAIL_MASK);
		ch >>= UTF8_TAIL_BITS;
	}
	out[0] = leads[tails] | ch;
	return tails + 1;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_encode);
