// SPDX-License-Identifier: GPL-2.0
/* A summary of the simulator's log of the wire. */
#include "recovery.h"

struct reader {
	struct traffic traffic;
	bool in_try, in_burst;
	unsigned int *unpolled;	/* to count, unless a read comes before the next write */
};

static void note_parallel(struct reader *reader, const struct dogsim_event *event)
{
	struct traffic *traffic = &reader->traffic;

	if (event->kind == EVENT_READ)
		reader->unpolled = NULL;
	if (event->kind != EVENT_PARALLEL)
		return;

	if (reader->unpolled)
		++*reader->unpolled;
	reader->unpolled = NULL;

	if (!event->rs) {
		traffic->instructions++;
		reader->unpolled = &traffic->unpolled_instructions;
	} else if (!reader->in_burst) {
		traffic->bursts++;
		reader->unpolled = &traffic->unpolled_bursts;
	}
	reader->in_burst = event->rs;
}

static void note(struct reader *reader, const struct dogsim_event *event)
{
	struct traffic *traffic = &reader->traffic;

	if (event->kind == EVENT_RESET) {
		traffic->resets += !event->value;
	} else if (event->kind == EVENT_FAILED) {
		traffic->longest_pause_us = 0;
		reader->in_try = false;
	} else {
		if (reader->in_try && event->pause_us > traffic->longest_pause_us)
			traffic->longest_pause_us = event->pause_us;
		reader->in_try = true;
		note_parallel(reader, event);
	}
}

/* Since the last call. */
struct traffic take_traffic(void)
{
	struct dogsim_wire wire = { };
	struct reader reader = { };

	do {
		sim_request(DOGSIM_WIRE, &wire);
		for (unsigned int i = 0; i < wire.count; i++)
			note(&reader, &wire.events[i]);
	} while (wire.count == DOGSIM_BURST);
	return reader.traffic;
}
