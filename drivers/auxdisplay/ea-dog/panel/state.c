// SPDX-License-Identifier: GPL-2.0
/*
 * The rest of the driver tells the panel through these functions how the module is
 * wired, and what has happened to it. They decide how much the panel sends next.
 */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "panel/panel.h"

void ea_dog_panel_init(struct ea_dog_panel *panel, struct ea_dog_bus *bus)
{
	panel->bus = bus;
	panel->state = EA_DOG_PANEL_COLD;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_init);

/* @reset is NULL if the line is not wired. The caller still has to free it. */
void ea_dog_panel_set_reset_line(struct ea_dog_panel *panel, struct gpio_desc *reset)
{
	panel->reset = reset;
}

/* Choose the datasheet's values for @supply. */
void ea_dog_panel_set_supply(struct ea_dog_panel *panel, enum ea_dog_supply supply)
{
	struct ea_dog_bus *bus = panel->bus;

	panel->drive = bus->model->drive[supply];

	if (supply == EA_DOG_5V && ea_dog_bus_polls(bus)) {
		dev_info(bus->dev, "holding R/W low: a read would put 5 V on the host's pins\n");
		bus->flag = EA_DOG_FLAG_UNREADABLE;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_set_supply);

/* Replace the gain that ea_dog_panel_set_supply() has chosen. */
void ea_dog_panel_set_gain(struct ea_dog_panel *panel, u8 gain)
{
	panel->drive.gain = gain;
}

/* An earlier driver may have left the controller running, so a stop must power it down. */
void ea_dog_panel_assume_powered(struct ea_dog_panel *panel)
{
	panel->needs_power_down = true;
}

/* Make the next ea_dog_panel_show() rewrite everything. */
void ea_dog_panel_invalidate(struct ea_dog_panel *panel)
{
	panel->state = min(panel->state, EA_DOG_PANEL_STALE);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_panel_invalidate);

/* The module may have lost its supply, so it needs ea_dog_panel_start() again. */
void ea_dog_panel_require_start(struct ea_dog_panel *panel)
{
	panel->state = EA_DOG_PANEL_COLD;
}

/* The supply is about to go, and a line that was left high would feed the module instead. */
void ea_dog_panel_park(struct ea_dog_panel *panel)
{
	struct ea_dog_bus *bus = panel->bus;

	gpiod_set_value_cansleep(panel->reset, 1);
	if (bus->ops->park)
		bus->ops->park(bus);

	panel->state = EA_DOG_PANEL_COLD;
	panel->needs_power_down = false;
}
