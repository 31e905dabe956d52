/* SPDX-License-Identifier: GPL-2.0 */
/* What is dropped from a write() to /dev/lcd, because charlcd would lose text over it. */
#ifndef EA_DOG_COMPAT_FILTER_H
#define EA_DOG_COMPAT_FILTER_H

#include <linux/types.h>

/* The user's buffer, and a copy of the part of it that was read last. */
struct lcd_write {
	const char __user *buf;
	size_t count;
	size_t copy_start, copy_length;
	u8 copy[128];
};

int lcd_write_fetch(struct lcd_write *write, size_t at);

/* Return the byte at @at, or -1 if there is none or it cannot be read. */
static inline int lcd_write_byte(struct lcd_write *write, size_t at)
{
	if (at - write->copy_start < write->copy_length)
		return write->copy[at - write->copy_start];

	return at < write->count ? lcd_write_fetch(write, at) : -1;
}

size_t lcd_filter_returns(struct lcd_write *write, size_t at);
size_t lcd_filter_sequence(struct lcd_write *write, size_t at, bool *erases_below);

#endif
