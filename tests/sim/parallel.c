// SPDX-License-Identifier: GPL-2.0
/* A module's parallel pins. This file checks their timing, and assembles strobes into bytes. */
#include "dogsim.h"

/* On a 4-bit wiring the module's D3..D0 sit high. */
#define UNWIRED_LEVELS	0x0f

static const u8 data_pins[] = DOGSIM_DATA_PINS;

void parallel_init(struct panel *p)
{
	unsigned int bit;

	for (bit = p->bus == BUS_4BIT ? 4 : 0; bit < ARRAY_SIZE(data_pins); bit++)
		p->parallel.data_pins |= BIT(data_pins[bit]);
	p->parallel.address_pins = BIT(PIN_RS) | (p->options & OPT_RW ? BIT(PIN_RW) : 0);
}

static bool reading(const struct panel *p)
{
	return p->options & OPT_RW && high(PIN_RW);
}

static u8 data_levels(const struct panel *p)
{
	u8 upper = high(PIN_D7) << 7 | high(PIN_D6) << 6 | high(PIN_D5) << 5 | high(PIN_D4) << 4;

	if (p->bus == BUS_4BIT)
		return upper | UNWIRED_LEVELS;
	return upper | high(PIN_D3) << 3 | high(PIN_D2) << 2 | high(PIN_D1) << 1 | high(PIN_D0);
}

static __always_inline bool too_soon(struct panel *p, enum fault kind, const char *what, u64 since,
				     unsigned int minimum)
{
	u64 elapsed = pin_clock() - since;

	if (likely(elapsed >= minimum) || !p->powered || p->in_reset)
		return false;
	fault(p, kind, "%s %llu ns, less than %u", what, elapsed, minimum);
	return true;
}

/* What the module puts on D7..D0 during a read. */
static u8 output(const struct panel *p)
{
	return p->parallel.half ? p->parallel.byte << 4 : p->parallel.byte;
}

static void log_strobe(struct panel *p, enum dogsim_event_kind kind, bool rs, u8 levels)
{
	const struct parallel *bus = &p->parallel;
	bool entry = kind == EVENT_PARALLEL && !rs && bus->byte >> 4 == ENTRY_PAIR >> 4;

	/*
	 * A byte's two nibbles share a line of the log. The nibbles that start 4-bit mode each get
	 * their own, so that the waits between them show.
	 */
	if (bus->half && bus->half_rs == rs && bus->half_read == bus->was_read && !entry)
		kind = EVENT_MORE;
	wire_log(p, kind, rs, p->bus == BUS_4BIT ? levels >> 4 : levels);

	if (!bus->half) {
		p->stats.bytes++;
		p->stats.messages++;
	}
}

/* Counts a strobe, and says whether it completes a byte. Reads and writes share the count. */
static bool completes_byte(struct panel *p, bool rs, bool read)
{
	struct parallel *bus = &p->parallel;

	if (p->decoder.wide)
		return true;

	bus->half = !bus->half;
	if (bus->half) {
		bus->half_rs = rs;
		bus->half_read = read;
		return false;
	}

	if (rs != bus->half_rs || read != bus->half_read)
		fault(p, FAULT_NIBBLE, "RS or R/W differs between the two halves of a byte");
	return true;
}

static void finish_read(struct panel *p, bool rs)
{
	log_strobe(p, EVENT_READ, rs, output(p));
	if (panel_listens(p) && completes_byte(p, rs, true))
		panel_did_read(p, rs);
}

static void finish_write(struct panel *p, bool rs)
{
	struct parallel *bus = &p->parallel;
	u32 needed = bus->data_pins | BIT(PIN_RS);
	u8 byte = data_levels(p);

	log_strobe(p, EVENT_PARALLEL, rs, byte);
	too_soon(p, FAULT_SETUP, "data setup", bus->data_change, p->timing->data_setup);
	if (~board.outputs & needed)
		fault(p, FAULT_FLOATING, "a write while RS or a data line is not driven");

	if (!panel_accepts(p))
		return;
	if (completes_byte(p, rs, false))
		panel_write(p, rs, p->decoder.wide ? byte : (bus->byte & 0xf0) | byte >> 4);
	else
		bus->byte = byte;
}

