// SPDX-License-Identifier: GPL-2.0
/*
 * The list of faults. After a warm start or an upset, a host cannot know the controller's state,
 * so for a time (the "grace") some kinds of fault are excused.
 */
#include <linux/math64.h>
#include <linux/string.h>

#include "dogsim.h"

#define KEPT	64

static const struct {
	const char *word;
	enum dogsim_grace excuse;	/* the least grace that covers it; GRACE_NONE: none does */
} kinds[] = {
	[FAULT_BOOSTER] = { "booster", GRACE_WARM },
	[FAULT_BUSY] = { "busy" },	/* but see panel_accepts() */
	[FAULT_CLOCK] = { "clock" },
	[FAULT_CODE] = { "code", GRACE_WARM },
	[FAULT_CONTENTION] = { "contention" },
	[FAULT_EARLY] = { "early", GRACE_UPSET },
	[FAULT_EDGE] = { "edge" },
	[FAULT_ENTRY] = { "entry" },
	[FAULT_FLOATING] = { "floating" },
	[FAULT_FOLLOWER] = { "follower", GRACE_UPSET },
	[FAULT_FRAME] = { "frame", GRACE_WARM },
	[FAULT_GAP] = { "gap", GRACE_UPSET },
	[FAULT_HOLD] = { "hold" },
	[FAULT_NIBBLE] = { "nibble", GRACE_WARM },
	[FAULT_OVERVOLTAGE] = { "overvoltage" },
	[FAULT_POWER_OFF] = { "power-off", GRACE_UPSET },
	[FAULT_PULSE] = { "pulse" },
	[FAULT_RESET] = { "reset" },
	[FAULT_SETUP] = { "setup" },
	[FAULT_UNPOWERED] = { "unpowered" },
	[FAULT_WIDTH] = { "width", GRACE_WARM },
};

static struct dogsim_fault record[KEPT];
static unsigned int head, tail, unrecorded;

void fault(struct panel *p, enum fault kind, const char *format, ...)
{
	struct va_format detail = { .fmt = format };
	va_list args;
	u64 seconds;
	u32 ns;

	if (board.lenient)
		return;
	if (kinds[kind].excuse && p->grace >= kinds[kind].excuse) {
		p->stats.excused++;
		return;
	}
	/* The first faults are the ones that explain the rest. */
	if (head - tail == KEPT) {
		unrecorded++;
		return;
	}

	seconds = div_u64_rem(p->now, NSEC_PER_SEC, &ns);
	va_start(args, format);
	detail.va = &args;
	snprintf(record[head++ % KEPT].line, DOGSIM_LINE, "%s [%llu.%06lu] module %u, %s: %pV",
		 kinds[kind].word, seconds, ns / NSEC_PER_USEC, p->index, p->wiring, &detail);
	va_end(args);
}

void fault_take(struct dogsim_fault *next)
{
	if (head != tail) {
		*next = record[tail++ % KEPT];
	} else if (unrecorded) {
		snprintf(next->line, DOGSIM_LINE, "more faults: %u", unrecorded);
		unrecorded = 0;
	}
}

void grace_begin(struct panel *p, enum dogsim_grace grace)
{
	p->grace = grace;
	p->owed = OWED_ALL;
	/* The entry sequence is judged only after a reset that the host knows of. */
	p->function_sets = U8_MAX;
}

/*
 * Ends the grace if the host knows the controller's state again after @instruction, which has just
 * been executed. @in_step says that the controller received it as the host meant it.
 */
void grace_note(struct panel *p, u8 instruction, bool in_step)
{
	u8 op = opcode(instruction);

	if (!in_step) {
		p->owed = OWED_ALL;
	} else if (p->grace == GRACE_WARM) {
		if (op == OP_FUNCTION)
			p->grace = GRACE_NONE;
	} else if (!p->owed && p->view.geometry.fits) {
		if (op == OP_CLEAR || (op == OP_ADDRESS && !p->decoder.extended)) {
			p->grace = GRACE_NONE;
			p->widened = p->looks.six_dots;
		}
	}
}
