// SPDX-License-Identifier: GPL-2.0
/* Decodes I2C from the pins, for the host i2c-gpio. */
#include <linux/math64.h>

#include "dogsim.h"

#define ADDRESS_READ	BIT(0)
#define SDA_HOLD_NS	300

static struct bus {
	enum { IDLE, ADDRESS, WRITING, READING } phase;
	struct panel *target;	/* NULL for any other device */
	unsigned int clocks;	/* of this byte; the ninth is its acknowledge */
	u64 rise, fall;
	u64 period;		/* the shortest of this byte */
	u8 byte;
	bool in_transaction, first_message, first_byte;
	bool pulls_sda;
} bus;

void i2c_pins_forget(void)
{
	bus = (struct bus){ };
}

static void start_or_stop(bool start)
{
	bus = (struct bus){
		.phase = start ? ADDRESS : IDLE,
		.period = U64_MAX,
		.in_transaction = start,
		.first_message = !bus.in_transaction,
		.first_byte = true,
	};
}

static bool take_address(void)
{
	bool read = bus.byte & ADDRESS_READ;
	u8 address = bus.byte >> 1;
	struct panel *p = two_wire_panel(address);

	if (!p)
		return two_wire_other_acknowledges(address, read);

	bus.target = p;
	p->stats.messages += bus.first_message;
	return two_wire_addressed(p, address, read, div64_u64(NSEC_PER_SEC, max(bus.period, 1ULL)));
}

/* The eighth clock has fallen. Returns whether the target acknowledges. */
static bool end_byte(void)
{
	if (bus.phase == ADDRESS && !take_address())
		bus.phase = IDLE;
	else if (bus.phase == WRITING && bus.target)
		two_wire_write(bus.target, bus.byte);
	else if (bus.phase == WRITING)
		sn3218_write(bus.byte);
	return bus.phase == ADDRESS || bus.phase == WRITING;
}

static void begin_byte(void)
{
	bus.clocks = 0;
	if (bus.phase == ADDRESS)
		bus.phase = bus.byte & ADDRESS_READ ? READING : WRITING;
	if (bus.phase == READING)
		bus.byte = two_wire_read(bus.target, bus.first_byte);
	bus.first_byte = false;
}

static void clock_rises(void)
{
	if (bus.clocks)
		bus.period = min(bus.period, board.now - bus.rise);
	bus.rise = board.now;
	bus.clocks++;

	if (bus.phase != READING && bus.clocks <= BITS_PER_BYTE)
		bus.byte = bus.byte << 1 | high(PIN_SDA);
	else if (bus.phase == READING && bus.clocks > BITS_PER_BYTE && high(PIN_SDA))
		bus.phase = IDLE;	/* the host wants no more */
}

static void clock_falls(void)
{
	bus.fall = board.now;
	if (bus.clocks == BITS_PER_BYTE) {
		bus.pulls_sda = end_byte();
		return;
	}

	if (bus.clocks > BITS_PER_BYTE)
		begin_byte();
	bus.pulls_sda = bus.phase == READING && !(bus.byte & BIT(BITS_PER_BYTE - 1 - bus.clocks));
}

static void data_change(void)
{
	/* While the target holds SDA low, the wire shows no edge. */
	if (bus.pulls_sda)
		return;

	if (high(PIN_SCL))
		start_or_stop(!high(PIN_SDA));
	else if (bus.phase == WRITING && bus.target && board.now - bus.fall < SDA_HOLD_NS)
		fault(bus.target, FAULT_HOLD, "SDA hold %llu ns, less than %u",
		      board.now - bus.fall, SDA_HOLD_NS);
}

void i2c_pins_change(u32 toggled)
{
	if (toggled & BIT(PIN_SCL) && bus.phase != IDLE) {
		if (high(PIN_SCL))
			clock_rises();
		else
			clock_falls();
	}
	if (toggled & BIT(PIN_SDA))
		data_change();
}

u32 i2c_pins_sample(u32 levels)
{
	return bus.pulls_sda ? levels & ~BIT(PIN_SDA) : levels;
}
