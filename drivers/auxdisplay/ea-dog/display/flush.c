// SPDX-License-Identifier: GPL-2.0
/*
 * A flush takes a view of the screen, renders it into a frame, and sends the panel
 * what differs from its shadow. The worker runs one after edits, when the view
 * changes by itself, when a refresh is due, and to retry after an error.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "display/display.h"

#define EA_DOG_RETRY_FIRST_MS	10
#define EA_DOG_RETRY_MAX_MS	1000
/* After this many failures the module may have been unplugged, and needs a full power-up. */
#define EA_DOG_FAILURES_TO_COLD	5

/*
 * On a single CPU, a worker that is woken at once preempts the writer, and write()
 * then lasts as long as the transfer. This delay gives write() the time to return.
 */
#define EA_DOG_HEAD_START_US	20

struct workqueue_struct *ea_dog_workqueue;

/* A refresh starts early enough to finish within its period, even if the timer is a jiffy late. */
static u64 ea_dog_next_refresh(const struct ea_dog *dog)
{
	if (!dog->refresh_ms)
		return EA_DOG_NEVER;

	return dog->refreshed_at +
	       msecs_to_jiffies(dog->refresh_ms - ea_dog_panel_rewrite_ms(&dog->panel)) - 1;
}

/* Forget what the hardware is known to hold, if an edit or a refresh asks for that. */
static void ea_dog_invalidate_if_due(struct ea_dog *dog, u64 now)
{
	struct ea_dog_screen *screen = &dog->screen;

	if (screen->resend_all || now >= ea_dog_next_refresh(dog)) {
		ea_dog_panel_invalidate(&dog->panel);
		ea_dog_light_invalidate_gpio(dog->light);
		dog->refreshed_at = now;
	}
	if (screen->light.resend)
		ea_dog_light_invalidate(dog->light);

	screen->resend_all = false;
	screen->light.resend = false;
}

/* Take a view of the screen, and return whether the display is enabled. */
static bool ea_dog_snapshot(struct ea_dog *dog, struct ea_dog_view *view)
{
	guard(ea_dog_screen)(dog);

	ea_dog_view_take(view, &dog->screen, get_jiffies_64(), 0);
	ea_dog_render_prepare(&dog->renderer, view);
	return dog->enabled;
}

/*
 * Send @frame. Scrolling must leave most of the bus to other devices, however short its step
 * is. So after a frame in which rows may have stepped, scrolling pauses for three times as
 * long as the transfer took.
 */
static int ea_dog_show_and_pace(struct ea_dog *dog, const struct ea_dog_view *view,
				const struct ea_dog_frame *frame)
{
	struct ea_dog_scroll *scroll = &dog->screen.scroll;
	unsigned long pause;
	ktime_t start;
	int err;

	if (!view->scrolling || ea_dog_scroll_is_paused(scroll, view->taken_at))
		return ea_dog_panel_show(&dog->panel, frame);

	/*
	 * linedisp must not step during the transfer either. So the pause starts now, with the
	 * length that the last one had, and is corrected below once the time is known.
	 */
	scoped_guard(ea_dog_screen, dog)
		ea_dog_scroll_pause(scroll, view->taken_at, ea_dog_scroll_pause_length(scroll));

	start = ktime_get();
	err = ea_dog_panel_show(&dog->panel, frame);

	/* The present jiffy may be almost over, so one more is added. */
	pause = usecs_to_jiffies(ktime_us_delta(ktime_get(), start) * (EA_DOG_BUS_SHARE - 1)) + 1;

	guard(ea_dog_screen)(dog);
	ea_dog_scroll_pause(scroll, view->taken_at, get_jiffies_64() + pause - view->taken_at);
	return err;
}

/*
 * Make the light and the panel match the screen. Set @changes_at to the time at which the view
 * will next change without an edit.
 */
static int ea_dog_send(struct ea_dog *dog, u64 *changes_at)
{
	struct ea_dog_frame frame;
	struct ea_dog_view view;
	int err;

	/* This runs twice if there is a power-up, since the screen may change during that. */
	for (;;) {
		if (!ea_dog_snapshot(dog, &view))
			return ea_dog_power_off(dog);

		ea_dog_light_set(dog->light, view.lit);
		if (ea_dog_panel_is_started(&dog->panel))
			break;

		err = ea_dog_enable_vdd(dog);
		if (err)
			return err;

		err = ea_dog_panel_start(&dog->panel, &view.mode);
		if (err)
			return err;
	}

	*changes_at = view.changes_at;
	ea_dog_render(&dog->renderer, &view, &frame);
	return ea_dog_show_and_pace(dog, &view, &frame);
}

/* Count a failed flush, and set the time of the retry, which doubles with each failure. */
static void ea_dog_back_off(struct ea_dog *dog, int err)
{
	unsigned int wait_ms = EA_DOG_RETRY_FIRST_MS;

	ea_dog_light_invalidate_gpio(dog->light);
	WRITE_ONCE(dog->failures, dog->failures + 1);
	if (dog->failures == 1)
		dev_err_ratelimited(dog->dev, "transfer failed (%pe); retrying\n", ERR_PTR(err));
	if (dog->failures >= EA_DOG_FAILURES_TO_COLD)
		ea_dog_panel_require_start(&dog->panel);

	for (unsigned int i = 1; i < dog->failures && wait_ms < EA_DOG_RETRY_MAX_MS; i++)
		wait_ms = min(2 * wait_ms, EA_DOG_RETRY_MAX_MS);
	dog->retry_at = get_jiffies_64() + msecs_to_jiffies(wait_ms);
}

