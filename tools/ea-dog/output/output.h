/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping the newest frame on the glass, for a subcommand whose input must not wait for it. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include <poll.h>
#include <pthread.h>
#include <signal.h>

#include "changes.h"
#include "frame.h"

/* output_poll() fills these first entries of its array itself. The caller's entries follow them. */
enum { OUTPUT_SENT, OUTPUT_SETTINGS, OUTPUT_BINDING, OUTPUT_FDS };

/* A deadline for output_poll() that never comes */
#define NO_DEADLINE	LLONG_MAX

/*
 * A write waits for the bus, so a thread is started for each frame. While it runs, nothing else
 * touches these fields.
 */
struct sender {
	struct frame frame;
	struct display display;
	bool moves_cursor;
	/* The signal mask of the program, which the thread takes over for a notice */
	sigset_t mask;
	int err;
	/* This becomes readable when the thread has finished. */
	int done_fd;
	pthread_t thread;
};

struct output {
	/* This fills a blank frame, whose format may differ from that of the last one. */
	void (*draw)(void *source, struct frame *frame);
	void *source;
	struct display display;
	struct area area;
	struct changes changes;
	struct sender sender;
	bool sending;

	/* The source has had something to draw. Before that, a rebind sends no frame. */
	bool has_content;
	/* The glass is out of date, and a frame is to be sent at due_ms. */
	bool stale;
	long long due_ms;
	/* When the source last had something new */
	long long updated_ms;
	/* The frame is sent again because the display has changed, and not for new input. */
	bool repeating;
	/* The cursor that was last sent */
	struct cursor cursor;
	/* The result of the latest frame, and whether the user has been told of an error */
	int err;
	bool complained;
};

void output_open(struct output *output, const struct options *options,
		 void (*draw)(void *source, struct frame *frame), void *source);
void output_update(struct output *output);
bool output_poll(struct output *output, struct pollfd *fds, int count, long long deadline_ms);
int output_close(struct output *output);

#endif
