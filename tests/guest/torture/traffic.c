// SPDX-License-Identifier: GPL-2.0
/* A summary of the simulator's log of the wire. */
#include "recovery.h"

struct reader {
	struct traffic traffic;
	bool in_try;
	bool polled;	/* the status was read after the last byte */
};

static void note_parallel(struct reader *reader, const struct dogsim_event *event)
{
	if (event->kind == EVENT_READ)
		reader->polled = true;
	if (event->kind != EVENT_PARALLEL)
		return;

	reader->traffic.bytes++;
	reader->traffic.unpolled_bytes += !reader->polled;
	reader->polled = false;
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
