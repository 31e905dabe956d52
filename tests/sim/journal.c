// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO writes that are noted with their instant, and judged when the board is next looked at.
 * That keeps the simulator's work out of the time that a host takes to draw a frame.
 */
#include "dogsim.h"

/* More than the 4-bit rewrite of a whole controller takes */
#define DEPTH	2048

static struct {
	u64 at;
	u32 toggled, turned;
} writes[DEPTH];

void journal_catch_up(void)
{
	u64 now = board.now;
	unsigned int i;

	for (i = 0; i < board.journaled; i++) {
		board.now = writes[i].at;
		pins_change(writes[i].toggled, writes[i].turned);
	}
	board.journaled = 0;
	board.now = now;
}

/* Takes the lock. Returns false, having done nothing, if the journal is full. */
bool journal_write(u32 toggled, u32 turned)
{
	unsigned long flags;
	bool room;

	spin_lock_irqsave(&board.lock, flags);
	room = board.journaled < DEPTH;
	if (room) {
		writes[board.journaled].at = board.held ? board.now : clock_ns();
		writes[board.journaled].toggled = toggled;
		writes[board.journaled++].turned = turned;
		pins_written(toggled, turned);
	}
	spin_unlock_irqrestore(&board.lock, flags);
	return room;
}
