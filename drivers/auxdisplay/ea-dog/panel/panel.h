/* SPDX-License-Identifier: GPL-2.0 */
/* The controller, and a shadow copy of what it holds. The calls that send may sleep. */
#ifndef EA_DOG_PANEL_PANEL_H
#define EA_DOG_PANEL_PANEL_H

#include "panel/bus.h"
#include "panel/frame.h"

struct gpio_desc;

/* A panel passes through these in order as it is powered up. */
enum ea_dog_panel_state {
	EA_DOG_PANEL_COLD,	/* Its supply may have only just come up. */
	EA_DOG_PANEL_AWAKE,	/* It is out of reset. */
	EA_DOG_PANEL_STALE,	/* It is running, but the shadow may be wrong. */
	EA_DOG_PANEL_SYNCED,	/* It holds what the shadow does. */
};

struct ea_dog_panel {
	struct ea_dog_bus *bus;
	struct gpio_desc *reset;
	struct ea_dog_drive drive;
	enum ea_dog_panel_state state;
	bool needs_power_down;		/* the drive voltage may be on, whatever @state is */
	struct ea_dog_frame shadow;
};

/**
 * struct ea_dog_panel_ops - a controller's own sequences
 * @configure: write every register but display control, without disturbing a
 *	correct picture, and leave the basic instruction table selected
 * @select_rom: write only the choice of ROM, if the controller has one
 * @power_down: make it safe to remove the supply
 */
struct ea_dog_panel_ops {
	int (*configure)(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
	int (*select_rom)(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
	int (*power_down)(struct ea_dog_panel *panel);
};

extern const struct ea_dog_panel_ops ea_dog_st7036_ops, ea_dog_ssd1803a_ops;

/* A range of RAM addresses, without its end. */
struct ea_dog_run {
	unsigned int start;
	unsigned int end;
};

bool ea_dog_diff_next(const u16 *wanted, const u16 *shadow, unsigned int size,
		      unsigned int max_gap, struct ea_dog_run *run);

u8 ea_dog_function_opcode(const struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
int ea_dog_panel_instruct(struct ea_dog_panel *panel, const u8 *instructions, size_t count);

void ea_dog_panel_reset(struct ea_dog_panel *panel);
int ea_dog_panel_start(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
int ea_dog_panel_show(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted);
void ea_dog_panel_invalidate(struct ea_dog_panel *panel);
unsigned int ea_dog_panel_rewrite_ms(const struct ea_dog_panel *panel);
int ea_dog_panel_stop(struct ea_dog_panel *panel);

#endif
