// SPDX-License-Identifier: GPL-2.0
/* Decodes SPI from the pins, for the host spi-gpio. One chip select counts as one transfer. */
#include "dogsim.h"

static const u8 select_pins[] = { PIN_CE0, PIN_CE1 };

static struct {
	u64 last_edge;		/* rising or falling */
	unsigned int bits;	/* since a chip select fell */
	u8 byte;
	bool miso;
} bus;

static void select_change(unsigned int select, bool level)
{
	serial_select(select, level);
	bus.bits = 0;
	bus.miso = false;
}

/*
 * spi-gpio clocks as fast as the CPU runs, and a driver cannot slow it. So we hold the CPU up just
 * enough for the module's top clock rate, and check only the time between bytes.
 */
static void limit_clock(void)
{
	unsigned int i;
	u32 period = 0;

	for (i = 0; i < board.count; i++)
		if (serial_hears(board.panels[i]))
			period = max_t(u32, period, board.panels[i]->timing->spi_period);
	board_stall_until(bus.last_edge + period / 2);
	bus.last_edge = board.now;
}

static void clock_in(struct panel *p)
{
	p->now = board.now;
	if (bus.bits == 1) {
		wire_begin(p);
		upset_fails_transfer(p);
	}
	if (p->failing)
		return;

	if (!(bus.bits % BITS_PER_BYTE))
		serial_log(p, bus.byte, bus.bits == BITS_PER_BYTE);
	bus.miso |= serial_bit(p, high(PIN_MOSI));
}

void spi_pins_change(u32 toggled)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(select_pins); i++)
		if (toggled & BIT(select_pins[i]))
			select_change(i, high(select_pins[i]));
	if (!(toggled & BIT(PIN_SCLK)))
		return;

	limit_clock();
	if (!high(PIN_SCLK))
		return;

	bus.bits++;
	bus.byte = bus.byte << 1 | high(PIN_MOSI);
	bus.miso = false;
	for (i = 0; i < board.count; i++)
		if (serial_hears(board.panels[i]))
			clock_in(board.panels[i]);
}

u32 spi_pins_sample(u32 levels)
{
	return bus.miso ? levels | BIT(PIN_MISO) : levels;
}
