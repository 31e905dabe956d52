// SPDX-License-Identifier: GPL-2.0
/* ea-dog show --follow: each line of the input replaces the last. */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "follow.h"
#include "output/output.h"
#include "text/decoder.h"
#include "text/guess.h"
#include "text/layout.h"

#define READ_SIZE	16384
/* Of a longer line only the start is kept, which is more than any glass holds. */
#define LINE_CHARS	4096
/* This leaves each byte as it is, so that a line's encoding can be found once it is whole. */
#define UNDECODED	"ISO-8859-1"

enum { INPUT = OUTPUT_FDS, SOURCES };

struct line {
	size_t count;
	bool cut;
	wchar_t chars[LINE_CHARS];
};

struct follow {
	const struct options *options;
	const char *locale_encoding;
	struct output output;
	/* Of the whole input, or NULL if each line has its own */
	const char *encoding;
	struct decoder decoder;
	bool begun;
	bool explained;

	struct line coming;
	struct line shown;
	/* A CR has ended the text of this line, so the LF that may follow ends nothing. */
	bool returned;

	size_t length;
	char bytes[READ_SIZE];
	wchar_t chars[DECODER_ROOM(READ_SIZE)];
};

static void draw(void *source, struct frame *frame)
{
	struct follow *follow = source;
	const struct line *line = &follow->shown;
	struct document document = { };
	char bytes[LINE_CHARS];
	enum loss loss;

	if (follow->encoding) {
		document_add_chars(&document, line->chars, line->count);
	} else {
		for (size_t i = 0; i < line->count; i++)
			bytes[i] = line->chars[i];
		document_add(&document, bytes, line->count, NULL, follow->locale_encoding);
	}

	loss = lay_out_document(&document, follow->options, &follow->output.display, frame);
	free(document.chars);
	if (line->cut && !loss)
		loss = LOSS_LINES;

	/* Once is enough for a service's log. */
	if (loss && !follow->explained)
		explain_loss(loss, follow->options, frame);
	follow->explained |= loss;
}

static void end_line(struct follow *follow)
{
	struct line *line = &follow->coming;

	follow->shown.count = line->count;
	follow->shown.cut = line->cut;
	wmemcpy(follow->shown.chars, line->chars, line->count);
	line->count = 0;
	line->cut = false;
	output_update(&follow->output);
}

static void take_character(struct follow *follow, wchar_t ch)
{
	struct line *line = &follow->coming;

	if (ch == '\n') {
		if (line->count || !follow->returned)
			end_line(follow);
		follow->returned = false;
	} else if (ch == '\r') {
		follow->returned |= line->count;
		if (line->count)
			end_line(follow);
	} else if (line->count < LINE_CHARS) {
		line->chars[line->count++] = ch;
	} else {
		line->cut |= ch != ' ';
	}
}

static void feed(struct follow *follow, bool last)
{
	size_t count;

	if (!follow->begun && !follow->encoding) {
		follow->encoding = evident_encoding(follow->bytes, follow->length);
		decoder_open(&follow->decoder, follow->encoding ?: UNDECODED);
	}
	follow->begun = true;

	count = decoder_run(&follow->decoder, follow->bytes, &follow->length, last, follow->chars);
	if (follow->decoder.invalid)
		warn_of_invalid(follow->encoding);
	for (size_t i = 0; i < count; i++)
		take_character(follow, follow->chars[i]);
	if (last && follow->coming.count)
		end_line(follow);
}

/* Returns 0 at the end of the input, or the cause of a failure. */
static int read_lines(struct follow *follow)
{
	for (;;) {
		struct pollfd fds[SOURCES] = { [INPUT] = { STDIN_FILENO, POLLIN, 0 } };
		ssize_t length;

		if (!output_poll(&follow->output, fds, SOURCES) || !fds[INPUT].revents)
			continue;

		length = read(STDIN_FILENO, follow->bytes + follow->length,
			      READ_SIZE - follow->length);
		if (length > 0) {
			follow->length += length;
			feed(follow, false);
		} else if (!length || errno != EAGAIN) {
			return length ? errno : 0;
		}
	}
}

int follow_run(const struct options *options)
{
	static struct follow follow;
	int cause;

	follow.options = options;
	follow.locale_encoding = decoder_adopt_locale();
	follow.encoding = options->encoding;
	if (follow.encoding)
		decoder_open(&follow.decoder, follow.encoding);
	output_open(&follow.output, options, draw, &follow);
	/* A message that nobody reads any more is no reason to stop. */
	signal(SIGPIPE, SIG_IGN);

	cause = read_lines(&follow);
	if (cause)
		errx(EXIT_FAILURE, "cannot read standard input (%s); give it a pipe or a file",
		     strerror(cause));

	feed(&follow, true);
	decoder_close(&follow.decoder);
	return output_close(&follow.output) ? EXIT_FAILURE : EXIT_SUCCESS;
}
