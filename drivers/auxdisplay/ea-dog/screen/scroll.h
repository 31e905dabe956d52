/* SPDX-License-Identifier: GPL-2.0 */
/* Rows that are wider than the glass scroll. Only sysfs can write such rows. */
#ifndef EA_DOG_SCREEN_SCROLL_H
#define EA_DOG_SCREEN_SCROLL_H

#include "model.h"

#define EA_DOG_DEFAULT_STEP_MS	400

struct ea_dog_row;
struct ea_dog_screen;
struct ea_dog_view;

/**
 * struct ea_dog_scroll - the pace at which all rows scroll
 * @step_ms: the time of one step. At 0, every row is held at its start.
 * @restarted_at: when @step_ms was set, which takes every row back to its start
 * @paused_at: during a pause, the rows stay where they were at this time
 * @resumes_at: the end of the latest pause. The rows then skip the steps that they missed.
 *
 * Only a flush starts a pause, so a flush can read those two times without the screen's lock.
 */
struct ea_dog_scroll {
	unsigned int step_ms;
	u64 restarted_at;
	u64 paused_at;
	u64 resumes_at;
};

static inline bool ea_dog_scroll_is_paused(const struct ea_dog_scroll *scroll, u64 now)
{
	return now < scroll->resumes_at;
}

static inline u64 ea_dog_scroll_pause_length(const struct ea_dog_scroll *scroll)
{
	return scroll->resumes_at - scroll->paused_at;
}

/* Keep the rows where they were at the time @from, for @length jiffies from then. */
static inline void ea_dog_scroll_pause(struct ea_dog_scroll *scroll, u64 from, u64 length)
{
	scroll->paused_at = from;
	scroll->resumes_at = from + length;
}

#if IS_ENABLED(CONFIG_EA_DOG_SYSFS)
#define EA_DOG_ROW_CELLS	256

void ea_dog_scroll_set_step(struct ea_dog_scroll *scroll, unsigned int ms, u64 now);
void ea_dog_scroll_set_row(const struct ea_dog_screen *screen, struct ea_dog_row *row,
			   const u16 *cells, unsigned int width, u64 now);
void ea_dog_scroll_view(struct ea_dog_view *view, const struct ea_dog_scroll *scroll,
			unsigned int y);
#else
#define EA_DOG_ROW_CELLS	EA_DOG_MAX_COLUMNS

static inline void ea_dog_scroll_view(struct ea_dog_view *view, const struct ea_dog_scroll *scroll,
				      unsigned int y) { }
#endif

#endif
