// SPDX-License-Identifier: GPL-2.0
/* A whole screen from plain text, as people type and save it. */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/string.h>

#include "screen/screen.h"
#include "screen/text.h"

#define UTF16_MARK_LE		"\xff\xfe"
#define UTF16_MARK_BE		"\xfe\xff"
#define UTF16_UNIT		2
/* NUL is also glyph 0, so it takes this many letters or digits between NULs to be sure. */
#define UTF16_EVIDENCE		3

struct ea_dog_text {
	const u8 *next;
	const u8 *end;
	enum ea_dog_encoding encoding;
	u16 cells[EA_DOG_ROW_CELLS];
};

static bool ea_dog_text_is_utf16(const u8 *text, size_t length)
{
	unsigned int letters = 0;
	bool big_endian;

	if (length < UTF16_UNIT)
		return false;
	if (!memcmp(text, UTF16_MARK_LE, UTF16_UNIT) || !memcmp(text, UTF16_MARK_BE, UTF16_UNIT))
		return true;
	if (length % UTF16_UNIT)
		return false;

	big_endian = !text[0];
	for (; length; text += UTF16_UNIT, length -= UTF16_UNIT) {
		if (text[!big_endian])
			return false;
		letters += isalnum(text[big_endian]);
	}
	return letters >= UTF16_EVIDENCE;
}

/*
 * Decode the next row into text->cells, or an empty one when none is left.
 * Returns its width without trailing spaces, which would only make it scroll,
 * or more than EA_DOG_ROW_CELLS if it is too long.
 */
static size_t ea_dog_text_next_row(struct ea_dog_text *text)
{
	const u8 *start = text->next;
	const u8 *feed = memchr(start, '\n', text->end - start);
	const u8 *end = feed ?: text->end;
	size_t width;

	text->next = feed ? feed + 1 : end;
	if (end > start && end[-1] == '\r')
		end--;

	width = ea_dog_decode_row(text->encoding, start, end - start, text->cells,
				  EA_DOG_ROW_CELLS);
	while (width && width <= EA_DOG_ROW_CELLS && text->cells[width - 1] == ' ')
		width--;
	return width;
}

/* Why @screen cannot take this text, or NULL if it can. */
const char *ea_dog_text_refusal(const struct ea_dog_screen *screen, const u8 *bytes, size_t length)
{
	struct ea_dog_text text = { bytes, bytes + length, screen->encoding };

	if (screen->encoding != EA_DOG_RAW_CODES && ea_dog_text_is_utf16(bytes, length))
		return "it is UTF-16; save it as UTF-8";

	for (unsigned int y = 0; text.next < text.end; y++) {
		size_t width = ea_dog_text_next_row(&text);

		if (width > EA_DOG_ROW_CELLS)
			return "a row has more than 256 characters";
		if (width && y >= ea_dog_screen_rows(screen))
			return "it has more rows than the display";
	}
	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_text_refusal);

/*
 * Replace every row with a text that ea_dog_text_refusal() has passed. Returns
 * false if it was taken for UTF-8 and is not, so that it has raw codes in it.
 */
bool ea_dog_text_set(struct ea_dog_screen *screen, const u8 *bytes, size_t length, u64 now)
{
	struct ea_dog_text text = { bytes, bytes + length, screen->encoding };
	bool valid = true;

	ea_dog_screen_end_character(screen);
	screen->shift = 0;
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		size_t width = ea_dog_text_next_row(&text);

		ea_dog_screen_set_row(screen, y, text.cells, width, now);
		while (width--)
			valid &= !ea_dog_is_raw(text.cells[width]) || isascii(text.cells[width]);
	}
	return valid || screen->encoding != EA_DOG_UTF8;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_text_set);
