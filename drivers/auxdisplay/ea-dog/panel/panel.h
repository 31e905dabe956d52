/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The panel is the controller as the driver knows it: how far it is powered up, and a
 * shadow copy of what it holds. Every function that sends something may sleep.
 */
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

/* Only the files in this folder write these fields. */
struct ea_dog_panel {
	struct ea_dog_bus *bus;
	struct gpio_desc *reset;
	struct ea_dog_drive drive;
	enum ea_dog_panel_state state;
	bool needs_power_down;		/* the glass may have its voltage, in any @state */
	struct ea_dog_frame shadow;
};

/**
 * struct ea_dog_panel_ops - a controller's own sequences
 * @configure: write every register except display control, without disturbing
 *	the glass, and leave the basic instruction table selected
 * @select_rom: write only the choice of ROM, if the controller has one
 * @power_down: make it safe to remove the supply
 */
struct ea_dog_panel_ops {
	int (*configure)(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
	int (*select_rom)(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
	int (*power_down)(struct ea_dog_panel *panel);
};

extern const struct ea_dog_panel_ops ea_dog_st7036_ops, ea_dog_ssd1803a_ops;

/* A run is the RAM addresses from @start up to, but not including, @end. */
struct ea_dog_run {
	unsigned int start;
	unsigned int end;
};

bool ea_dog_diff_next(const u16 *wanted, const u16 *shadow, unsigned int size,
		      unsigned int max_gap, struct ea_dog_run *run);

u8 ea_dog_function_opcode(const struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
int ea_dog_panel_instruct(struct ea_dog_panel *panel, const u8 *instructions, size_t count);

void ea_dog_panel_init(struct ea_dog_panel *panel, struct ea_dog_bus *bus);
void ea_dog_panel_set_reset_line(struct ea_dog_panel *panel, struct gpio_desc *reset);
void ea_dog_panel_set_supply(struct ea_dog_panel *panel, enum ea_dog_supply supply);
void ea_dog_panel_set_gain(struct ea_dog_panel *panel, u8 gain);
void ea_dog_panel_assume_powered(struct ea_dog_panel *panel);
void ea_dog_panel_invalidate(struct ea_dog_panel *panel);
void ea_dog_panel_require_start(struct ea_dog_panel *panel);
void ea_dog_panel_park(struct ea_dog_panel *panel);

int ea_dog_panel_detect(struct ea_dog_panel *panel);
int ea_dog_panel_start(struct ea_dog_panel *panel, const struct ea_dog_mode *mode);
int ea_dog_panel_show(struct ea_dog_panel *panel, const struct ea_dog_frame *wanted);
unsigned int ea_dog_panel_rewrite_ms(const struct ea_dog_panel *panel);
int ea_dog_panel_stop(struct ea_dog_panel *panel);

/* A panel that is not started needs ea_dog_panel_start() before it can show a frame. */
static inline bool ea_dog_panel_is_started(const struct ea_dog_panel *panel)
{
	return panel->state >= EA_DOG_PANEL_STALE;
}

static inline bool ea_dog_panel_is_synced(const struct ea_dog_panel *panel)
{
	return panel->state == EA_DOG_PANEL_SYNCED;
}

#endif
