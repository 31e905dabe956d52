// SPDX-License-Identifier: GPL-2.0
/* When to update the panel: after edits, for scrolling and refresh, and to retry. */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "ea-dog.h"
#include "flush.h"
#include "power.h"

/* A writer is taken to have finished once it pauses, and one that never does is overtaken. */
#define EA_DOG_QUIET_US		30U
#define EA_DOG_PATIENCE_US	5000

#define EA_DOG_RETRY_FIRST_MS	10
#define EA_DOG_RETRY_LAST_MS	1000
/* After so many failures the module may have been unplugged, and needs a full power-up. */
#define EA_DOG_FAILURES_TO_COLD	5

#define EA_DOG_REFRESH_MIN_MS	100
/* Refreshing may take one part in so many of the bus's time. */
#define EA_DOG_REFRESH_SHARE	4

/* The timer wheel is exact for delays shorter than this, and up to an eighth late beyond. */
#define EA_DOG_EXACT_JIFFIES	62

static struct workqueue_struct *ea_dog_workqueue;

static u64 ea_dog_next_refresh(const struct ea_dog *dog)
{
	if (!dog->refresh_ms)
		return EA_DOG_NEVER;

	/* Early enough to have finished within the period. */
	return dog->refreshed_at +
	       msecs_to_jiffies(dog->refresh_ms - ea_dog_panel_rewrite_ms(&dog->panel)) - 1;
}

/* Take the screen as it is now; any later edit kicks the worker again. False if disabled. */
static bool ea_dog_look(struct ea_dog *dog, struct ea_dog_view *view)
{
	bool enabled, lit;

	scoped_guard(ea_dog_screen, dog) {
		u64 now = get_jiffies_64();

		if (dog->screen.rewrite || now >= ea_dog_next_refresh(dog)) {
			ea_dog_panel_forget(&dog->panel);
			ea_dog_doubt_backlight(dog);
			dog->screen.rewrite = false;
			dog->refreshed_at = now;
		}

		ea_dog_view_take(view, &dog->screen, now, true);
		view->changes_at = min(view->changes_at, ea_dog_next_refresh(dog));
		enabled = dog->enabled;
		lit = dog->screen.backlight;
		dog->kicked = false;
	}
	ea_dog_set_backlight(dog, enabled && lit);

	if (!enabled)
		view->changes_at = EA_DOG_NEVER;
	return enabled;
}

static int ea_dog_show(struct ea_dog *dog, struct ea_dog_view *view)
{
	struct ea_dog_frame frame;
	int err;

	if (dog->panel.state < EA_DOG_PANEL_UNKNOWN) {
		err = ea_dog_power_on(dog);
		if (err)
			return err;

		err = ea_dog_panel_start(&dog->panel, &view->mode);
		if (err)
			return err;

		/* That took long enough for the view to be stale. */
		if (!ea_dog_look(dog, view))
			return ea_dog_power_off(dog);
	}

	ea_dog_render(view, &dog->slots, &frame);
	return ea_dog_panel_show(&dog->panel, &frame);
}

static void ea_dog_note_result(struct ea_dog *dog, int err)
{
	unsigned int wait_ms = EA_DOG_RETRY_FIRST_MS;

	if (!err) {
		if (dog->failures)
			dev_info_ratelimited(dog->dev, "the display is up to date again\n");
		dog->failures = 0;
		return;
	}

	ea_dog_doubt_backlight(dog);
	if (!dog->failures++)
		dev_err_ratelimited(dog->dev, "transfer failed (%pe); retrying\n", ERR_PTR(err));
	if (dog->failures >= EA_DOG_FAILURES_TO_COLD)
		dog->panel.state = EA_DOG_PANEL_COLD;

	for (unsigned int i = 1; i < dog->failures && wait_ms < EA_DOG_RETRY_LAST_MS; i++)
		wait_ms = min(2 * wait_ms, EA_DOG_RETRY_LAST_MS);
	dog->retry_at = get_jiffies_64() + msecs_to_jiffies(wait_ms);
}

static void ea_dog_run_at(struct ea_dog *dog, u64 when)
{
	u64 now = get_jiffies_64();
	unsigned long delay;

	guard(ea_dog_screen)(dog);

	if (dog->kicked || when == EA_DOG_NEVER)
		return;

	/* Waking early costs only another look at the clock. */
	delay = when > now ? min_t(u64, when - now, MAX_JIFFY_OFFSET) : 0;
	if (delay > EA_DOG_EXACT_JIFFIES)
		delay -= delay / 8;
	mod_delayed_work(ea_dog_workqueue, &dog->work, delay);
}

