/* SPDX-License-Identifier: GPL-2.0 */
/* A thread that waits for the glass, so that the input does not have to. */
#ifndef SENDER_H
#define SENDER_H

#include <pthread.h>

#include "display.h"

struct sender {
	/* Readable once sender_wait() would not wait */
	int done_fd;
	bool busy;
	/* The thread's while it is busy */
	struct frame frame;
	struct display display;
	int err;
	pthread_t thread;
};

void sender_open(struct sender *sender);
void sender_start(struct sender *sender, const struct display *display);
int sender_wait(struct sender *sender);

#endif
