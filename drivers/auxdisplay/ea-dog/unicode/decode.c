// SPDX-License-Identifier: GPL-2.0
/* Decoding bytes into characters, and characters into cells. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "unicode/unicode.h"
#include "model.h"
#include "unicode/decode.h"
#include "unicode/terminal-escapes.h"

#define UTF8_TAIL		0x80
#define UTF8_TAIL_LAST		0xbf
#define UTF8_TAIL_BITS		6
#define UTF8_TAIL_MASK		GENMASK(UTF8_TAIL_BITS - 1, 0)

#define ASCII_DELETE		0x7f
#define LATIN1_FIRST_GRAPHIC	0xa0
#define UNICODE_MICRO		0x00b5
#define UNICODE_MU		0x03bc
#define UNICODE_JOINER		0x200d
#define UNICODE_FIRST_FRACTION	0x2150
#define UNICODE_LAST_FRACTION	0x215f

/* An emoji can be made of several characters, and must still take only one cell. */
enum ea_dog_emoji_state {
	EA_DOG_NO_EMOJI,
	EA_DOG_AFTER_EMOJI,
	EA_DOG_AFTER_JOINER,
	EA_DOG_HALF_A_FLAG,
};

/* Return the length of the sequence that @lead starts, or 0 if it starts none. */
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

