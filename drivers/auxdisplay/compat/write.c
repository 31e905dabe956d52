// SPDX-License-Identifier: GPL-2.0
/* The bytes of one write() or writev() to /dev/lcd, which can be read in any order. */

#include <linux/uio.h>

#include "write.h"

/* Move the write's iterator to the offset @at. */
void lcd_write_seek(struct lcd_write *write, size_t at)
{
	size_t position = write->count - iov_iter_count(write->from);

	if (at < position)
		iov_iter_revert(write->from, position - at);
	else
		iov_iter_advance(write->from, at - position);
}

/* Copy the bytes from @at on, and return the first of them, or -1 if it cannot be read. */
int lcd_write_fetch(struct lcd_write *write, size_t at)
{
	lcd_write_seek(write, at);
	write->copy_start = at;
	write->copy_length = copy_from_iter(write->copy, sizeof(write->copy), write->from);
	return write->copy_length ? write->copy[0] : -1;
}
