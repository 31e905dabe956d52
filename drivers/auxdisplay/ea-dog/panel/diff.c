// SPDX-License-Identifier: GPL-2.0
/* Comparing a frame with the shadow finds the runs of bytes that have to be sent. */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "panel/panel.h"

/*
 * Find the next @run of bytes in which @wanted and @shadow differ, or return false.
 * @run holds the previous run, or zeros at first. A run may include up to @max_gap
 * unchanged bytes in a row, since sending those again is quicker than a new address.
 */
bool ea_dog_diff_next(const u16 *wanted, const u16 *shadow, unsigned int size,
		      unsigned int max_gap, struct ea_dog_run *run)
{
	unsigned int at = run->end;

	while (at < size && (wanted[at] == EA_DOG_UNSET || wanted[at] == shadow[at]))
		at++;
	if (at == size)
		return false;

	run->start = at;
	run->end = at;
	for (; at < size && wanted[at] != EA_DOG_UNSET && at - run->end <= max_gap; at++) {
		if (wanted[at] != shadow[at])
			run->end = at + 1;
	}
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_diff_next);
