/* SPDX-License-Identifier: GPL-2.0 */
/* libvterm, and what it is allowed to see. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "escape.h"
#include "grid.h"

#define TERMINAL_BATCH	2048

struct terminal {
	VTerm *vterm;
	struct grid grid;
	struct escape escape;
	/* No tty is there to add the carriage return to a newline. */
	bool add_returns;
	/* The program has asked for the cursor keys' other codes. */
	bool application_keys;
	bool inserting;
	bool other_set_chosen;
	bool newline_waits;
	/* The character just before the cursor, or 0 once anything else has happened */
	wchar_t latest;

	/* What libvterm is still to get */
	size_t length;
	char batch[TERMINAL_BATCH];
	size_t original_count;
	wchar_t originals[TERMINAL_BATCH];
};

void terminal_open(struct terminal *terminal, int rows, int columns, bool add_returns);
void terminal_feed(struct terminal *terminal, const wchar_t *chars, size_t count);
bool terminal_resize(struct terminal *terminal, int rows, int columns);
void terminal_close(struct terminal *terminal);

#endif
