/* SPDX-License-Identifier: GPL-2.0 */
/* What the command line asks of a subcommand. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include <stdbool.h>

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* Some of a display's rows. With a count of 0 it is the whole screen. */
struct area {
	int first;
	int count;
};

struct options {
	/* "dogN", or NULL for the first */
	const char *display;
	/* Of the input, or NULL to find it out */
	const char *encoding;
	struct area area;
	enum alignment alignment;
	bool scroll;
	bool follow;
	int count;
	char **arguments;
};

#endif
