/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Records a GPIO write. It is inline because the guest counts instructions, and a real host's
 * write takes only a few.
 */
#ifndef DOGSIM_JOURNAL_H
#define DOGSIM_JOURNAL_H

#include "dogsim.h"

/* The journal has room for a rewrite of the whole controller on a 4-bit bus. */
#define JOURNAL_DEPTH	2048

struct journal_entry {
	u64 at;
	u32 toggled, turned;
};

extern struct journal_entry journal[JOURNAL_DEPTH];

/* Returns false, having done nothing, if the journal is full or the clock is held. */
static __always_inline bool journal_write(u32 toggled, u32 turned)
{
	unsigned long flags;
	bool noted;

	raw_local_irq_save(flags);
	arch_spin_lock(&board.lock.raw_lock);
	noted = board.journaled < JOURNAL_DEPTH && !board.held;
	if (noted) {
		journal[board.journaled++] = (struct journal_entry){ clock_ns(), toggled, turned };
		pins_written(toggled, turned);
	}
	arch_spin_unlock(&board.lock.raw_lock);
	raw_local_irq_restore(flags);
	return noted;
}

#endif
