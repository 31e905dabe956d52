/* SPDX-License-Identifier: GPL-2.0 */
/* One display: front ends edit its screen, and a worker makes the panel match. */
#ifndef EA_DOG_H
#define EA_DOG_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "panel/panel.h"
#include "screen/render.h"
#include "screen/screen.h"

struct backlight_device;
struct regulator;

/**
 * struct ea_dog - a display
 * @dev: its device on the bus
 * @vdd: the supply, or NULL
 * @vdd_switches: releasing @vdd may really remove power
 * @powered: @vdd is held
 * @backlight_gpio: a switch, or NULL
 * @backlight: a backlight device, or NULL
 * @work: the worker
 * @lock: protects the members from here to @io_lock; also taken from a timer
 * @screen: the wanted state
 * @edits: counts them, so that the worker can tell when a writer pauses
 * @kicked: the worker is yet to look at the screen, and needs no waking
 * @paused: the worker is not to run. Written under both locks.
 * @refresh_ms: period of unasked rewrites, or 0
 * @refreshed_at: when the last rewrite began, in 64-bit jiffies
 * @io_lock: protects the rest and the bus; taken before @lock
 * @panel: the shown state
 * @slots: the glyph slots' contents
 * @lit: the state of the backlight, or -1 before it is first set
 * @failures: updates that failed in a row
 * @retry_at: when to try again after a failure
 */
struct ea_dog {
	struct device *dev;
	struct regulator *vdd;
	bool vdd_switches;
	bool powered;
	struct gpio_desc *backlight_gpio;
	struct backlight_device *backlight;
	struct delayed_work work;

	spinlock_t lock; /* see above */
	struct ea_dog_screen screen;
	unsigned int edits;
	bool kicked;
	bool paused;
	unsigned int refresh_ms;
	u64 refreshed_at;

	struct mutex io_lock; /* see above */
	struct ea_dog_panel panel;
	struct ea_dog_slots slots;
	int lit;
	unsigned int failures;
	u64 retry_at;
};

#endif
