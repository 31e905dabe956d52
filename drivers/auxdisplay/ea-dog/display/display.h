/* SPDX-License-Identifier: GPL-2.0 */
/* One display. The front ends edit its screen, and a worker flushes that to the panel. */
#ifndef EA_DOG_DISPLAY_DISPLAY_H
#define EA_DOG_DISPLAY_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "panel/panel.h"
#include "unicode/converter.h"

/* Scrolling and refreshing may each take at most 1/EA_DOG_BUS_SHARE of the bus's time. */
#define EA_DOG_BUS_SHARE	4

struct ea_dog {
	struct device *dev;
	int id;				/* the N of dogN and of /dev/lcdN */
	bool has_alias;			/* a devicetree alias chose that number */
	bool has_dev_lcd;		/* its node is /dev/lcd, without the N */
	bool has_own_greeting;		/* the module parameter replaces charlcd's greeting */
	bool shut_down;			/* the system is going down, so leave the pins alone */
	struct work_struct work;
	struct hrtimer timer;		/* queues @work */

	/* This protects the screen and the fields below it. It is never held across a transfer. */
	spinlock_t lock;
	struct ea_dog_screen screen;
	struct ea_dog_converter converter;
	bool enabled;			/* the glass is to be powered */
	bool flush_queued;		/* a flush is coming that will see every edit so far */
	bool paused;			/* no flush may run; it is written under both locks */
	unsigned int refresh_ms;	/* rewrite everything this often, unless it is 0 */
	u64 refreshed_at;

	/* This protects the hardware and what is known about it. It is taken before @lock. */
	struct mutex io_lock;
	struct ea_dog_renderer renderer;
	struct ea_dog_panel panel;
	struct ea_dog_light *light;	/* NULL if it has none */
	struct regulator *vdd;		/* NULL if the devicetree names none */
	bool vdd_switchable;		/* disabling it may really remove the power */
	bool vdd_enabled;
	unsigned int failures;		/* flushes that have failed in a row */
	u64 retry_at;
	struct raw_notifier_head flushed;	/* is called after each flush, failed or not */
};

/* Lock a display's screen. linedisp edits it from a timer, so softirqs are disabled too. */
DEFINE_GUARD(ea_dog_screen, struct ea_dog *, spin_lock_bh(&_T->lock), spin_unlock_bh(&_T->lock))

int ea_dog_read_properties(struct ea_dog *dog);
int devm_ea_dog_id_get(struct ea_dog *dog);
void ea_dog_write_greeting(struct ea_dog *dog);

int devm_ea_dog_power_get(struct ea_dog *dog);
void ea_dog_put_gpio(struct gpio_desc *line);
int ea_dog_enable_vdd(struct ea_dog *dog);
int ea_dog_power_off(struct ea_dog *dog);
void ea_dog_disable_vdd(struct ea_dog *dog);

#if IS_ENABLED(CONFIG_EA_DOG_LIGHT)
int devm_ea_dog_light_get(struct ea_dog *dog);
void ea_dog_light_invalidate(struct ea_dog_light *light);
void ea_dog_light_invalidate_gpio(struct ea_dog_light *light);
void ea_dog_light_set(struct ea_dog_light *light, bool lit);
#else
static inline int devm_ea_dog_light_get(struct ea_dog *dog) { return 0; }
static inline void ea_dog_light_invalidate(struct ea_dog_light *light) { }
static inline void ea_dog_light_invalidate_gpio(struct ea_dog_light *light) { }
static inline void ea_dog_light_set(struct ea_dog_light *light, bool lit) { }
#endif

extern struct workqueue_struct *ea_dog_workqueue;
void ea_dog_flush_init(struct ea_dog *dog);
void ea_dog_flush_later(struct ea_dog *dog);
int ea_dog_flush_now(struct ea_dog *dog);
void ea_dog_pause_flushing(struct ea_dog *dog);
void ea_dog_resume_flushing(struct ea_dog *dog);
void ea_dog_flush_and_pause(struct ea_dog *dog);
void ea_dog_pause_and_power_off(struct ea_dog *dog);

#endif
