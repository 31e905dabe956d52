// SPDX-License-Identifier: GPL-2.0
/*
 * Splitting an endless input into messages, of which only the newest is kept
 *
 * This works on bytes, in UTF-8 or any other encoding that contains ASCII. Most messages of a quick
 * input are never shown, so only those that are shown get decoded.
 */

#include <string.h>
#include <sys/param.h>

#include "display.h"
#include "messages.h"
#include "text/bytes.h"
#include "text/escape.h"

void messages_init(struct messages *messages, bool null)
{
	*messages = (struct messages){
		.null = null,
		.complete = &messages->store[0],
		.coming = &messages->store[1],
	};
}

/* Returns whether the message has anything but escape sequences and control characters. */
bool message_has_text(const struct message *message)
{
	const char *at = message->bytes, *end = at + message->length;
	struct escape escape;

	escape.state = ESCAPE_OUTSIDE;
	escape.length = 0;
	for (at = skip_utf8_mark(at, end); at < end; at++) {
		const wchar_t byte = (unsigned char)*at, *next = &byte;

		if ((byte == ESC || escape.state != ESCAPE_OUTSIDE) &&
		    escape_scan(&escape, &next, next + 1) != ESCAPE_PLAIN)
			continue;
		if (byte < DISPLAY_GLYPHS || (byte >= ' ' && byte != DEL))
			return true;
	}
	return false;
}

static void append(struct message *message, const char *bytes, size_t length)
{
	size_t fitting = MIN(length, MESSAGE_BYTES - message->length);

	if (fitting)
		memcpy(message->bytes + message->length, bytes, fitting);
	message->length += fitting;
	for (size_t i = fitting; i < length && !message->cut; i++)
		message->cut = bytes[i] != ' ';
}

/* Start the next message, and return 1 if the one that was coming is @kept as the newest. */
static int start_next(struct messages *messages, bool kept)
{
	struct message *finished = messages->coming;

	if (kept) {
		messages->coming = messages->complete;
		messages->complete = finished;
	}
	messages->coming->length = 0;
	messages->coming->cut = false;
	return kept;
}

/*
 * A progress bar ends its text with a CR, and an empty line clears the screen. What follows the
 * last CR of a line is often only a colour's end, as in "T=21.5\r\e[m\n", and must not clear it.
 */
static int end_message(struct messages *messages, char terminator)
{
	bool kept;

	if (terminator == '\r') {
		kept = message_has_text(messages->coming);
		messages->ended_by_cr |= kept;
	} else {
		kept = !messages->ended_by_cr || message_has_text(messages->coming);
		messages->ended_by_cr = false;
	}
	return start_next(messages, kept);
}

/* Returns how many messages the bytes have completed. */
int messages_add(struct messages *messages, const char *bytes, size_t length)
{
	const char *end = bytes + length;
	int completed = 0;

	while (bytes < end) {
		const char *stop = messages->null ? memchr(bytes, 0, end - bytes) ?: end :
						    find_line_end(bytes, end);

		append(messages->coming, bytes, stop - bytes);
		if (stop == end)
			break;

		completed += end_message(messages, *stop);
		bytes = stop + 1;
	}
	return completed;
}

/* The input has ended. Returns 1 if that completes a message, and otherwise 0. */
int messages_end(struct messages *messages)
{
	return start_next(messages, message_has_text(messages->coming));
}
