// SPDX-License-Identifier: GPL-2.0
/* ea-dog show --pages: a text that does not fit, one frame after another. */

#include <stdlib.h>
#include <sys/param.h>

#include "clock.h"
#include "output/choose.h"
#include "pages.h"

/* The driver holds a row at its start for this many steps before it scrolls. */
#define SCROLL_REST_STEPS	4
/* The end of a row stays in view for this many more steps, so that it can be read. */
#define READING_STEPS		2

/* The kernel rounds a step up to whole ticks. This is a whole number of ticks at each usual HZ. */
#define WHOLE_TICKS_MS		20

static long long longest_step_ms(const struct display *display)
{
	long long ms = display_get_number(display, "scroll_step_ms");

	return roundup(ms, WHOLE_TICKS_MS);
}

/* Returns by how many cells the longest row is wider than the glass. */
static int overhang(const struct frame *frame)
{
	int most = 0;

	for (int y = 0; y < frame->format.rows; y++)
		most = MAX(most, row_cells(&frame->rows[y]) - frame->format.columns);
	return most;
}

/*
 * The driver lets a scrolling row keep its place if the new text differs little from the old, as
 * "Platform 1: ..." does from "Platform 2: ...". A page must be seen from its start, so its rows
 * are first written cut to the width of the glass. That looks the same, and stops the scrolling.
 */
static int stop_scrolling(const struct frame *page, const struct display *display)
{
	struct frame start;

	frame_init(&start, &page->area, display);
	for (int y = 0; y < page->format.rows; y++)
		row_copy_cells(&start.rows[y], &page->rows[y], 0, page->format.columns);
	return frame_write(&start, display);
}

/* Returns when the page has had its time. */
static int show_page(const struct frame *page, const struct options *options,
		     const struct display *display)
{
	int hidden_cells = options->scroll ? overhang(page) : 0;
	long long scroll_ms = 0;
	int err;

	if (hidden_cells) {
		scroll_ms = longest_step_ms(display) *
			    (SCROLL_REST_STEPS + hidden_cells + READING_STEPS);
		err = stop_scrolling(page, display);
		if (err)
			return err;
	}

	err = frame_write(page, display);
	if (err)
		return err;

	warn_if_reduced(display, page);
	sleep_ms(MAX(options->page_ms, scroll_ms));
	return 0;
}

/* Returns the exit status. */
int pages_show(const struct document *document, const struct options *options,
	       struct display *display)
{
	bool shown = false, lost = false;
	struct frame page;
	size_t done = 0;
	int err;

	do {
		enum loss loss;

		/* The layout may have changed since the last page. */
		err = display_reload(display);
		if (err)
			break;

		frame_init(&page, &options->area, display);
		loss = lay_out_page(document, &done, options, display, &page);
		if (loss && !lost)
			explain_loss(loss, options, &page);
		lost |= loss;

		/* Blank pages are skipped, except that an empty text still clears the screen. */
		if (frame_is_blank(&page) && (shown || done < document->count))
			continue;

		err = show_page(&page, options, display);
		shown = true;
	} while (!err && done < document->count);

	if (err)
		complain(display, err);
	return err || lost ? EXIT_FAILURE : EXIT_SUCCESS;
}
