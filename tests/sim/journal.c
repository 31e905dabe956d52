// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO writes that are noted with their instant, and judged when the board is next looked at.
 * That keeps the simulator's work out of the time that a host takes to draw a frame.
 */
#include "journal.h"

struct journal_entry journal[JOURNAL_DEPTH];

void journal_catch_up(void)
{
	u64 now = board.now;
	unsigned int i;

	for (i = 0; i < board.journaled; i++) {
		board.now = journal[i].at;
		pins_change(journal[i].toggled, journal[i].turned);
	}
	board.journaled = 0;
	board.now = now;
}
