/* SPDX-License-Identifier: GPL-2.0 */
/* What the command line asks of a subcommand. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include <stdbool.h>

/* A notice with this time stays for as long as the display's notice_ms says. */
#define NOTICE_DEFAULT_TIME	(-1)

enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* Some rows or some columns. A count of 0 means all of them. */
struct range {
	int first;
	int count;
};

/* Where text goes: to the screen, to a part of it, or to a notice that covers it. */
struct area {
	struct range rows;
	struct range columns;
	bool notice;
	/* How long the notice stays. With 0 it stays until it is ended. */
	int notice_ms;
};

/* A bit for each option that only some subcommands take */
enum option_flag {
	OPTION_ENCODING = 1 << 8,
	OPTION_ROWS = 1 << 9,
	OPTION_COLUMNS = 1 << 10,
	OPTION_SCROLL = 1 << 11,
	OPTION_CENTER = 1 << 12,
	OPTION_RIGHT = 1 << 13,
	OPTION_FOLLOW = 1 << 14,
	OPTION_NULL = 1 << 15,
	OPTION_FOR = 1 << 16,
	OPTION_PAGES = 1 << 17,
	OPTION_NOTICE = 1 << 18,
};

struct options {
	/* The flags of the options that were given */
	unsigned int given;
	/* "dogN", or NULL for the first display */
	const char *display;
	bool wait;
	/* The encoding of the input, or NULL if it is to be guessed */
	const char *encoding;
	struct area area;
	enum alignment alignment;
	bool scroll;
	/* How long each page stays, or 0 without --pages */
	int page_ms;
	/* The words that follow the options */
	int count;
	char **arguments;
};

bool options_parse(int argc, char **argv, struct options *options);
void options_parse_among_arguments(struct options *options);
void options_warn_if_late(const struct options *options);
const char *option_name(unsigned int flags);

#endif
