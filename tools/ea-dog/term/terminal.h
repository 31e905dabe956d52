/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal made of libvterm and a filter that keeps unsafe input from it. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "grid.h"
#include "text/escape.h"

#define TERMINAL_BATCH	2048

enum cursor_wish {
	/* Piped text has no cursor until it asks for one. */
	WISH_NO_CURSOR,
	WISH_VISIBLE,
	WISH_HIDDEN,
};

struct terminal {
	VTerm *vterm;
	struct grid grid;
	struct escape escape;
	/*
	 * The input comes from a pipe, so no tty adds a CR to each newline, and it may be a log
	 * with stray sequences in it.
	 */
	bool piped;
	enum cursor_wish cursor;
	/* The number of times that reversed text has begun */
	unsigned int reversals;
	/* The program has asked for the cursor keys to send "\eO" instead of "\e[". */
	bool application_keys;
	bool inserting;
	/* A character set other than ASCII, such as line drawing, has been chosen at some time. */
	bool other_set_chosen;
	/* A newline is held back until more follows, so that the bottom row is not left empty. */
	bool newline_waits;
	/* The character just before the cursor, or 0 once anything else has happened */
	wchar_t latest;
	/* The cursor is where the latest character left it. */
	bool after_text;

	/* The bytes that wait to be passed to libvterm, and the characters that they stand for */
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
