/* SPDX-License-Identifier: GPL-2.0 */
/* Which bytes must travel. No I/O. */
#ifndef EA_DOG_PANEL_DIFF_H
#define EA_DOG_PANEL_DIFF_H

#include <linux/types.h>

struct ea_dog_run {
	unsigned int start;
	unsigned int end;
};

bool ea_dog_diff_next(const u16 *wanted, const u16 *shown, unsigned int size,
		      unsigned int max_gap, struct ea_dog_run *run);

#endif
