/* SPDX-License-Identifier: GPL-2.0 */
/* One display: front ends edit its screen, and a worker makes the panel match. */
#ifndef EA_DOG_H
#define EA_DOG_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "panel/panel.h"
#include "screen/pieces.h"
#include "screen/render.h"
#include "screen/screen.h"

struct backlight_device;
struct ea_dog_leds;
struct regulator;

enum ea_dog_at_shutdown {
	EA_DOG_SHUTDOWN_MESSAGE,
	EA_DOG_SHUTDOWN_KEEP,
	EA_DOG_SHUTDOWN_OFF,
};

/**
 * struct ea_dog_reader - a file that was last read, so that its reads add up to one screen
 * @file: tells it from others. It may be closed, so this is never followed.
 * @offset: where its next read is due
 * @rows: in @cell
 * @cell: what it is being told
 */
struct ea_dog_reader {
	const void *file;
	loff_t offset;
	unsigned int rows;
	u16 cell[EA_DOG_MAX_ROWS][EA_DOG_MAX_COLUMNS];
};

/**
 * struct ea_dog - a display
 * @dev: its device on the bus
 * @vdd: the supply, or NULL
 * @vdd_switches: releasing @vdd may really remove power
 * @powered: @vdd is held
 * @backlight_gpio: a switch, or NULL
 * @backlight: a backlight device, or NULL
 * @leds: the LEDs of a coloured backlight, or NULL
 * @shut_down: the system is going down, and the pins are to stay as they are
 * @reboot: runs before charlcd writes its last words
 * @work: the worker
 * @watch: starts the worker once a writer pauses
 * @lock: protects the members from here to @io_lock; also taken from a timer
 * @screen: the wanted state
 * @enabled: the glass is to be powered
 * @has_lcd: it is the display behind /dev/lcd
 * @stay_lit: the end of a flash that charlcd has begun does not put the light out
 * @last_words: charlcd is about to announce a shutdown
 * @at_shutdown: what the glass is left with
 * @writers: of the text files
 * @reader: of the text files
 * @edited: since @watch last looked
 * @watched_us: how long @watch has been waiting for a pause
 * @kicked: the worker is yet to look at the screen, and needs no waking
 * @paused: the worker is not to run. Written under both locks.
 * @refresh_ms: period of unasked rewrites, or 0
 * @refreshed_at: when the last rewrite began, in 64-bit jiffies
 * @io_lock: protects the rest and the bus; taken before @lock
 * @panel: the shown state
 * @slots: the glyph slots' contents
 * @lit: the state of the backlight, or -1 if that is not known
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
	struct ea_dog_leds *leds;
	bool shut_down;
	struct notifier_block reboot;
	struct delayed_work work;
	struct hrtimer watch;

	spinlock_t lock; /* see above */
	struct ea_dog_screen screen;
	bool enabled;
	bool has_lcd;
	bool stay_lit;
	bool last_words;
	enum ea_dog_at_shutdown at_shutdown;
	struct ea_dog_writers writers;
	struct ea_dog_reader reader;
	bool edited;
	unsigned int watched_us;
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
