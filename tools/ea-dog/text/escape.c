// SPDX-License-Identifier: GPL-2.0
/* Where an escape sequence begins and ends, as in ECMA-48. */

#include <string.h>

#include "escape.h"

#define CAN	0x18
#define SUB	0x1a

/* These start a string: OSC, DCS, SOS, PM, APC, and GNU screen's window title. */
#define STRING_OPENERS	"]PX^_k"

static enum escape_result escape_collect(struct escape *escape, char ch)
{
	bool first = !escape->length;

	if (escape->length < ESCAPE_MAX)
		escape->text[escape->length++] = ch;

	if (first && ch == '[') {
		escape->state = ESCAPE_CSI;
	} else if (first && strchr(STRING_OPENERS, ch)) {
		escape->state = ESCAPE_STRING;
	} else if (ch >= (escape->state == ESCAPE_CSI ? '@' : '0')) {
		escape->state = ESCAPE_OUTSIDE;
		escape->text[escape->length] = '\0';
		if (escape->length < ESCAPE_MAX)
			return ESCAPE_COMPLETE;
	}
	return ESCAPE_SWALLOWED;
}

static enum escape_result escape_step(struct escape *escape, wchar_t ch)
{
	if (ch == ESC) {
		escape->state = ESCAPE_BEGUN;
		escape->length = 0;
		return ESCAPE_SWALLOWED;
	}
	if (escape->state == ESCAPE_OUTSIDE)
		return ESCAPE_PLAIN;
	if (ch == CAN || ch == SUB || (ch == '\a' && escape->state == ESCAPE_STRING)) {
		escape->state = ESCAPE_OUTSIDE;
		return ESCAPE_SWALLOWED;
	}

	/*
	 * No sequence outlasts its line. Otherwise a colour that "cut -c" has cut short would
	 * swallow the start of the next line, and a stray string would freeze the glass for good.
	 */
	if (escape->state == ESCAPE_STRING && ch != '\n')
		return ESCAPE_SWALLOWED;
	if (ch == '\n' || ch == '\r' || ch > DEL) {
		escape->state = ESCAPE_OUTSIDE;
		return ESCAPE_PLAIN;
	}
	return is_control(ch) ? ESCAPE_PLAIN : escape_collect(escape, ch);
}

/*
 * Move @next past a sequence, or as much of one as there is before @end. Strings, such as a
 * window's title, and sequences that are too long are swallowed whole.
 */
enum escape_result escape_scan(struct escape *escape, const wchar_t **next, const wchar_t *end)
{
	enum escape_result result = ESCAPE_SWALLOWED;
	const wchar_t *at = *next;

	while (at < end && result == ESCAPE_SWALLOWED) {
		size_t length = escape->length;

		/*
		 * Most bytes of a coloured stream are parameters, so they get a loop of their own.
		 */
		while (escape->state == ESCAPE_CSI && length < ESCAPE_MAX && at + 1 < end &&
		       *at >= '0' && *at <= '?')
			escape->text[length++] = *at++;
		escape->length = length;

		result = escape_step(escape, *at);
		at += result != ESCAPE_PLAIN;
	}
	*next = at;
	return result;
}
