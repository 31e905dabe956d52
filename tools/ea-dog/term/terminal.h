/* SPDX-License-Identifier: GPL-2.0 */
/* libvterm, and what it is allowed to see. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "grid.h"
#include "text/escape.h"

#define TERMINAL_BATCH	2048

enum cursor_wish {
	/* Piped text has none until it asks. */
	WISH_NO_CURSOR,
	WISH_VISIBLE,
	WISH_HIDDEN,
};

struct terminal {
	VTerm *vterm;
	struct grid grid;
	struct escape escape;
	/* The input is no program's: no tty adds the returns, and a line may be any log's. */
	bool piped;
	enum cursor_wish cursor;
	/* How often reversed text has begun */
	unsigned int reversals;
	/* The program has asked for the cursor keys' other codes. */
	bool application_keys;
	bool inserting;
	bool other_set_chosen;
	bool newline_waits;
	/* The character just before the cursor, or 0 once anything else has happened */
	wchar_t latest;
	/* The cursor is where the latest character left it. */
	bool after_text;

	/* What libvterm is still to get */
	size_t length;
	char batch[TERMINAL_BATCH];
	size_t original_count;
	wchar_t originals[TERMINAL_BATCH];
};

void terminal_open(struct terminal *terminal, int rows, int columns, bool piped);
void terminal_feed(struct terminal *terminal, const wchar_t *chars, size_t count);
bool terminal_resize(struct terminal *terminal, int rows, int columns);
void terminal_draw(struct terminal *terminal, bool last, struct frame *frame);
void terminal_close(struct terminal *terminal);

#endif
