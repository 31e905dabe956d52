/* SPDX-License-Identifier: GPL-2.0 */
/* What the command line asks of a subcommand. */
#ifndef OPTIONS_H
#define OPTIONS_H

struct options {
	/* "dogN", or NULL for the first */
	const char *display;
	/* Of the input, or NULL to find it out */
	const char *encoding;
	int count;
	char **arguments;
};

#endif
