// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the bytes that are dropped from a write to /dev/lcd. charlcd erases a row that
 * ends in CRLF, and swallows the text after a terminal's colour. Both are common in text
 * that was not written for it.
 */

#include <linux/string.h>

#include "filter.h"
#include "parser.h"

#define ASCII_SHIFT_IN		0x0f

/* A write looks for signals between the filter's calls, so each call must read only so far. */
#define LCD_FILTER_LONGEST_SPAN	1024
/* The LF of a CRLF is looked for this far after the CR. */
#define LCD_FILTER_LONGEST_LINE_END	128

/*
 * These letters follow an ESC to save or restore the cursor, set the keypad or reset a terminal.
 * Any other letter there is more likely text after an ESC that was sent by mistake.
 */
#define LCD_FILTER_SHORT_SEQUENCES	"78=>c"

/* Return the offset of the first byte from @at on that is not between @first and @last. */
static size_t lcd_filter_span(struct lcd_write *write, size_t at, int first, int last)
{
	for (size_t limit = at + LCD_FILTER_LONGEST_SPAN; at < limit; at++) {
		int byte = lcd_write_byte(write, at);

		if (byte < first || byte > last)
			break;
	}
	return at;
}

/*
 * Return the length of the terminal's sequence that starts with the ESC at @at, or 0 if it
 * is not whole, is one of charlcd's own, or is a short one that is not listed above. By ECMA-48,
 * a sequence has parameter bytes, then intermediate bytes and then a final byte. One without
 * "[", like "ESC ( B", has no parameters.
 */
size_t lcd_filter_sequence(struct lcd_write *write, size_t at, bool *erases_below)
{
	bool control = lcd_write_byte(write, at + 1) == '[';
	size_t start = at + 1 + control, end = start;
	int first = lcd_write_byte(write, start), final;

	if (control)
		end = lcd_filter_span(write, end, '0', '?');
	end = lcd_filter_span(write, end, ' ', '/');
	final = lcd_write_byte(write, end);
	if (final < (control ? '@' : '0') || final > '~')
		return 0;

	if (!control)
		return end > start || strchr(LCD_FILTER_SHORT_SEQUENCES, final) ? end + 1 - at : 0;
	if (end == start && (final == 'H' || final == 'L'))
		return 0;
	if (end == start + 1 && first == '2' && final == 'J')
		return 0;

	*erases_below = final == 'J' && end == start + (first == '0');

	/* On the Linux console, "tput sgr0" adds a shift-in, which would show as a glyph. */
	end += final == 'm' && lcd_write_byte(write, end + 1) == ASCII_SHIFT_IN;
	return end + 1 - at;
}

/* Return whether an LF follows @at, with nothing before it but CRs and dropped sequences. */
static bool lcd_filter_lf_follows(struct lcd_write *write, size_t at)
{
	size_t limit = at + LCD_FILTER_LONGEST_LINE_END;

	for (size_t length = 1; length && at < limit; at += length) {
		int byte = lcd_write_byte(write, at);
		bool erases_below;

		if (byte == '\n')
			return true;

		length = byte == LCD_ESC ? lcd_filter_sequence(write, at, &erases_below) :
					     byte == '\r';
	}
	return false;
}

/*
 * Return how many of the CRs that start at @at are dropped. Before an LF that is all of them,
 * or the LF would erase the row. A program that colours a line of a Windows file puts the
 * colour's end between the two. If no LF follows, the last CR stays and does the work of all.
 */
size_t lcd_filter_returns(struct lcd_write *write, size_t at)
{
	size_t count = lcd_filter_span(write, at, '\r', '\r') - at;

	return !count || lcd_filter_lf_follows(write, at + count) ? count : count - 1;
}