/* An @urgent update does not wait for a retry to be due. */
static int ea_dog_update(struct ea_dog *dog, bool urgent)
{
	struct ea_dog_view view;
	bool enabled;
	int err = 0;

	guard(mutex)(&dog->io_lock);

	if (dog->paused)
		return -ESHUTDOWN;

	enabled = ea_dog_look(dog, &view);
	if (urgent || !dog->failures || time_is_before_eq_jiffies64(dog->retry_at)) {
		err = enabled ? ea_dog_show(dog, &view) : ea_dog_power_off(dog);
		ea_dog_note_result(dog, err);
	}

	ea_dog_run_at(dog, dog->failures ? dog->retry_at : view.changes_at);
	return err;
}

static void ea_dog_work(struct work_struct *work)
{
	struct ea_dog *dog = container_of(to_delayed_work(work), struct ea_dog, work);

	/* A writer is at it, and the watch will bring the worker back. */
	if (!hrtimer_is_queued(&dog->watch))
		ea_dog_update(dog, false);
}

static void ea_dog_watch_writer(struct ea_dog *dog)
{
	/* On a slow CPU the looks themselves hold a long write up. */
	unsigned int us = clamp(dog->watched_us, EA_DOG_QUIET_US, 2 * EA_DOG_QUIET_US);

	dog->edited = false;
	dog->watched_us += us;
	hrtimer_start(&dog->watch, ns_to_ktime(us * NSEC_PER_USEC), HRTIMER_MODE_REL_SOFT);
}

/*
 * charlcd delivers a write() byte by byte, and it should reach the glass as one
 * update. A timer looks for its end: on a single slow CPU a task that did so
 * would itself be the reason for the writer's pause.
 */
static enum hrtimer_restart ea_dog_watch(struct hrtimer *watch)
{
	struct ea_dog *dog = container_of(watch, struct ea_dog, watch);

	guard(ea_dog_screen)(dog);

	if (dog->edited && dog->watched_us < EA_DOG_PATIENCE_US)
		ea_dog_watch_writer(dog);
	else
		mod_delayed_work(ea_dog_workqueue, &dog->work, 0);
	return HRTIMER_NORESTART;
}

/* Have the screen shown soon. */
void ea_dog_flush_edited(struct ea_dog *dog)
{
	lockdep_assert_held(&dog->lock);

	dog->edited = true;
	if (dog->kicked || dog->paused)
		return;

	dog->kicked = true;
	dog->watched_us = 0;
	ea_dog_watch_writer(dog);
}

/* Show the screen before returning. After an error, the worker keeps trying. */
int ea_dog_flush_now(struct ea_dog *dog)
{
	return ea_dog_update(dog, true);
}

int ea_dog_flush_set_refresh(struct ea_dog *dog, unsigned int ms)
{
	unsigned int shortest = max_t(unsigned int, EA_DOG_REFRESH_MIN_MS,
				      EA_DOG_REFRESH_SHARE * ea_dog_panel_rewrite_ms(&dog->panel));

	if (ms && ms < shortest) {
		dev_warn_ratelimited(dog->dev, "refresh_ms under %u would hog the bus\n", shortest);
		return -EINVAL;
	}

	guard(ea_dog_edit)(dog);
	dog->refresh_ms = ms;
	return 0;
}

/* Once this returns, nothing touches the bus until ea_dog_flush_resume(). */
void ea_dog_flush_pause(struct ea_dog *dog)
{
	scoped_guard(mutex, &dog->io_lock) {
		guard(ea_dog_screen)(dog);
		dog->paused = true;
	}
	hrtimer_cancel(&dog->watch);
	cancel_delayed_work_sync(&dog->work);
}

void ea_dog_flush_resume(struct ea_dog *dog)
{
	guard(mutex)(&dog->io_lock);
	guard(ea_dog_edit)(dog);

	dog->paused = false;
	dog->kicked = false;
}

void ea_dog_flush_init(struct ea_dog *dog)
{
	spin_lock_init(&dog->lock);
	mutex_init(&dog->io_lock);
	INIT_DELAYED_WORK(&dog->work, ea_dog_work);
	hrtimer_setup(&dog->watch, ea_dog_watch, CLOCK_MONOTONIC, HRTIMER_MODE_REL_SOFT);
	dog->enabled = true;
	/* Edits made during the probe wait for ea_dog_flush_resume(). */
	dog->kicked = true;
}

int ea_dog_flush_register(void)
{
	/* High priority, or a busy CPU would stretch each of an update's many short sleeps. */
	ea_dog_workqueue = alloc_workqueue("ea-dog", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return ea_dog_workqueue ? 0 : -ENOMEM;
}

void ea_dog_flush_unregister(void)
{
	destroy_workqueue(ea_dog_workqueue);
}
