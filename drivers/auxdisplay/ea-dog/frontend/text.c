// SPDX-License-Identifier: GPL-2.0
/* Rows from plain text, as people type and save it. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/stringify.h>

#include "frontend/text.h"

#define UTF16_MARK_LE		"\xff\xfe"
#define UTF16_MARK_BE		"\xfe\xff"
#define UTF16_UNIT		2
/* NUL is also glyph 0, so it takes this many letters or digits between NULs to be sure. */
#define UTF16_EVIDENCE		3

/**
 * struct ea_dog_text_pass - one pass over some bytes
 * @text: where they continue
 * @screen: what they are for
 * @trial: only see if they fit
 * @now: the time
 * @cells: the row so far
 */
struct ea_dog_text_pass {
	struct ea_dog_text *text;
	struct ea_dog_screen *screen;
	bool trial;
	u64 now;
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

static unsigned int ea_dog_text_room(const struct ea_dog_text *text,
				     const struct ea_dog_screen *screen)
{
	return text->target == EA_DOG_ALL_ROWS ? ea_dog_screen_rows(screen) : 1;
}

static unsigned int ea_dog_text_y(const struct ea_dog_text *text)
{
	return text->target == EA_DOG_ALL_ROWS ? text->ended : text->target;
}

/* Put the row on the screen as it is so far. Returns NULL, or why it does not fit. */
static const char *ea_dog_text_put_row(struct ea_dog_text_pass *pass)
{
	struct ea_dog_text *text = pass->text;
	struct ea_dog_screen *screen = pass->screen;
	struct ea_dog_row_decoder decoder = text->decoder;
	size_t width = ea_dog_row_end(&decoder, pass->cells, EA_DOG_ROW_CELLS);
	unsigned int y = ea_dog_text_y(text);

	if (width > EA_DOG_ROW_CELLS)
		return "a row has more than " __stringify(EA_DOG_ROW_CELLS) " characters";

	/* Trailing spaces would only make the row scroll. */
	while (width && pass->cells[width - 1] == ' ')
		width--;

	if (text->ended >= ea_dog_text_room(text, screen))
		return width ? "it has more rows than there is room for" : NULL;
	if (pass->trial)
		return NULL;

	ea_dog_scroll_set_row(screen, y, pass->cells, width, pass->now);
	screen->row[y].kept = text->target != EA_DOG_ALL_ROWS;

	while (width-- && text->encoding == EA_DOG_UTF8)
		text->not_utf8 |= ea_dog_is_raw(pass->cells[width]) && !isascii(pass->cells[width]);
	return NULL;
}

/* Fetch the start of an unfinished row from the screen, and put its trailing spaces back. */
static void ea_dog_text_resume_row(struct ea_dog_text_pass *pass)
{
	const struct ea_dog_text *text = pass->text;
	const struct ea_dog_row *row;

	memset16(pass->cells, ' ', text->decoder.width);
	if (!text->in_row || text->ended >= ea_dog_text_room(text, pass->screen))
		return;

	row = &pass->screen->row[ea_dog_text_y(text)];
	memcpy(pass->cells, row->cell, row->width * sizeof(*row->cell));
}

/* Among raw codes a CR is one of them, unless the row ends there anyway. */
static bool ea_dog_text_ends_row(enum ea_dog_encoding encoding, const u8 *next, const u8 *end)
{
	if (*next != '\r')
		return *next == '\n';

	return !ea_dog_is_codes(encoding) || next + 1 == end || next[1] == '\n';
}

/* As in "\r\e[K50%", a CR before a row's text only returns to its start. */
static bool ea_dog_text_returns(const struct ea_dog_text *text, u8 byte)
{
	struct ea_dog_row_decoder decoder = text->decoder;

	return byte == '\r' && !text->after_cr && !ea_dog_row_end(&decoder, NULL, 0);
}

static const char *ea_dog_text_run(struct ea_dog_text *text, struct ea_dog_screen *screen,
				   const u8 *next, size_t length, bool trial, u64 now)
{
	struct ea_dog_text_pass pass = { text, screen, trial, now };
	const u8 *end = next + length;

	ea_dog_text_resume_row(&pass);
	for (; next < end; next++) {
		bool completes_crlf = text->after_cr && *next == '\n';
		bool returns = ea_dog_text_returns(text, *next);
		const char *refusal;

		text->after_cr = false;
		if (completes_crlf)
			continue;

		if (!ea_dog_text_ends_row(text->encoding, next, end)) {
			ea_dog_row_feed(&text->decoder, text->encoding, *next, pass.cells,
					EA_DOG_ROW_CELLS);
			text->in_row = true;
			continue;
		}

		if (returns) {
			text->decoder = (struct ea_dog_row_decoder){ };
			continue;
		}

		refusal = ea_dog_text_put_row(&pass);
		if (refusal)
			return refusal;

		text->ended = min(text->ended + 1, EA_DOG_MAX_ROWS);
		text->in_row = false;
		text->after_cr = *next == '\r';
		text->decoder = (struct ea_dog_row_decoder){ };
	}
	return text->in_row ? ea_dog_text_put_row(&pass) : NULL;
}

/* Return why @text cannot go on with these bytes, or NULL if it can. This changes nothing. */
const char *ea_dog_text_refusal(const struct ea_dog_text *text, struct ea_dog_screen *screen,
				const u8 *bytes, size_t length)
{
	struct ea_dog_text copy = *text;

	if (!ea_dog_is_codes(text->encoding) && ea_dog_text_is_utf16(bytes, length))
		return "it is UTF-16; save it as UTF-8";

	return ea_dog_text_run(&copy, screen, bytes, length, true, 0);
}

/* Go on with bytes that ea_dog_text_refusal() has passed. */
void ea_dog_text_add(struct ea_dog_text *text, struct ea_dog_screen *screen, const u8 *bytes,
		     size_t length, u64 now)
{
	text->not_utf8 = false;
	ea_dog_text_run(text, screen, bytes, length, false, now);
}

/* Start @text with bytes that have been passed. The rows that they miss may @linger. */
void ea_dog_text_replace(struct ea_dog_text *text, struct ea_dog_screen *screen, const u8 *bytes,
			 size_t length, bool linger, u64 now)
{
	unsigned int reached;

	if (text->target == EA_DOG_ALL_ROWS || text->target == screen->y)
		ea_dog_screen_end_character(screen);

	ea_dog_text_run(text, screen, bytes, length, false, now);
	if (text->target != EA_DOG_ALL_ROWS)
		return;

	ea_dog_screen_drop_erased(screen);
	reached = min_t(unsigned int, text->ended + text->in_row, ea_dog_screen_rows(screen));
	for (unsigned int y = reached; y < EA_DOG_MAX_ROWS; y++)
		ea_dog_screen_erase_row(screen, y, now);
	if (!linger)
		ea_dog_screen_drop_erased(screen);
	screen->shift = 0;
}
