/* SPDX-License-Identifier: GPL-2.0 */
/* Rows that are wider than the glass scroll. Only sysfs can write them. */
#ifndef EA_DOG_SCREEN_SCROLL_H
#define EA_DOG_SCREEN_SCROLL_H

#include "model.h"

struct ea_dog_screen;
struct ea_dog_view;

#if IS_ENABLED(CONFIG_EA_DOG_SYSFS)
#define EA_DOG_ROW_CELLS	256
#define EA_DOG_SCROLL_DEFAULTS	{ .step_ms = 400 }

struct ea_dog_scroll {
	unsigned int step_ms;		/* 0 holds every row at its start */
	u64 start[EA_DOG_MAX_ROWS];	/* a time at which the row came to its start */
};

void ea_dog_scroll_set_step(struct ea_dog_screen *screen, unsigned int ms, u64 now);
void ea_dog_scroll_set_row(struct ea_dog_screen *screen, unsigned int y, const u16 *cells,
			   unsigned int width, u64 now);
void ea_dog_scroll_view(struct ea_dog_view *view, const struct ea_dog_screen *screen,
			unsigned int y, u64 now);
#else
#define EA_DOG_ROW_CELLS	EA_DOG_MAX_COLUMNS
#define EA_DOG_SCROLL_DEFAULTS	{ }

struct ea_dog_scroll { };

static inline void ea_dog_scroll_view(struct ea_dog_view *view, const struct ea_dog_screen *screen,
				      unsigned int y, u64 now) { }
#endif

#endif
