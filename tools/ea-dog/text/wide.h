/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the lines of an input that are in UTF-16 or UTF-32. */
#ifndef WIDE_H
#define WIDE_H

#include <stdbool.h>
#include <stddef.h>

/* What follows the bytes that have come so far */
enum input_state {
	INPUT_FLOWS,
	/* More may come, but the caller cannot wait for it or has no room for it. */
	INPUT_PAUSED,
	INPUT_ENDED,
};

/* This is zeroed at the start of an input. */
struct wide_detector {
	/* The form of the present line, or NULL if it is in bytes, as UTF-8 is */
	const struct wide_form *form;
	/* A line end in that form has been seen, so the form is no accident. */
	bool confirmed;
	/* The start of the present line has been passed on already. */
	bool inside_line;
};

size_t wide_next_span(struct wide_detector *detector, const char *bytes, size_t length,
		      enum input_state state, const char **encoding);
void wide_announce(const struct wide_detector *detector);
bool wide_has_mark(const char *bytes, size_t length);

#endif
