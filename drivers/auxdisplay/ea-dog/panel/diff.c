// SPDX-License-Identifier: GPL-2.0
/* Which bytes must travel. */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "panel/diff.h"
#include "panel/frame.h"

/**
 * ea_dog_diff_next() - find the next run of bytes to send
 * @wanted: what the RAM should hold
 * @shown: what it holds
 * @size: of both
 * @max_gap: so many correct bytes are cheaper to send again than to skip
 * @run: the previous run, zeroed at first; receives the next
 *
 * Return: false if nothing is left to send.
 */
bool ea_dog_diff_next(const u16 *wanted, const u16 *shown, unsigned int size,
		      unsigned int max_gap, struct ea_dog_run *run)
{
	unsigned int at = run->end;

	while (at < size && (wanted[at] == EA_DOG_UNSET || wanted[at] == shown[at]))
		at++;
	if (at == size)
		return false;

	run->start = at;
	run->end = at;
	for (; at < size && wanted[at] != EA_DOG_UNSET && at - run->end <= max_gap; at++) {
		if (wanted[at] != shown[at])
			run->end = at + 1;
	}
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_diff_next);
