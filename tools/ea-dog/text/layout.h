/* SPDX-License-Identifier: GPL-2.0 */
/* From lines of text to the rows of a frame. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "document.h"
#include "output/frame.h"

/* What a frame has had to leave out */
enum loss {
	LOSS_NONE,
	/* There are more lines than rows. */
	LOSS_LINES,
	/* The lines would fit if they were not wrapped. */
	LOSS_WRAPPED,
	/* A line is too long even to scroll. */
	LOSS_END_OF_LINE,
	/* A line is to scroll, but the display has been told to scroll nothing. */
	LOSS_STANDS_STILL,
};

enum loss lay_out_document(const struct document *document, const struct options *options,
			   const struct display *display, struct frame *frame);
enum loss lay_out_page(const struct document *document, size_t *done, const struct options *options,
		       const struct display *display, struct frame *frame);
void explain_loss(enum loss loss, const struct options *options, const struct frame *frame);

#endif
