// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO writes that cross PCIe, as on a Pi 5. We assume that the link is always asleep. Writes are
 * held back until it wakes or a read flushes them, and then reach the pins close together.
 */
#include "dogsim.h"

#define WAKE_NS		US(5)
#define SPACING_NS	50
#define DEPTH		32

static struct {
	struct {
		u32 toggled, turned;
	} writes[DEPTH];
	unsigned int count;
	u64 due;		/* on the pin clock */
} queue;

static void deliver(u64 first)
{
	u64 now = board.now;
	unsigned int i;

	board.now = first;
	for (i = 0; i < queue.count; i++, board.now += SPACING_NS) {
		/* A byte that is still shifting may end between two of them. */
		spi_catch_up();
		pins_change(queue.writes[i].toggled, queue.writes[i].turned);
	}
	queue.count = 0;
	board_stall_until(max(now, board.now));
}

void posted_catch_up(void)
{
	if (queue.count && pin_clock() >= queue.due)
		deliver(queue.due + board.cpu_ns);
}

/* Any read of the chip flushes the writes, and the SPI and I2C controllers are on that chip too. */
void posted_flush(void)
{
	if (queue.count)
		deliver(board.now);
}

void posted_write(u32 toggled, u32 turned)
{
	if (queue.count == DEPTH)
		posted_flush();
	if (!queue.count)
		queue.due = pin_clock() + WAKE_NS;

	queue.writes[queue.count].toggled = toggled;
	queue.writes[queue.count++].turned = turned;
}
