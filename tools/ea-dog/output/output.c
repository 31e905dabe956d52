// SPDX-License-Identifier: GPL-2.0
/* Keeping the newest frame on the glass, for a subcommand whose input must not wait for it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/param.h>
#include <time.h>

#include "choose.h"
#include "output.h"

/* A frame is taken so long after a change, to let the rest of a redraw arrive. */
#define GATHER_MS	10

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void mark_stale(struct output *output)
{
	if (!output->stale)
		output->due_ms = now_ms() + GATHER_MS;
	output->stale = true;
}

/*
 * Nothing is tried again by the clock. After a bus error the driver keeps trying by itself, and
 * every other cause ends with an event in changes.c. A repeat fails in silence, as it does after
 * each rebind until udev has given the permission.
 */
static void note_result(struct output *output, int err)
{
	output->err = err;
	if (!err) {
		output->complained = false;
	} else if (!output->complained && !output->repeating) {
		complain(&output->display, err);
		output->complained = true;
	}
}

static void *send_frame(void *data)
{
	struct sender *sender = data;

	sender->err = frame_write(&sender->frame, &sender->display);
	if (sender->moves_cursor)
		frame_write_cursor(&sender->frame, &sender->display);
	eventfd_write(sender->done_fd, 1);
	return NULL;
}

static void start_frame(struct output *output)
{
	struct sender *sender = &output->sender;
	const struct cursor *cursor = &sender->frame.cursor;
	int err = display_reload(&output->display);

	output->stale = false;
	if (err) {
		note_result(output, err);
		return;
	}

	frame_init(&sender->frame, &output->area, &output->display);
	output->draw(output->source, &sender->frame);
	warn_if_reduced(&output->display, &sender->frame);
	/* Programs share the cursor, so it is sent only if it moved or the display may be new. */
	sender->moves_cursor = memcmp(cursor, &output->cursor, sizeof(*cursor)) ||
			       (cursor->style != CURSOR_OFF && (output->repeating || output->err));
	output->cursor = *cursor;
	sender->display = output->display;
	output->sending = true;

	/* Where a limit allows no thread, the input waits after all. */
	if (pthread_create(&sender->thread, NULL, send_frame, sender)) {
		sender->thread = pthread_self();
		send_frame(sender);
	}
}

static void finish_frame(struct output *output)
{
	struct sender *sender = &output->sender;
	eventfd_t done;

	if (!output->sending)
		return;

	eventfd_read(sender->done_fd, &done);
	if (!pthread_equal(sender->thread, pthread_self()))
		pthread_join(sender->thread, NULL);
	output->sending = false;
	note_result(output, sender->err);
}

static void take_changes(struct output *output)
{
	if (!changes_take(&output->changes, &output->display))
		return;

	/* The watches need its name, which may be a new one. */
	display_reload(&output->display);
	changes_watch(&output->changes, &output->display);
	output->repeating |= !output->stale;
	if (output->has_content)
		mark_stale(output);
}

/* Exits if the display will not serve. The glass stays as it is until output_update(). */
void output_open(struct output *output, const struct options *options,
		 void (*draw)(void *source, struct frame *frame), void *source)
{
	*output = (struct output){ .draw = draw, .source = source, .area = options->area };
	choose_for_text(&output->display, options);
	warn_if_dark(&output->display);
	changes_open(&output->changes, &output->display);

	output->sender.done_fd = eventfd(0, EFD_CLOEXEC);
	if (output->sender.done_fd < 0)
		err(EXIT_FAILURE, "eventfd");
}

/* The source has something new to draw. */
void output_update(struct output *output)
{
	output->repeating = false;
	output->has_content = true;
	mark_stale(output);
}

/* Sleep until something happens, and do the output's part. Returns whether @fds has events. */
bool output_poll(struct output *output, struct pollfd *fds, int count)
{
	int timeout = -1;

	if (output->stale && !output->sending && now_ms() >= output->due_ms)
		start_frame(output);
	if (output->stale && !output->sending) {
		long long left = output->due_ms - now_ms();

		timeout = MAX(left, 0);
	}

	fds[OUTPUT_SENT] = (struct pollfd){ output->sender.done_fd, POLLIN, 0 };
	fds[OUTPUT_SETTINGS] = (struct pollfd){ output->changes.settings_fd, POLLIN, 0 };
	fds[OUTPUT_BINDING] = (struct pollfd){ output->changes.binding_fd, POLLIN, 0 };
	if (poll(fds, count, timeout) <= 0)
		return false;

	if (fds[OUTPUT_SENT].revents)
		finish_frame(output);
	if (fds[OUTPUT_SETTINGS].revents || fds[OUTPUT_BINDING].revents)
		take_changes(output);
	return true;
}

/* Wait for the last frame, and return its result. */
int output_close(struct output *output)
{
	finish_frame(output);
	output_update(output);
	start_frame(output);
	finish_frame(output);

	/* The next program's text must not have this one's cursor in it. */
	if (output->cursor.style != CURSOR_OFF)
		display_set(&output->display, "cursor", "off");
	return output->err;
}
