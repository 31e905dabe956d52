// SPDX-License-Identifier: GPL-2.0
/*
 * A row of text for the driver, and the cells that it takes on the glass
 *
 * Those are not a terminal's columns: "℃" has one column and takes two cells, and "Ａ" has two
 * and takes one. The driver's own decoder is built in to count them.
 */

#include <err.h>
#include <iconv.h>
#include <wctype.h>

#include "cells.h"
#include "model.h"
#include "unicode/decode.h"

static_assert(DISPLAY_MAX_ROWS == EA_DOG_MAX_ROWS && DISPLAY_MAX_COLUMNS == EA_DOG_MAX_COLUMNS,
	      "the command must have room for the driver's largest module");

/* More than fit any row, even with the last character still to be taken back */
#define CELLS_MAX	(ROW_CELLS + DISPLAY_MAX_COLUMNS)

static const struct {
	const char *iconv;
	enum ea_dog_encoding driver;
} encodings[] = {
	[DISPLAY_UTF8] = { "UTF-8//TRANSLIT", EA_DOG_UTF8 },
	[DISPLAY_LATIN1] = { "ISO-8859-1//TRANSLIT", EA_DOG_LATIN1 },
	[DISPLAY_HD44780] = { "ASCII//TRANSLIT", EA_DOG_HD44780 },
	/* Letters, digits and most signs have their ASCII codes in every ROM. */
	[DISPLAY_RAW] = { "ASCII//TRANSLIT", EA_DOG_RAW_CODES },
};

/* On a terminal, as programs reckon it: 0, 1 or 2. */
int character_columns(wchar_t ch)
{
	int columns = wcwidth(ch);

	return columns < 0 ? 1 : columns;
}

static iconv_t encoder(enum display_encoding encoding)
{
	static iconv_t opened[ARRAY_SIZE(encodings)];

	if (!opened[encoding])
		opened[encoding] = iconv_open(encodings[encoding].iconv, "WCHAR_T");
	if (opened[encoding] == (iconv_t)-1)
		errx(EXIT_FAILURE, "iconv lacks %s; set the display's encoding to utf8",
		     encodings[encoding].iconv);
	return opened[encoding];
}

static size_t row_decode(const struct row *row, u16 cells[CELLS_MAX])
{
	return ea_dog_decode_row(encodings[row->encoding].driver, (const u8 *)row->text,
				 row->length, cells, CELLS_MAX);
}

static bool row_encode(struct row *row, const wchar_t *chars, size_t count)
{
	size_t left = count * sizeof(*chars), room = sizeof(row->text) - row->length;
	char *from = (char *)chars, *to = row->text + row->length;
	size_t replaced = iconv(encoder(row->encoding), &from, &left, &to, &room);

	if (replaced == (size_t)-1)
		return false;

	row->reduced |= replaced && row->encoding != DISPLAY_UTF8;
	row->length = to - row->text;
	return true;
}

/* iconv does not know this ROM, so the driver is asked what each code shows. Returns 0 if none. */
static u8 hd44780_code(wchar_t ch)
{
	static u16 shown[UCHAR_MAX + 1];

	for (int code = '!'; code <= UCHAR_MAX; code++) {
		if (!shown[code])
			ea_dog_decode_row(EA_DOG_HD44780, &(u8){ code }, 1, &shown[code], 1);
		if (shown[code] == ch && ch > ' ')
			return code;
	}
	return 0;
}

static bool row_encode_hd44780(struct row *row, const wchar_t *cells, size_t count)
{
	size_t length = row->length;

	for (const wchar_t *cell = cells; cell < cells + count; cell++) {
		u8 code = hd44780_code(*cell);
		/* The ROM has other shapes at the codes of the backslash and the tilde. */
		bool displaced = !code && *cell > ' ' && isascii(*cell);

		row->reduced |= displaced;
		if (code && row->length < sizeof(row->text)) {
			row->text[row->length++] = code;
		} else if (!row_encode(row, displaced ? L"?" : cell, 1)) {
			row->length = length;
			return false;
		}
	}
	return true;
}

/* What the driver makes of these in UTF-8. Returns the number of @cells. */
static size_t to_cells(const wchar_t *chars, size_t count, wchar_t cells[CELLS_MAX])
{
	struct row row = { .encoding = DISPLAY_UTF8 };
	u16 codes[CELLS_MAX];

	row_encode(&row, chars, count);
	count = row_decode(&row, codes);
	if (count > CELLS_MAX)
		count = CELLS_MAX;

	for (size_t i = 0; i < count; i++) {
		/* The driver keeps glyphs, and characters that need more bits, as surrogates. */
		bool surrogate = codes[i] >= 0xd800 && codes[i] <= 0xdfff;

		if (ea_dog_is_raw(codes[i]))
			cells[i] = (u8)codes[i];
		else
			cells[i] = surrogate ? '?' : codes[i];
	}
	return count;
}

/* Returns false, and adds nothing, if the row has no room for their bytes. */
bool row_add(struct row *row, const wchar_t *chars, size_t count)
{
	wchar_t cells[CELLS_MAX];

	if (row->encoding == DISPLAY_UTF8)
		return row_encode(row, chars, count);

	/* iconv would drop an accent that the driver can join to its letter. */
	count = to_cells(chars, count, cells);
	if (row->encoding == DISPLAY_HD44780)
		return row_encode_hd44780(row, cells, count);
	return row_encode(row, cells, count);
}

int row_cells(const struct row *row)
{
	u16 cells[CELLS_MAX];

	return row_decode(row, cells);
}

/* The first letter or digit of the cells that these take, or else the first. No wrong number. */
wchar_t one_cell_stand_in(const wchar_t *chars, size_t count)
{
	wchar_t cells[CELLS_MAX];

	count = to_cells(chars, count, cells);
	if (count > 1 && iswdigit(cells[0]))
		return '?';

	for (size_t i = 0; i < count; i++) {
		if (iswalnum(cells[i]))
			return cells[i];
	}
	return count ? cells[0] : '?';
}
