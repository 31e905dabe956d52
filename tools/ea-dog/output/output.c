// SPDX-License-Identifier: GPL-2.0
/* Keeping the newest frame on the glass, for a subcommand whose input must not wait for it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/param.h>

#include "choose.h"
#include "clock.h"
#include "notice.h"
#include "output.h"

/* A frame is drawn this long after a change, so that the rest of a redraw can arrive first. */
#define GATHER_MS	10

static void mark_stale(struct output *output)
{
	if (!output->stale)
		output->due_ms = now_ms() + GATHER_MS;
	output->stale = true;
}

/*
 * No timer retries a failed frame. After a bus error the driver keeps trying by itself, and every
 * other cause ends with an event that changes.c reports. A repeated frame fails in silence, because
 * that is normal after a rebind, until udev has given the permission.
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

	if (sender->frame.area.notice)
		pthread_sigmask(SIG_SETMASK, &sender->mask, NULL);
	sender->err = frame_write(&sender->frame, &sender->display);
	if (sender->moves_cursor)
		frame_write_cursor(&sender->frame, &sender->display);
	eventfd_write(sender->done_fd, 1);
	return NULL;
}

/* A notice that is sent again gets only the rest of its time. Returns false if none is left. */
static bool shorten_notice(const struct output *output, struct area *area)
{
	long long left = area->notice_ms - (now_ms() - output->updated_ms);

	if (!area->notice_ms || !output->repeating)
		return true;

	area->notice_ms = MAX(left, 0);
	return left > 0;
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
	if (!shorten_notice(output, &sender->frame.area))
		return;

	output->draw(output->source, &sender->frame);
	warn_if_reduced(&output->display, &sender->frame);
	/*
	 * Other programs may be using the cursor, so it is sent only if it has moved or if the
	 * display may have lost it.
	 */
	sender->moves_cursor = memcmp(cursor, &output->cursor, sizeof(*cursor)) ||
			       (cursor->style != CURSOR_OFF && (output->repeating || output->err));
	output->cursor = *cursor;
	sender->display = output->display;
	output->sending = true;

	/*
	 * For a notice, block signals in this thread, so that the sender's thread receives them.
	 * Only that one knows when a signal would leave notice_ms changed.
	 */
	if (output->area.notice)
		notice_block_signals(&sender->mask);

	/* If a resource limit allows no thread, the input has to wait for the write. */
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
	if (output->area.notice)
		pthread_sigmask(SIG_SETMASK, &sender->mask, NULL);
	output->sending = false;
	note_result(output, sender->err);
}

/* A notice that the driver has taken is not sent again, since it would replace a newer one. */
static bool may_repeat(const struct output *output)
{
	return !output->area.notice || output->err;
}

static void take_changes(struct output *output)
{
	if (!changes_take(&output->changes, &output->display))
		return;

	/* The watches need the display's name, which a rebind may have changed. */
	display_reload(&output->display);
	changes_watch(&output->changes, &output->display);
	output->repeating |= !output->stale;
	if (output->has_content && may_repeat(output))
		mark_stale(output);
}

/* Exits if the display cannot be used. The glass stays as it is until output_update(). */
void output_open(struct output *output, const struct options *options,
		 void (*draw)(void *source, struct frame *frame), void *source)
{
	*output = (struct output){ .draw = draw, .source = source, .area = options->area };
	choose_for_text(&output->display, options);
	warn_if_invisible(&output->display, &output->area);
	changes_open(&output->changes, &output->display);

	output->sender.done_fd = eventfd(0, EFD_CLOEXEC);
	if (output->sender.done_fd < 0)
		err(EXIT_FAILURE, "eventfd");
}

/* The source calls this when it has something new to draw. */
void output_update(struct output *output)
{
	output->repeating = false;
	output->has_content = true;
	output->updated_ms = now_ms();
	mark_stale(output);
}

/*
 * Sleep until something happens or the deadline has come, and do the output's part. Returns whether
 * @fds has events.
 */
bool output_poll(struct output *output, struct pollfd *fds, int count, long long deadline_ms)
{
	int timeout = -1;

	if (output->stale && !output->sending && now_ms() >= output->due_ms)
		start_frame(output);
	if (output->stale && !output->sending)
		deadline_ms = MIN(deadline_ms, output->due_ms);
	if (deadline_ms != NO_DEADLINE) {
		long long left = deadline_ms - now_ms();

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

	/*
	 * An empty input clears the text, and a frame that has failed gets one more try. Any other
	 * frame is not sent again, since another program may have written meanwhile.
	 */
	if (!output->area.notice && (!output->has_content || output->err))
		output_update(output);
	if (output->stale)
		start_frame(output);
	finish_frame(output);

	/* The next program's text must not have this one's cursor in it. */
	if (output->cursor.style != CURSOR_OFF)
		display_set(&output->display, "cursor", "off");
	return output->err;
}
