/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the display that the options ask for, and telling the user why it cannot be used. */
#ifndef CHOOSE_H
#define CHOOSE_H

#include "display.h"
#include "frame.h"
#include "options.h"

void choose_display(struct display *display, const struct options *options);
void choose_for_text(struct display *display, const struct options *options);
void complain(const struct display *display, int err);
void need_file(const struct display *display, const char *file);
void warn_if_invisible(const struct display *display, const struct area *area);
void warn_if_row_reduced(const struct display *display, const struct row *row);
void warn_if_reduced(const struct display *display, const struct frame *frame);

#endif
