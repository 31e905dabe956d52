// SPDX-License-Identifier: GPL-2.0
/* ea-dog show and ea-dog clear. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "follow.h"
#include "input.h"
#include "output/choose.h"
#include "pages.h"
#include "show.h"
#include "text/decoder.h"

/* An input without end is cut here. That is far beyond a screen, and thousands of pages. */
#define INPUT_KIB	256

/* Returns whether the document has all of the text. */
static bool read_text(struct document *document, const struct options *options)
{
	static char bytes[INPUT_KIB * 1024];
	size_t length;

	for (int i = 0; i < options->count; i++)
		document_add(document, options->arguments[i], strlen(options->arguments[i]));
	if (options->count)
		return true;

	length = input_read_all(bytes, sizeof(bytes));
	document_add(document, bytes, length);
	return length < sizeof(bytes);
}

static int show_frame(const struct document *document, bool whole, const struct options *options,
		      struct display *display)
{
	struct frame frame;
	enum loss loss;
	int err;

	/* The input may have taken a while, and the layout may have changed meanwhile. */
	err = display_reload(display);
	if (!err) {
		frame_init(&frame, &options->area, display);
		loss = lay_out_document(document, options, display, &frame);
		err = frame_write(&frame, display);
	}
	if (err) {
		complain(display, err);
		return EXIT_FAILURE;
	}

	warn_if_invisible(display, &options->area);
	warn_if_reduced(display, &frame);
	if (whole && !loss)
		return EXIT_SUCCESS;

	explain_loss(loss ?: LOSS_LINES, options, &frame);
	return EXIT_FAILURE;
}

static int show_pages(const struct document *document, bool whole, const struct options *options,
		      struct display *display)
{
	int status;

	warn_if_invisible(display, &options->area);
	if (!whole)
		warnx("only the first %d KiB of the text are shown; shorten it", INPUT_KIB);
	status = pages_show(document, options, display);
	return whole ? status : EXIT_FAILURE;
}

int show_run(const struct options *options)
{
	struct document document = { .encoding = options->encoding, .paged = options->page_ms };
	struct display display;
	bool whole;
	int status;

	if (options->given & OPTION_FOLLOW)
		return follow_run(options);

	document.locale_encoding = decoder_adopt_locale();
	choose_for_text(&display, options);
	whole = read_text(&document, options);
	if (options->page_ms)
		status = show_pages(&document, whole, options, &display);
	else
		status = show_frame(&document, whole, options, &display);
	free(document.chars);
	return status;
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
