// SPDX-License-Identifier: GPL-2.0
/* Splitting plain text into rows, in the forms in which people type and save it. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/stringify.h>

#include "frontend/text.h"

#define UTF16_MARK_LE		"\xff\xfe"
#define UTF16_MARK_BE		"\xfe\xff"
#define UTF16_UNIT		2
/* A NUL is also glyph 0, so a text must have this many letters between NULs to count as UTF-16. */
#define UTF16_EVIDENCE		3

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

/* Put the present row into @area, as far as it has come. Return NULL, or why it does not fit. */
static const char *ea_dog_text_put_row(struct ea_dog_text *text,
				       const struct ea_dog_text_area *area, u64 now)
{
	/* The next write may finish a character, so the row is ended on a copy of the decoder. */
	struct ea_dog_row_decoder decoder = text->decoder;
	size_t width = ea_dog_row_end(&decoder, text->cells, EA_DOG_ROW_CELLS);

	if (width > EA_DOG_ROW_CELLS)
		return "a row has more than " __stringify(EA_DOG_ROW_CELLS) " characters";

	/* Trailing spaces would only make the row scroll. */
	while (width && text->cells[width - 1] == ' ')
		width--;

	if (text->rows_done >= area->room)
		return width ? "it has more rows than there is room for" : NULL;
	if (!area->rows)
		return NULL;

	ea_dog_scroll_set_row(area->screen, &area->rows[text->rows_done], text->cells, width, now);

	while (width-- && text->encoding == EA_DOG_UTF8)
		text->not_utf8 |= ea_dog_is_raw(text->cells[width]) && !isascii(text->cells[width]);
	return NULL;
}

/* In an encoding of ROM codes, a CR is a character unless an LF or the end of the write follows. */
static bool ea_dog_text_is_line_end(enum ea_dog_encoding encoding, const u8 *next, const u8 *end)
{
	if (*next != '\r')
		return *next == '\n';

	return !ea_dog_is_codes(encoding) || next + 1 == end || next[1] == '\n';
}

static bool ea_dog_text_row_is_empty(const struct ea_dog_text *text)
{
	struct ea_dog_row_decoder decoder = text->decoder;

	return !ea_dog_row_end(&decoder, NULL, 0);
}

/* A program that colours a line of a Windows file puts the colour's end between CR and LF. */
static bool ea_dog_text_completes_crlf(const struct ea_dog_text *text, u8 byte)
{
	return byte == '\n' && text->awaits_lf && ea_dog_text_row_is_empty(text);
}

static void ea_dog_text_start_row(struct ea_dog_text *text, bool after_cr)
{
	text->in_row = false;
	text->after_cr = after_cr;
	text->awaits_lf = after_cr;
	text->decoder = (struct ea_dog_row_decoder){ };
}

/*
 * Programs that show progress start each line with a CR, as in "\r\e[K50%". Such a CR, with
 * nothing in its row before it, ends no row. It does end one if it directly follows a CR
 * that ended a row, so "a\r\rb" has an empty row in the middle.
 */
static bool ea_dog_text_is_leading_cr(const struct ea_dog_text *text, u8 byte)
{
	return byte == '\r' && !text->after_cr && ea_dog_text_row_is_empty(text);
}

/* Return NULL, or why the bytes do not fit. The rows before the one at fault have been put. */
static const char *ea_dog_text_parse(struct ea_dog_text *text, const struct ea_dog_text_area *area,
				     const u8 *next, size_t length, u64 now)
{
	const u8 *end = next + length;

	for (; next < end; next++) {
		bool leading_cr = ea_dog_text_is_leading_cr(text, *next);
		const char *reason;

		text->after_cr = false;
		if (ea_dog_text_completes_crlf(text, *next)) {
			ea_dog_text_start_row(text, false);
			continue;
		}

		if (!ea_dog_text_is_line_end(text->encoding, next, end)) {
			ea_dog_row_feed(&text->decoder, text->encoding, *next, text->cells,
					EA_DOG_ROW_CELLS);
			text->in_row = true;
			continue;
		}

		if (leading_cr) {
			text->decoder = (struct ea_dog_row_decoder){ };
			continue;
		}

		reason = ea_dog_text_put_row(text, area, now);
		if (reason)
			return reason;

		text->rows_done = min(text->rows_done + 1, EA_DOG_MAX_ROWS);
		ea_dog_text_start_row(text, *next == '\r');
	}
	return text->in_row ? ea_dog_text_put_row(text, area, now) : NULL;
}

/* Go back to the start of the first row. The encoding stays. */
void ea_dog_text_restart(struct ea_dog_text *text)
{
	text->rows_done = 0;
	ea_dog_text_start_row(text, false);
}

/*
 * Try the bytes on a copy of @text, as a piece that @continues it or else as a new text.
 * Return NULL if they make a valid text of up to @room rows, and otherwise the reason.
 */
const char *ea_dog_text_validate(const struct ea_dog_text *text, bool continues, unsigned int room,
				 const u8 *bytes, size_t length)
{
	const struct ea_dog_text_area nowhere = { .room = room };
	struct ea_dog_text copy = *text;

	if (!ea_dog_is_codes(text->encoding) && ea_dog_text_is_utf16(bytes, length))
		return "it is UTF-16; save it as UTF-8";

	if (!continues)
		ea_dog_text_restart(&copy);
	return ea_dog_text_parse(&copy, &nowhere, bytes, length, 0);
}

/* Write bytes that ea_dog_text_validate() has accepted. */
void ea_dog_text_add(struct ea_dog_text *text, const struct ea_dog_text_area *area, const u8 *bytes,
		     size_t length, u64 now)
{
	ea_dog_text_parse(text, area, bytes, length, now);
}

/* Clear the rows of @area that @text has not reached, either at once or a moment @later. */
void ea_dog_text_clear_rest(const struct ea_dog_text *text, const struct ea_dog_text_area *area,
			    bool later, u64 now)
{
	unsigned int reached = min_t(unsigned int, text->rows_done + text->in_row, area->room);

	for (unsigned int y = reached; area->rows && y < area->count; y++) {
		if (later)
			ea_dog_row_clear_later(&area->rows[y], area->screen->model->columns, now);
		else
			ea_dog_row_blank(&area->rows[y]);
	}
}
