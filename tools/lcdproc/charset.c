// SPDX-License-Identifier: GPL-2.0
/* Decode a client's bytes into one character for each cell that they take. */

#include <errno.h>
#include <wchar.h>

#include "charset.h"
#include "lcdd.h"
#include "unicode/unicode.h"

#define DEFAULT_CHARSET	"ISO-8859-1"
#define ASCII_DELETE	0x7f
#define NO_BREAK_SPACE	0xa0
#define SOFT_HYPHEN	0xad

/* Return the number of @chars. A byte that is not valid becomes '?', and counts in @invalid. */
static size_t convert(iconv_t converter, const char *text, wchar_t chars[CHARSET_CELLS],
		      size_t *invalid)
{
	size_t left = strlen(text), room = CHARSET_CELLS * sizeof(*chars);
	char *from = (char *)text, *to = (char *)chars;

	/* LCDd scrolls and cuts by bytes. Half a character at either end is therefore dropped. */
	*invalid = 0;
	while (iconv(converter, &from, &left, &to, &room) == (size_t)-1 && errno == EILSEQ &&
	       left && room) {
		if (to > (char *)chars || (*from & 0xc0) != 0x80) {
			*(wchar_t *)to = '?';
			to += sizeof(*chars);
			room -= sizeof(*chars);
		}
		++*invalid;
		from++;
		left--;
	}
	*invalid += !!left;
	iconv(converter, NULL, NULL, &to, &room);
	return (wchar_t *)to - chars;
}

/* @name is NULL if Charset= is not set. If it cannot be used, report why and return false. */
bool charset_open(struct charset *charset, const char *name)
{
	wchar_t chars[CHARSET_CELLS];
	size_t invalid;

	charset->iconv = iconv_open("WCHAR_T", name ?: DEFAULT_CHARSET);
	if (charset->iconv == (iconv_t)-1) {
		report(LCDD_RPT_ERR, "ea_dog: Charset=%s is unknown; 'iconv -l' lists the names",
		       name ?: DEFAULT_CHARSET);
		return false;
	}
	if (!convert(charset->iconv, "LCDd", chars, &invalid) || chars[0] != 'L') {
		report(LCDD_RPT_ERR, "ea_dog: Charset=%s lacks ASCII, which LCDd speaks; try UTF-8",
		       name);
		iconv_close(charset->iconv);
		return false;
	}

	charset->utf8 = name ? NULL : iconv_open("WCHAR_T", "UTF-8");
	if (charset->utf8 == (iconv_t)-1)
		charset->utf8 = NULL;
	return true;
}

static void report_utf8_once(struct charset *charset, const char *text)
{
	wchar_t chars[CHARSET_CELLS];
	size_t invalid;

	if (!charset->utf8 || convert(charset->utf8, text, chars, &invalid) == strlen(text) ||
	    invalid)
		return;

	report(LCDD_RPT_WARNING, "ea_dog: a client seems to send UTF-8; if so, set Charset=UTF-8");
	iconv_close(charset->utf8);
	charset->utf8 = NULL;
}

/*
 * LCDd counts a cell for every character. So replace those that the driver would take for the end
 * of a row or for a glyph, or would not show at all.
 */
static wchar_t printable(wchar_t ch)
{
	if ((ch >= '\t' && ch <= '\r') || ch == NO_BREAK_SPACE)
		return ' ';
	if (ch < ' ' || (ch >= ASCII_DELETE && ch < NO_BREAK_SPACE))
		return '?';
	return ch == SOFT_HYPHEN ? '-' : ch;
}

/*
 * Fill @cells as the driver would, and return their number: an accent joins the letter before it,
 * and "℃" takes two cells.
 */
size_t charset_decode(struct charset *charset, const char *text, char16_t cells[CHARSET_CELLS])
{
	size_t invalid, count = 0, length;
	wchar_t chars[CHARSET_CELLS];

	report_utf8_once(charset, text);
	length = convert(charset->iconv, text, chars, &invalid);
	for (size_t i = 0; i < length && count + EA_DOG_LONGEST_SPELLING <= CHARSET_CELLS; i++) {
		wchar_t ch = printable(chars[i]);

		if (count && ea_dog_is_combining(ch))
			cells[count - 1] = ea_dog_compose(cells[count - 1], ch);
		else if (!ea_dog_is_combining(ch) && !ea_dog_is_invisible(ch))
			count += ea_dog_spell(ch, cells + count);
	}
	return count;
}

void charset_close(struct charset *charset)
{
	iconv_close(charset->iconv);
	if (charset->utf8)
		iconv_close(charset->utf8);
}
