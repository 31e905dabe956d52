// SPDX-License-Identifier: GPL-2.0
/*
 * Showing a notice for a time of its own
 *
 * The driver gives a notice the time that notice_ms has when the text arrives. So the command sets
 * that file, writes the text, and puts the old value back. It holds a lock on notice_ms throughout,
 * or two commands at once would take each other's time and restore the wrong value.
 */

#include <unistd.h>

#include "notice.h"
#include "options.h"

/*
 * Returns a descriptor. While it is open, no other ea-dog can have a temporary value in notice_ms.
 */
int notice_lock_ms(const struct display *display)
{
	return display_lock(display, "notice_ms");
}

/* A signal that ended or stopped the program halfway would leave notice_ms changed. */
void notice_block_signals(sigset_t *old_mask)
{
	sigset_t all;

	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, old_mask);
}

static int write_for(const struct display *display, const char *text, size_t length, int ms)
{
	char old_ms[DISPLAY_VALUE_SIZE];
	int err, restore_err;

	if (ms == NOTICE_DEFAULT_TIME)
		return display_write(display, "notice", text, length);

	err = display_get(display, "notice_ms", old_ms);
	if (!err)
		err = display_set_number(display, "notice_ms", ms);
	if (err)
		return err;

	err = display_write(display, "notice", text, length);
	restore_err = display_set(display, "notice_ms", old_ms);
	return err ?: restore_err;
}

int notice_show(const struct display *display, const char *text, size_t length, int ms)
{
	int lock = notice_lock_ms(display);
	sigset_t mask;
	int err;

	if (lock < 0)
		return lock;

	notice_block_signals(&mask);
	err = write_for(display, text, length, ms);
	close(lock);
	pthread_sigmask(SIG_SETMASK, &mask, NULL);
	return err;
}

int notice_end(const struct display *display)
{
	return display_set(display, "notice", "");
}
