// SPDX-License-Identifier: GPL-2.0
/* What is dropped from a write() to /dev/lcd, because charlcd would lose text over it. */

#include <linux/minmax.h>
#include <linux/uaccess.h>

#include "filter.h"

#define ASCII_SHIFT_IN	0x0f

int lcd_write_fetch(struct lcd_write *write, size_t at)
{
	size_t length = min(write->count - at, sizeof(write->copy));

	write->copy_start = at;
	write->copy_length = length - copy_from_user(write->copy, write->buf + at, length);
	return write->copy_length ? write->copy[0] : -1;
}

/* Return the offset of the first byte from @at on that is not between @first and @last. */
static size_t lcd_filter_span(struct lcd_write *write, size_t at, int first, int last)
{
	for (;; at++) {
		int byte = lcd_write_byte(write, at);

		if (byte < first || byte > last)
			return at;
	}
}

/* Return how many CRs stand at @at directly before an LF, which would then erase the row. */
size_t lcd_filter_returns(struct lcd_write *write, size_t at)
{
	size_t end = lcd_filter_span(write, at, '\r', '\r');

	return lcd_write_byte(write, end) == '\n' ? end - at : 0;
}

/*
 * Return the length of the terminal's sequence that starts with the ESC at @at, or
 * 0 if it is not whole or is one of charlcd's own. ECMA-48 gives the ranges of the
 * parameter, intermediate and final bytes. "ESC ( B" has only the last two kinds.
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
		return end == start ? 0 : end + 1 - at;
	if (end == start && (final == 'H' || final == 'L'))
		return 0;
	if (end == start + 1 && first == '2' && final == 'J')
		return 0;

	*erases_below = final == 'J' && end == start + (first == '0');

	/* On the Linux console, "tput sgr0" adds a shift-in, which would show as a glyph. */
	end += final == 'm' && lcd_write_byte(write, end + 1) == ASCII_SHIFT_IN;
	return end + 1 - at;
}
