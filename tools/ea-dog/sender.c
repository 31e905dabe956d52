// SPDX-License-Identifier: GPL-2.0
/* A thread that waits for the glass, so that the input does not have to. It lives for one frame. */

#include <err.h>
#include <stdlib.h>
#include <sys/eventfd.h>

#include "sender.h"

void sender_open(struct sender *sender)
{
	sender->done_fd = eventfd(0, EFD_CLOEXEC);
	if (sender->done_fd < 0)
		err(EXIT_FAILURE, "eventfd");
}

static void *sender_run(void *data)
{
	struct sender *sender = data;

	sender->err = display_write(&sender->display, &sender->frame);
	eventfd_write(sender->done_fd, 1);
	return NULL;
}

/* Send sender->frame. */
void sender_start(struct sender *sender, const struct display *display)
{
	sender->display = *display;
	sender->busy = true;
	/* Where a limit allows no thread, the input waits after all. */
	if (pthread_create(&sender->thread, NULL, sender_run, sender)) {
		sender->thread = pthread_self();
		sender_run(sender);
	}
}

/* Returns the result of the write. */
int sender_wait(struct sender *sender)
{
	eventfd_t done;

	eventfd_read(sender->done_fd, &done);
	if (!pthread_equal(sender->thread, pthread_self()))
		pthread_join(sender->thread, NULL);
	sender->busy = false;
	return sender->err;
}