static bool utf8_continues(const struct ea_dog_decoder *decoder, u8 byte)
{
	if (byte < UTF8_TAIL || byte > UTF8_TAIL_LAST)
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

/* Return whether @ch is a further part of an emoji that already has its cell. */
static bool ea_dog_continues_emoji(struct ea_dog_decoder *decoder, u32 ch)
{
	enum ea_dog_emoji_state before = decoder->emoji;

	switch (ch) {
	case 0x1f1e6 ... 0x1f1ff:	/* regional indicators, two to a flag */
		decoder->emoji = before == EA_DOG_HALF_A_FLAG ? EA_DOG_NO_EMOJI :
								EA_DOG_HALF_A_FLAG;
		return before == EA_DOG_HALF_A_FLAG;
	case 0x2190 ... 0x2bff:		/* arrows, symbols, dingbats */
	case 0x1f300 ... 0x1faff:	/* pictographs */
		decoder->emoji = EA_DOG_AFTER_EMOJI;
		return before == EA_DOG_AFTER_JOINER;
	default:
		decoder->emoji = EA_DOG_NO_EMOJI;
		return false;
	}
}

static unsigned int ea_dog_to_cells(struct ea_dog_decoder *decoder, u32 ch, u16 *previous,
				    u16 *cells)
{
	if (ch == UNICODE_JOINER && decoder->emoji == EA_DOG_AFTER_EMOJI)
		decoder->emoji = EA_DOG_AFTER_JOINER;
	if (ea_dog_is_invisible(ch) || ea_dog_continues_emoji(decoder, ch))
		return 0;

	/* Without a space, one and a third would read as 11/3. */
	if (ch >= UNICODE_FIRST_FRACTION && ch <= UNICODE_LAST_FRACTION && previous &&
	    *previous >= '0' && *previous <= '9') {
		cells[0] = ' ';
		return 1 + ea_dog_spell(ch, cells + 1);
	}
	if (!ea_dog_is_combining(ch))
		return ea_dog_spell(ch, cells);

	if (previous)
		*previous = ea_dog_compose(*previous, ch);
	return 0;
}

/* Give up on the pending bytes, which become raw codes. Return how many there are. */
static unsigned int ea_dog_decode_end(struct ea_dog_decoder *decoder, u16 *cells)
{
	unsigned int count = decoder->count;

	for (unsigned int i = 0; i < count; i++)
		cells[i] = EA_DOG_RAW(decoder->pending[i]);
	decoder->count = 0;
	decoder->emoji = EA_DOG_NO_EMOJI;
	return count;
}

/* Return whether @byte is an ASCII character that stands for itself. */
static bool ea_dog_is_plain(enum ea_dog_encoding encoding, u8 byte)
{
	return ea_dog_is_codes(encoding) ? byte == ' ' : byte >= ' ' && byte < ASCII_DELETE;
}

/* Return the cell that shows what @code does in the HD44780's ROM A00. */
static u16 ea_dog_hd44780_cell(u8 code)
{
	/*
	 * Programs use 0xe2 for a sharp s and 0xdf for degrees. The shapes that Unicode
	 * lacks, such as a g with a descender or an x with a bar, become near ones.
	 */
	static const u16 from_e0[] = {
		0x03b1, 0x00e4, 0x00df, 0x03b5, 0x00b5, 0x03c3, 0x03c1, 'g', /* αäßεµσρg */
		0x221a, 0x00b9, 'j', 0x00d7, 0x00a2, 0x00a3, 0x00f1, 0x00f6, /* √¹j×¢£ñö */
		'p', 'q', 0x03b8, 0x221e, 0x03a9, 0x00fc, 0x03a3, 0x03c0, /* pqθ∞ΩüΣπ */
		'x', 'y', 0x5343, 0x4e07, 0x5186, 0x00f7, ' ', 0x2588, /* xy千万円÷ █ */
	};

	switch (code) {
	case 0x00 ... 0x0f:
		return EA_DOG_RAW(code % EA_DOG_GLYPHS);
	case ' ' ... '}':
		return code == '\\' ? 0x00a5 : code;	/* ¥ */
	case 0x7e:
		return 0x2192;				/* → */
	case 0x7f:
		return 0x2190;				/* ← */
	case 0xa1 ... 0xde:
		return 0xff61 + code - 0xa1;		/* half-width katakana */
	case 0xdf:
		return 0x00b0;				/* ° */
	case 0xe0 ... 0xff:
		return from_e0[code - 0xe0];
	default:
		return ' ';
	}
}

/* This is a function of its own, so that plain ASCII does not pay for its stack frame. */
static noinline unsigned int ea_dog_decode_other(struct ea_dog_decoder *decoder,
						 enum ea_dog_encoding encoding, u8 byte,
						 u16 *previous, u16 *cells)
{
	bool lead = encoding == EA_DOG_UTF8 && utf8_length(byte);
	unsigned int count = 0;

	if (decoder->count && utf8_continues(decoder, byte)) {
		if (decoder->count + 1U == utf8_length(decoder->pending[0]))
			return ea_dog_to_cells(decoder, utf8_complete(decoder, byte), previous,
					       cells);
		decoder->pending[decoder->count++] = byte;
		return 0;
	}
	if (!decoder->count && encoding == EA_DOG_LATIN1 && byte >= LATIN1_FIRST_GRAPHIC)
		return ea_dog_to_cells(decoder, byte, previous, cells);

	if (decoder->count || !lead)
		count = ea_dog_decode_end(decoder, cells);
	if (lead)
		decoder->pending[decoder->count++] = byte;
	else if (encoding == EA_DOG_HD44780)
		cells[count++] = ea_dog_hd44780_cell(byte);
	else
		cells[count++] = ea_dog_is_plain(encoding, byte) ? byte : EA_DOG_RAW(byte);
	return count;
}

/*
 * Decode one byte, and return how many @cells it completes. A combining accent completes
 * none, and changes the @previous cell instead. If that is NULL, the accent is dropped.
 */
unsigned int ea_dog_decode(struct ea_dog_decoder *decoder, enum ea_dog_encoding encoding,
			   u8 byte, u16 *previous, u16 cells[EA_DOG_DECODE_MAX])
{
	/* A mu before a Latin letter is a unit's prefix. As a capital it would read as mega. */
	if (previous && *previous == UNICODE_MU && isascii(byte) && isalpha(byte))
		*previous = UNICODE_MICRO;

	if (decoder->count || !ea_dog_is_plain(encoding, byte))
		return ea_dog_decode_other(decoder, encoding, byte, previous, cells);

	decoder->emoji = EA_DOG_NO_EMOJI;
	cells[0] = byte;
	return 1;
}

/*
 * In plain text, bytes 0 to 7 are the user's glyphs, and a tab is a space. The other control
 * characters show as "?", and not as whatever the ROM has at their codes.
 */
static u8 ea_dog_replace_control(enum ea_dog_encoding encoding, u8 byte)
{
	if (ea_dog_is_codes(encoding) || byte < EA_DOG_GLYPHS)
		return byte;
	if (byte == '\t')
		return ' ';
	return byte < ' ' || byte == ASCII_DELETE ? '?' : byte;
}

static void ea_dog_row_add(struct ea_dog_row_decoder *row, const u16 *more, unsigned int count,
			   u16 *cells, size_t room)
{
	for (; count && row->width <= room; count--, row->width++) {
		if (row->width < room)
			cells[row->width] = *more++;
	}
}

/*
 * Add a byte of plain text to a row of @cells. An escape sequence is stored as text until
 * its last byte shows that it is to be hidden, and is then taken back. So cells beyond the
 * row's final width may be overwritten, but never more than @room.
 */
void ea_dog_row_feed(struct ea_dog_row_decoder *row, enum ea_dog_encoding encoding, u8 byte,
		     u16 *cells, size_t room)
{
	u16 *previous = row->width && row->width <= room ? &cells[row->width - 1] : NULL;
	enum ea_dog_escape_verdict verdict = EA_DOG_ESCAPE_SHOW;
	u16 more[EA_DOG_DECODE_MAX];
	unsigned int count;

	if (!ea_dog_is_codes(encoding) && (row->escape || byte == EA_DOG_ESC))
		verdict = ea_dog_escape_next(&row->escape, byte);
	if (verdict == EA_DOG_ESCAPE_RETRACT)
		row->width = row->escape_at;
	if (verdict == EA_DOG_ESCAPE_RETRACT || verdict == EA_DOG_ESCAPE_HIDE)
		return;

	byte = ea_dog_replace_control(encoding, byte);
	count = ea_dog_decode(&row->decoder, encoding, byte, previous, more);
	if (verdict == EA_DOG_ESCAPE_BEGIN)
		row->escape_at = row->width + count - 1;
	ea_dog_row_add(row, more, count, cells, room);
}

/* End any unfinished character. Return the row's width, or @room + 1 if the row is too long. */
size_t ea_dog_row_end(struct ea_dog_row_decoder *row, u16 *cells, size_t room)
{
	u16 more[EA_DOG_DECODE_MAX];

	ea_dog_row_add(row, more, ea_dog_decode_end(&row->decoder, more), cells, room);
	return min_t(size_t, row->width, room + 1);
}

/* Decode a whole row of plain text, and return its width as ea_dog_row_end() does. */
size_t ea_dog_decode_row(enum ea_dog_encoding encoding, const u8 *bytes, size_t length,
			 u16 *cells, size_t room)
{
	struct ea_dog_row_decoder row = { };

	while (length--)
		ea_dog_row_feed(&row, encoding, *bytes++, cells, room);
	return ea_dog_row_end(&row, cells, room);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_decode_row);

/*
 * Move the first of the @cells to @first, if no later byte can change it. That lets
 * a caller decode a text of any length in little room.
 */
bool ea_dog_row_take(struct ea_dog_row_decoder *row, u16 *cells, size_t room, u16 *first)
{
	if (row->escape || row->width < 2)
		return false;

	*first = cells[0];
	row->width = min_t(size_t, row->width, room) - 1;
	memmove(cells, cells + 1, row->width * sizeof(*cells));
	return true;
}

/* Encode a character's cell as UTF-8, and return the number of bytes. */
size_t ea_dog_encode(u16 cell, u8 out[EA_DOG_UTF8_MAX])
{
	static const u8 leads[EA_DOG_UTF8_MAX] = { 0x00, 0xc0, 0xe0, 0xf0 };
	u32 ch = cell;
	size_t tails;

	if (cell >= EA_DOG_EMOJI(EA_DOG_FIRST_EMOJI) && cell <= EA_DOG_EMOJI(EA_DOG_LAST_EMOJI))
		ch += EA_DOG_FIRST_EMOJI - EA_DOG_EMOJI(EA_DOG_FIRST_EMOJI);

	tails = (ch >= BIT(7)) + (ch >= BIT(11)) + (ch >= BIT(16));
	for (size_t i = tails; i; i--) {
		out[i] = UTF8_TAIL | (ch & UTF8_TAIL_MASK);
		ch >>= UTF8_TAIL_BITS;
	}
	out[0] = leads[tails] | ch;
	return tails + 1;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_encode);
