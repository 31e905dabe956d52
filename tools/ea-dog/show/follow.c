// SPDX-License-Identifier: GPL-2.0
/* ea-dog show --follow: each message of the input replaces the last. */

#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clock.h"
#include "follow.h"
#include "input.h"
#include "messages.h"
#include "output/output.h"
#include "text/decoder.h"
#include "text/encoder.h"
#include "text/layout.h"
#include "text/wide.h"

#define READ_SIZE	16384
/* An unfinished line is shown once the input has paused for this long. */
#define PAUSE_MS	100

enum { INPUT = OUTPUT_FDS, SOURCES };

struct follow {
	const struct options *options;
	const char *locale_encoding;
	struct output output;
	/*
	 * The decoder is for an encoding that the user has named. Otherwise the detector is used.
	 */
	struct decoder decoder;
	struct wide_detector detector;
	struct messages messages;
	/* A copy of the unfinished line, which is shown instead of the newest complete one */
	struct message preview;
	bool previewing;
	bool begun;
	bool explained;

	/* The bytes that have been read, and have not yet gone into a message */
	size_t length;
	char bytes[READ_SIZE];
	/* The time since which those bytes have been waiting */
	long long held_ms;
	wchar_t chars[DECODER_ROOM(READ_SIZE)];
};

/* This warns of any doubt about a complete message's encoding. The caller frees the characters. */
static struct document decode_message(const struct follow *follow, const struct message *message)
{
	struct document document = {
		.encoding = follow->options->encoding ? "UTF-8" : NULL,
		.locale_encoding = follow->locale_encoding,
		.unfinished = message == &follow->preview || message->cut,
	};

	document_add_narrow(&document, message->bytes, message->length);
	return document;
}

static void draw(void *source, struct frame *frame)
{
	struct follow *follow = source;
	const struct message *message = follow->previewing ? &follow->preview :
							     follow->messages.complete;
	struct document document = decode_message(follow, message);
	enum loss loss;

	loss = lay_out_document(&document, follow->options, &follow->output.display, frame);
	free(document.chars);
	if (message->cut && !loss)
		loss = LOSS_LINES;

	/* A service's log needs this message only once. */
	if (loss && !follow->explained)
		explain_loss(loss, follow->options, frame);
	follow->explained |= loss;
}

static bool is_previewed(const struct follow *follow, const struct message *message)
{
	return follow->previewing && message->length == follow->preview.length &&
	       !memcmp(message->bytes, follow->preview.bytes, message->length);
}

/* @completed is the number of messages that have just ended. */
static void show_newest(struct follow *follow, int completed)
{
	if (!completed)
		return;

	/*
	 * If the preview has already started this notice, sending it again would restart its time.
	 * The message is then decoded only for the warnings that the preview has held back.
	 */
	if (follow->options->area.notice && completed == 1 &&
	    is_previewed(follow, follow->messages.complete))
		free(decode_message(follow, follow->messages.complete).chars);
	else
		output_update(&follow->output);
	follow->previewing = false;
}

/* A message that ends in a NUL may come line by line, and is shown only when it is whole. */
static void show_unfinished_line(struct follow *follow)
{
	const struct message *coming = follow->messages.coming;

	if (follow->messages.null || !message_has_text(coming) || is_previewed(follow, coming))
		return;

	follow->preview = *coming;
	follow->previewing = true;
	output_update(&follow->output);
}

static void take_bytes(struct follow *follow, const char *bytes, size_t length)
{
	show_newest(follow, messages_add(&follow->messages, bytes, length));
}

/* Text that had to be decoded goes into the messages as UTF-8. */
static void take_chars(struct follow *follow, size_t count)
{
	char utf8[READ_SIZE];
	size_t length = 0;

	for (size_t i = 0; i < count; i++) {
		length += encode_utf8(follow->chars[i], utf8 + length);
		if (i + 1 == count || length + UTF8_LONGEST > sizeof(utf8)) {
			take_bytes(follow, utf8, length);
			length = 0;
		}
	}
}

static void feed_named_encoding(struct follow *follow, enum input_state state)
{
	take_chars(follow, decoder_run(&follow->decoder, follow->bytes, &follow->length,
				       state == INPUT_ENDED, follow->chars));
	if (follow->decoder.invalid)
		warn_of_invalid(follow->options->encoding);
}

/* UTF-16 is full of NULs, so it cannot be told from messages that end in one. */
static void feed_null_messages(struct follow *follow)
{
	if (!follow->begun && wide_has_mark(follow->bytes, follow->length))
		warnx("the input looks like UTF-16 or UTF-32; with --null, name its --encoding");

	follow->begun = true;
	take_bytes(follow, follow->bytes, follow->length);
	follow->length = 0;
}

static void feed_lines(struct follow *follow, enum input_state state)
{
	char *next = follow->bytes;
	const char *wide_encoding;
	size_t span;

	while ((span = wide_next_span(&follow->detector, next, follow->length, state,
				      &wide_encoding))) {
		if (wide_encoding)
			take_chars(follow, decode_whole(wide_encoding, next, span, follow->chars));
		else
			take_bytes(follow, next, span);
		next += span;
		follow->length -= span;
	}
	memmove(follow->bytes, next, follow->length);
}

static void feed(struct follow *follow, enum input_state state)
{
	if (follow->options->encoding)
		feed_named_encoding(follow, state);
	else if (follow->messages.null)
		feed_null_messages(follow);
	else
		feed_lines(follow, state);
}

/*
 * The detector holds bytes back while it cannot tell their encoding. If the input never pauses, it
 * must still make up its mind before long, and before the buffer is full.
 */
static void limit_holding(struct follow *follow, bool took_some)
{
	if (took_some)
		follow->held_ms = now_ms();
	if (follow->length == READ_SIZE || now_ms() >= follow->held_ms + PAUSE_MS)
		feed(follow, INPUT_PAUSED);
}

/* Returns false at the end of the input. */
static bool read_input(struct follow *follow)
{
	size_t held = follow->length;
	ssize_t length = input_read_some(follow->bytes + held, READ_SIZE - held);

	if (length <= 0)
		return length;

	follow->length += length;
	feed(follow, INPUT_FLOWS);
	if (follow->length)
		limit_holding(follow, !held || follow->length < held + length);
	return true;
}

static void follow_input(struct follow *follow)
{
	long long pause_ms = NO_DEADLINE;

	for (;;) {
		struct pollfd fds[SOURCES] = { [INPUT] = { STDIN_FILENO, POLLIN, 0 } };

		if (output_poll(&follow->output, fds, SOURCES, pause_ms) && fds[INPUT].revents) {
			if (!read_input(follow))
				return;
			pause_ms = now_ms() + PAUSE_MS;
		} else if (now_ms() >= pause_ms) {
			feed(follow, INPUT_PAUSED);
			show_unfinished_line(follow);
			pause_ms = NO_DEADLINE;
		}
	}
}

int follow_run(const struct options *options)
{
	static struct follow follow;

	follow.options = options;
	follow.locale_encoding = decoder_adopt_locale();
	messages_init(&follow.messages, options->given & OPTION_NULL);
	if (options->encoding)
		decoder_open(&follow.decoder, options->encoding);
	output_open(&follow.output, options, draw, &follow);
	/* A warning that nobody reads any more is no reason to stop. */
	signal(SIGPIPE, SIG_IGN);

	follow_input(&follow);
	feed(&follow, INPUT_ENDED);
	show_newest(&follow, messages_end(&follow.messages));
	if (options->encoding)
		decoder_close(&follow.decoder);
	return output_close(&follow.output) ? EXIT_FAILURE : EXIT_SUCCESS;
}
