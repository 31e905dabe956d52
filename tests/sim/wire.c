// SPDX-License-Identifier: GPL-2.0
/* Each module's log of its traffic. */
#include <linux/math64.h>
#include <linux/vmalloc.h>

#include "dogsim.h"

#define LOG_EVENTS	BIT(16)

int wire_init(struct wire *wire)
{
	wire->events = vzalloc(LOG_EVENTS * sizeof(*wire->events));
	return wire->events ? 0 : -ENOMEM;
}

void wire_free(struct wire *wire)
{
	vfree(wire->events);
}

/*
 * Starts a line of the log at p->now. If the traffic takes time, the caller then moves quiet_since
 * to its end.
 */
void wire_log(struct panel *p, enum dogsim_event_kind kind, bool rs, u8 value)
{
	struct wire *wire = &p->wire;
	struct dogsim_event *event;

	if (wire->head - wire->tail == LOG_EVENTS) {
		wire->tail++;
		wire->dropped++;
	}

	event = &wire->events[wire->head++ % LOG_EVENTS];
	event->kind = kind;
	event->rs = rs;
	event->value = value;
	event->pause_us = 0;
	if (p->now > wire->quiet_since) {
		event->pause_us = div_u64(p->now - wire->quiet_since, NSEC_PER_USEC);
		wire->quiet_since = p->now;
	}
}

/* A transfer starts at p->now. */
void wire_begin(struct panel *p)
{
	p->stats.transfers++;
	if (!p->stats.first_ns)
		p->stats.first_ns = p->now;
}

void wire_take(struct panel *p, struct dogsim_wire *out)
{
	struct wire *wire = &p->wire;

	out->dropped = wire->dropped;
	wire->dropped = 0;
	for (out->count = 0; out->count < DOGSIM_BURST && wire->tail != wire->head; out->count++)
		out->events[out->count] = wire->events[wire->tail++ % LOG_EVENTS];
}
