// SPDX-License-Identifier: GPL-2.0
/* The header's pins, and who listens to them. A line that nobody drives follows its pull. */
#include "dogsim.h"

#define SUPPLY_PINS	(BIT(PIN_POWER) | BIT(PIN_RESET))

static noinline void supply_change(struct panel *p, u32 toggled)
{
	u32 parallel_pins = p->parallel.data_pins | p->parallel.address_pins | BIT(PIN_E);

	if (toggled & BIT(PIN_POWER) && p->options & OPT_SWITCHED && !p->gone) {
		if (p->powered && is_parallel(p) && board.levels & board.outputs & parallel_pins)
			fault(p, FAULT_OVERVOLTAGE, "a parallel line is high as the supply goes");
		wire_log(p, EVENT_POWER, false, !p->powered);
		panel_power(p, !p->powered);
	}
	if (toggled & BIT(PIN_RESET) && p->options & OPT_RESET) {
		wire_log(p, EVENT_RESET, false, p->in_reset);
		panel_reset_pin(p, p->in_reset);
	}
}

static void serial_rs_change(struct panel *p)
{
	u64 last_edge = p->serial.last_edge;
	u32 hold = p->timing->spi_rs_hold;

	if (!last_edge || !hold)
		return;
	if (p->now < last_edge)
		fault(p, FAULT_HOLD, "RS changed before a byte's last clock");
	else if (p->now < last_edge + hold)
		fault(p, FAULT_HOLD, "RS changed less than %u ns after a byte's last clock", hold);
}

/* The levels of @toggled and the directions of @turned change together. */
void pins_change(u32 toggled, u32 turned)
{
	unsigned int i;

	board.levels ^= toggled;
	board.outputs ^= turned;

	for (i = 0; i < board.count; i++) {
		struct panel *p = board.panels[i];

		p->now = board.now;
		if (unlikely(toggled & SUPPLY_PINS))
			supply_change(p, toggled);
		if (is_parallel(p))
			parallel_change(p, toggled | (turned & p->parallel.data_pins));
		else if (toggled & BIT(PIN_SPI_RS))
			serial_rs_change(p);
	}

	if (unlikely(board.options & OPT_SPI_GPIO))
		spi_pins_change(toggled);
	if (unlikely(board.options & OPT_I2C_GPIO))
		i2c_pins_change(toggled);
}

/* No write may be under way. A line without a pull counts as pulled down. */
void pins_pull(u32 mask, u32 ups)
{
	u32 toggled = (board.levels ^ ups) & mask & ~board.outputs;

	board.pull_ups = (board.pull_ups & ~mask) | ups;
	pins_written(toggled, 0);
	pins_change(toggled, 0);
}

u32 pins_sample(u32 mask)
{
	u32 levels = board.levels;
	unsigned int i;

	for (i = 0; i < board.count; i++) {
		struct panel *p = board.panels[i];

		p->now = board.now;
		if (is_parallel(p))
			levels = parallel_sample(p, mask, levels);
	}

	if (unlikely(board.options & OPT_SPI_GPIO))
		levels = spi_pins_sample(levels);
	if (unlikely(board.options & OPT_I2C_GPIO))
		levels = i2c_pins_sample(levels);
	return levels & mask;
}
