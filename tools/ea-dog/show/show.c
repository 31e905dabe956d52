// SPDX-License-Identifier: GPL-2.0
/* ea-dog show and ea-dog clear: one frame. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "follow.h"
#include "output/choose.h"
#include "show.h"
#include "text/decoder.h"
#include "text/layout.h"

/* Input without end is cut here, which is far beyond what any glass holds. */
#define INPUT_MAX	(256 * 1024)

/* Returns whether that was all of it. */
static bool read_input(struct document *document, const char *encoding, const char *locale_encoding)
{
	static char bytes[INPUT_MAX];
	size_t length = fread(bytes, 1, sizeof(bytes), stdin);

	if (ferror(stdin))
		errx(EXIT_FAILURE, "cannot read standard input (%s); give it a pipe or a file",
		     strerror(errno));

	document_add(document, bytes, length, encoding, locale_encoding);
	return length < sizeof(bytes);
}

int show_run(const struct options *options)
{
	struct document document = { };
	const char *locale_encoding;
	enum loss loss = LOSS_NONE;
	struct display display;
	struct frame frame;
	int err;

	if (options->follow)
		return follow_run(options);

	locale_encoding = decoder_adopt_locale();
	choose_for_text(&display, options);
	for (int i = 0; i < options->count; i++)
		document_add(&document, options->arguments[i], strlen(options->arguments[i]),
			     options->encoding, locale_encoding);
	if (!options->count && !read_input(&document, options->encoding, locale_encoding))
		loss = LOSS_LINES;

	/* The input may have taken a while. */
	err = display_reload(&display);
	if (!err) {
		frame_init(&frame, &options->area, &display);
		loss = lay_out_document(&document, options, &display, &frame) ?: loss;
		err = frame_write(&frame, &display);
	}
	free(document.chars);
	if (err) {
		complain(&display, err);
		return EXIT_FAILURE;
	}

	warn_if_dark(&display);
	warn_if_reduced(&display, &frame);
	if (loss)
		explain_loss(loss, options, &frame);
	return loss ? EXIT_FAILURE : EXIT_SUCCESS;
}

int clear_run(const struct options *options)
{
	struct display display;
	struct frame frame;
	int err;

	choose_for_text(&display, options);
	frame_init(&frame, &options->area, &display);
	err = frame_write(&frame, &display);
	if (err)
		complain(&display, err);
	return err ? EXIT_FAILURE : EXIT_SUCCESS;
}