static void follow_host(struct panel *p)
{
	struct parallel *bus = &p->parallel;
	struct framing *meant = &bus->meant;

	bus->slipped = meant->narrow == p->decoder.wide || meant->half != bus->half;
	if (!meant->half)
		meant->high_nibble = data_levels(p) & 0xf0;
	meant->half = meant->narrow && !meant->half;
	if (!meant->half && !high(PIN_RS) && !bus->was_read &&
	    opcode(meant->high_nibble) == OP_FUNCTION)
		meant->narrow = !(meant->high_nibble & FUNCTION_WIDE);
}

static bool drives_bus(const struct panel *p)
{
	return high(PIN_E) && reading(p) && p->powered && !p->in_reset;
}

static void check_contention(struct panel *p)
{
	if (drives_bus(p) && board.outputs & p->parallel.data_pins)
		fault(p, FAULT_CONTENTION, "the host drives a data line during a read");
}

static void enable_rises(struct panel *p)
{
	const struct timing *t = p->timing;
	struct parallel *bus = &p->parallel;
	bool read = reading(p);

	too_soon(p, FAULT_SETUP, "RS and R/W setup", bus->address_change, t->address_setup);
	too_soon(p, FAULT_PULSE, "E low", bus->fall, read ? t->read_low : t->write_low);
	too_soon(p, FAULT_PULSE, "E cycle", bus->rise, t->cycle);
	bus->rise = pin_clock();
	bus->was_read = read;
	if (!drives_bus(p))
		return;

	check_contention(p);
	if (at_5v(p))
		fault(p, FAULT_OVERVOLTAGE, "a read puts 5 V on the host's pins");
	if (!bus->half)
		bus->byte = panel_peek(p, high(PIN_RS));
}

static void enable_falls(struct panel *p)
{
	const struct timing *t = p->timing;
	struct parallel *bus = &p->parallel;

	too_soon(p, FAULT_PULSE, "E high", bus->rise, bus->was_read ? t->read_high : t->write_high);
	bus->fall = pin_clock();

	wire_begin(p);
	follow_host(p);
	if (upset_fails_transfer(p))
		return;
	if (bus->was_read)
		finish_read(p, high(PIN_RS));
	else
		finish_write(p, high(PIN_RS));
}

/* Lines in @changed have changed together: after E if it fell, and before E if it rose. */
void parallel_change(struct panel *p, u32 changed)
{
	struct parallel *bus = &p->parallel;
	bool strobe = changed & BIT(PIN_E);
	bool during = high(PIN_E) && !strobe;

	if (strobe && !high(PIN_E))
		enable_falls(p);

	if (changed & bus->address_pins) {
		if (during && p->powered && !p->in_reset)
			fault(p, FAULT_HOLD, "RS or R/W changed while E was high");
		too_soon(p, FAULT_HOLD, "RS and R/W hold", bus->fall, p->timing->address_hold);
		bus->address_change = pin_clock();
	}
	if (changed & bus->data_pins) {
		if (!bus->was_read)
			too_soon(p, FAULT_HOLD, "data hold", bus->fall, p->timing->data_hold);
		else if (changed & bus->data_pins & board.outputs)
			too_soon(p, FAULT_CONTENTION, "the pause after a read", bus->fall,
				 p->timing->output_disable);
		if (during)
			check_contention(p);
		bus->data_change = pin_clock();
	}

	if (strobe && high(PIN_E))
		enable_rises(p);
}

/* Returns @levels, changed where the module drives a pin. @mask has the pins being read. */
u32 parallel_sample(struct panel *p, u32 mask, u32 levels)
{
	u8 byte = output(p);
	u32 driven = p->parallel.data_pins & ~board.outputs;
	unsigned int bit;
	u32 ones = 0;

	if (!(mask & p->parallel.data_pins) || !drives_bus(p) || p->failures)
		return levels;
	if (too_soon(p, FAULT_SETUP, "read access", p->parallel.rise, p->timing->access))
		byte = random_below(p, 256);

	for (bit = 0; bit < ARRAY_SIZE(data_pins); bit++)
		if (byte & BIT(bit))
			ones |= BIT(data_pins[bit]);
	return (levels & ~driven) | (ones & driven);
}
