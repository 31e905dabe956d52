// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO writes that cross PCIe, as on a Pi 5. The link is always found asleep: writes pile up while
 * it wakes, or until a read pushes them through, and then reach the pins in a bunch.
 */
#include "dogsim.h"

#define WAKE_NS		US(5)
#define SPACING_NS	50
#define DEPTH		32

static struct {
	struct {
		u32 mask, levels, outputs;
	} writes[DEPTH];
	unsigned int count;
	u32 levels, outputs;	/* once all have arrived */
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
		pins_write(queue.writes[i].mask, queue.writes[i].levels, queue.writes[i].outputs);
	}
	WRITE_ONCE(queue.count, 0);
	board_stall_until(max(now, board.now));
}

void posted_catch_up(void)
{
	if (queue.count && pin_clock() >= queue.due)
		deliver(queue.due + board.cpu_ns);
}

/* Any read of the chip, which also holds the SPI and I2C controllers */
void posted_flush(void)
{
	if (queue.count)
		deliver(board.now);
}

u32 posted_outputs(void)
{
	return READ_ONCE(queue.count) ? READ_ONCE(queue.outputs) : READ_ONCE(board.outputs);
}

void posted_write(u32 mask, u32 levels, u32 outputs)
{
	if (queue.count == DEPTH)
		posted_flush();
	if (!queue.count) {
		queue.levels = board.levels;
		queue.outputs = board.outputs;
		queue.due = pin_clock() + WAKE_NS;
	}

	/* A write that changes nothing must not pass for a delay. */
	if (!(((queue.levels ^ levels) | (queue.outputs ^ outputs)) & mask))
		return;

	queue.levels = (queue.levels & ~mask) | (levels & mask);
	queue.outputs = (queue.outputs & ~mask) | (outputs & mask);
	queue.writes[queue.count].mask = mask;
	queue.writes[queue.count].levels = levels;
	queue.writes[queue.count].outputs = outputs;
	WRITE_ONCE(queue.count, queue.count + 1);
}
