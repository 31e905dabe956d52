/* SPDX-License-Identifier: GPL-2.0 */
/* The controller, and what it is known to show. Every call may sleep. */
#ifndef EA_DOG_PANEL_H
#define EA_DOG_PANEL_H

#include "panel/frame.h"

struct ea_dog_bus;
struct gpio_desc;

/* In the order that a panel passes through them. */
enum ea_dog_panel_state {
	EA_DOG_PANEL_COLD,	/* the supply may have only just come up */
	EA_DOG_PANEL_AWAKE,	/* out of reset */
	EA_DOG_PANEL_UNKNOWN,	/* started, but nothing that it holds is trusted */
	EA_DOG_PANEL_KNOWN,	/* it holds the shown frame */
};

struct ea_dog_panel {
	struct ea_dog_bus *bus;
	struct gpio_desc *reset;
	struct ea_dog_drive drive;
	enum ea_dog_panel_state state;
	/* The glass may be driven, even in a state that says to start again. */
	bool live;
	struct ea_dog_frame shown;
};

/**
 * struct ea_dog_panel_ops - a controller's own sequences
 * @configure: write every register but display control, without disturbing a
 *	correct picture. Leaves the basic instruction table selected.
 * @select_rom: write only the choice of ROM, if the controller has one
 * @power_down: make it safe to remove the supply
 */
struct ea_dog_panel_ops {
	int (*configure)(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
	int (*select_rom)(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
	int (*power_down)(struct ea_dog_panel *panel);
};

u8 ea_dog_panel_function(const struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
void ea_dog_panel_wake(struct ea_dog_panel *panel);
int ea_dog_panel_start(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
int ea_dog_panel_show(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted);
void ea_dog_panel_forget(struct ea_dog_panel *panel);
unsigned int ea_dog_panel_rewrite_ms(const struct ea_dog_panel *panel);
int ea_dog_panel_stop(struct ea_dog_panel *panel);

#endif
