/* SPDX-License-Identifier: GPL-2.0 */
/* Finding where an escape sequence begins and ends. Its meaning is left to the caller. */
#ifndef ESCAPE_H
#define ESCAPE_H

#include <stdbool.h>
#include <wchar.h>

#define ESC		0x1b
#define DEL		0x7f
#define ESCAPE_MAX	48

enum escape_state {
	ESCAPE_OUTSIDE,
	ESCAPE_BEGUN,
	ESCAPE_CSI,
	ESCAPE_STRING,
};

enum escape_result {
	/* The next character is text or a control character, and no part of a sequence. */
	ESCAPE_PLAIN,
	ESCAPE_SWALLOWED,
	/* A sequence has ended, and the text of struct escape holds it. */
	ESCAPE_COMPLETE,
};

struct escape {
	enum escape_state state;
	size_t length;
	/* The sequence without its ESC */
	char text[ESCAPE_MAX + 1];
};

enum escape_result escape_scan(struct escape *escape, const wchar_t **next, const wchar_t *end);

static inline bool is_control(wchar_t ch)
{
	return ch < ' ' || (ch >= DEL && ch < 0xa0);
}

#endif
