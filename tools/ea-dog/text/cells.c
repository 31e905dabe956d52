// SPDX-License-Identifier: GPL-2.0
/*
 * A row of text for the driver, and the cells that it takes on the glass
 *
 * Cells are not the same as a terminal's columns: "℃" has one column and takes two cells, and
 * "Ａ" has two and takes one. The driver's own decoder is built in, and counts the cells.
 */

#include <wctype.h>

#include "cells.h"
#include "encoder.h"
#include "model.h"
#include "unicode/decode.h"

static_assert(DISPLAY_MAX_ROWS == EA_DOG_MAX_ROWS && DISPLAY_MAX_COLUMNS == EA_DOG_MAX_COLUMNS,
	      "the command must have room for the driver's largest module");

/* This is more than any row holds, so that a row with a character too many can be measured. */
#define CELLS_MAX	(ROW_CELLS + DISPLAY_MAX_COLUMNS)

static const enum ea_dog_encoding driver_encodings[] = {
	[DISPLAY_UTF8] = EA_DOG_UTF8,
	[DISPLAY_LATIN1] = EA_DOG_LATIN1,
	[DISPLAY_HD44780] = EA_DOG_HD44780,
	[DISPLAY_RAW] = EA_DOG_RAW_CODES,
};

/* Returns how many columns programs expect the character to take on a terminal: 0, 1 or 2. */
int character_columns(wchar_t ch)
{
	int columns = wcwidth(ch);

	return columns < 0 ? 1 : columns;
}

static size_t row_decode(const struct row *row, u16 cells[CELLS_MAX])
{
	return ea_dog_decode_row(driver_encodings[row->encoding], (const u8 *)row->text,
				 row->length, cells, CELLS_MAX);
}

static bool row_encode(struct row *row, const wchar_t *chars, size_t count)
{
	size_t length = row->length;

	for (size_t i = 0; i < count; i++) {
		char bytes[ENCODED_MAX];
		size_t more = encode(chars[i], row->encoding, bytes, &row->reduced);

		if (length + more > sizeof(row->text))
			return false;

		memcpy(row->text + length, bytes, more);
		length += more;
	}
	row->length = length;
	return true;
}

/*
 * Returns the code of @ch in the HD44780's ROM, or 0 if it has none. iconv does not know that ROM,
 * so the driver's decoder is asked what each code shows.
 */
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

/* The driver keeps the user's glyphs and the emoji in cells that have the values of surrogates. */
static wchar_t cell_character(u16 cell)
{
	if (ea_dog_is_raw(cell))
		return (u8)cell;
	if (cell >= EA_DOG_EMOJI(EA_DOG_FIRST_EMOJI) && cell <= EA_DOG_EMOJI(EA_DOG_LAST_EMOJI))
		return cell - EA_DOG_EMOJI(EA_DOG_FIRST_EMOJI) + EA_DOG_FIRST_EMOJI;
	return cell;
}

/* Fill @cells with what the driver makes of the characters in UTF-8, and return their number. */
static size_t to_cells(const wchar_t *chars, size_t count, wchar_t cells[CELLS_MAX])
{
	struct row row = { .encoding = DISPLAY_UTF8 };
	u16 codes[CELLS_MAX];

	row_encode(&row, chars, count);
	count = row_decode(&row, codes);
	if (count > CELLS_MAX)
		count = CELLS_MAX;

	for (size_t i = 0; i < count; i++)
		cells[i] = cell_character(codes[i]) > U16_MAX ? '?' : cell_character(codes[i]);
	return count;
}

/*
 * Add the characters to @row. Returns false, and adds nothing, if there is no room for their bytes.
 */
bool row_add(struct row *row, const wchar_t *chars, size_t count)
{
	wchar_t cells[CELLS_MAX];

	if (row->encoding == DISPLAY_UTF8)
		return row_encode(row, chars, count);

	/* to_cells() makes a '?' of each emoji, so the encoder never sees that it lacks them. */
	for (size_t i = 0; i < count; i++)
		row->reduced |= chars[i] > U16_MAX;

	/* The driver's decoder goes first, because it joins a combining accent to its letter. */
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

/* Add exactly @count cells to @row: those of @from from the cell @first on, and then spaces. */
void row_copy_cells(struct row *row, const struct row *from, int first, int count)
{
	int width = row_cells(row), available;
	u16 cells[CELLS_MAX];

	available = row_decode(from, cells);
	for (int x = first; x < first + count; x++) {
		wchar_t ch = x < available ? cell_character(cells[x]) : ' ';
		size_t length = row->length;

		/* A character that @row spells with several cells would move all that follows. */
		row_add(row, &ch, 1);
		if (row_cells(row) != ++width) {
			row->length = length;
			row_add(row, L"?", 1);
		}
	}
}

/*
 * Returns one cell for characters that take several: the first letter or digit, as the C of "°C",
 * or else the first cell. It returns '?' rather than a number that is cut short.
 */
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
