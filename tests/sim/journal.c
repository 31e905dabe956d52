// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO write is only recorded with its time, and is checked when someone next takes the board's
 * lock. Otherwise the checks would count towards the time that a driver takes to draw a frame.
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
