/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes of one write() or writev() to /dev/lcd, which can be read in any order. */
#ifndef EA_DOG_COMPAT_WRITE_H
#define EA_DOG_COMPAT_WRITE_H

#include <linux/types.h>

struct iov_iter;

/* A write can be of any length, so only the part that was read last is held in @copy. */
struct lcd_write {
	struct iov_iter *from;
	size_t count;
	size_t copy_start;
	size_t copy_length;
	u8 copy[128];
};

void lcd_write_seek(struct lcd_write *write, size_t at);
int lcd_write_fetch(struct lcd_write *write, size_t at);

/* Return the byte at offset @at, or -1 if there is none or it cannot be read. */
static inline int lcd_write_byte(struct lcd_write *write, size_t at)
{
	if (at - write->copy_start < write->copy_length)
		return write->copy[at - write->copy_start];

	return at < write->count ? lcd_write_fetch(write, at) : -1;
}

#endif