/* Have the worker run at @when, or earlier for a refresh. */
static void ea_dog_schedule(struct ea_dog *dog, u64 when)
{
	u64 delay, now = get_jiffies_64();

	guard(ea_dog_screen)(dog);

	if (dog->enabled && !dog->failures)
		when = min(when, ea_dog_next_refresh(dog));
	if (dog->flush_queued || when == EA_DOG_NEVER)
		return;

	delay = when > now ? min_t(u64, when - now, U32_MAX) : 0;
	hrtimer_start(&dog->timer, jiffies64_to_nsecs(delay), HRTIMER_MODE_REL_HARD);
}

/*
 * The light does not depend on the bus, so it is kept right while the bus fails. Return
 * when the worker must run next: for the retry, or before that to put the light out.
 */
static u64 ea_dog_update_light_alone(struct ea_dog *dog)
{
	u64 now, dark_at;

	scoped_guard(ea_dog_screen, dog) {
		now = get_jiffies_64();
		dark_at = dog->enabled ? ea_dog_screen_dark_at(&dog->screen, now) : 0;
	}

	ea_dog_light_set(dog->light, now < dark_at);
	return now < dark_at ? min(dark_at, dog->retry_at) : dog->retry_at;
}

/* After a failure, only an @urgent flush uses the bus before the retry is due. */
static int ea_dog_flush(struct ea_dog *dog, bool urgent)
{
	u64 changes_at = EA_DOG_NEVER;
	int err = 0;

	guard(mutex)(&dog->io_lock);

	if (dog->paused)
		return -ESHUTDOWN;

	scoped_guard(ea_dog_screen, dog) {
		dog->flush_queued = false;
		ea_dog_invalidate_if_due(dog, get_jiffies_64());
	}

	if (urgent || !dog->failures || time_is_before_eq_jiffies64(dog->retry_at)) {
		err = ea_dog_send(dog, &changes_at);
		if (err) {
			ea_dog_back_off(dog, err);
		} else if (dog->failures) {
			dev_info_ratelimited(dog->dev, "the display is up to date again\n");
			WRITE_ONCE(dog->failures, 0);
		}
	}
	if (dog->failures)
		changes_at = ea_dog_update_light_alone(dog);

	ea_dog_schedule(dog, changes_at);
	raw_notifier_call_chain(&dog->flushed, 0, NULL);
	return err;
}

static void ea_dog_work(struct work_struct *work)
{
	ea_dog_flush(container_of(work, struct ea_dog, work), false);
}

/* This runs as a hard interrupt, since on PREEMPT_RT a busy task can starve the soft ones. */
static enum hrtimer_restart ea_dog_wake_worker(struct hrtimer *timer)
{
	queue_work(ea_dog_workqueue, &container_of(timer, struct ea_dog, timer)->work);
	return HRTIMER_NORESTART;
}

/* Have the worker show the edits. The caller holds the screen's lock, and does not wait. */
void ea_dog_flush_later(struct ea_dog *dog)
{
	lockdep_assert_held(&dog->lock);

	if (dog->flush_queued || dog->paused)
		return;

	dog->flush_queued = true;
	hrtimer_start(&dog->timer, EA_DOG_HEAD_START_US * NSEC_PER_USEC, HRTIMER_MODE_REL_HARD);
}

/* Show the screen before returning. After an error, the worker keeps trying. */
int ea_dog_flush_now(struct ea_dog *dog)
{
	return ea_dog_flush(dog, true);
}

/* Once this returns, no flush touches the bus until ea_dog_resume_flushing(). */
void ea_dog_pause_flushing(struct ea_dog *dog)
{
	scoped_guard(mutex, &dog->io_lock) {
		guard(ea_dog_screen)(dog);
		dog->paused = true;
	}
	hrtimer_cancel(&dog->timer);
	cancel_work_sync(&dog->work);
}

void ea_dog_resume_flushing(struct ea_dog *dog)
{
	guard(mutex)(&dog->io_lock);
	guard(ea_dog_screen)(dog);

	dog->paused = false;
	dog->flush_queued = false;
	ea_dog_flush_later(dog);
}

/* Finish any pending clear or character, show the result, and then stop flushing. */
void ea_dog_flush_and_pause(struct ea_dog *dog)
{
	scoped_guard(ea_dog_screen, dog) {
		ea_dog_screen_end_character(&dog->screen);
		ea_dog_screen_commit_clear(&dog->screen);
	}
	ea_dog_flush_now(dog);
	ea_dog_pause_flushing(dog);
}

void ea_dog_pause_and_power_off(struct ea_dog *dog)
{
	int err;

	ea_dog_pause_flushing(dog);
	err = ea_dog_power_off(dog);
	if (err)
		dev_warn(dog->dev, "cannot power down in order (%pe)\n", ERR_PTR(err));
}

void ea_dog_flush_init(struct ea_dog *dog)
{
	spin_lock_init(&dog->lock);
	mutex_init(&dog->io_lock);
	RAW_INIT_NOTIFIER_HEAD(&dog->flushed);
	INIT_WORK(&dog->work, ea_dog_work);
	hrtimer_setup(&dog->timer, ea_dog_wake_worker, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	dog->enabled = true;
	/* Pretend that a flush is queued, so that the probe's own edits start none. */
	dog->flush_queued = true;
}
