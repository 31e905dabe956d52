// SPDX-License-Identifier: GPL-2.0
/*
 * The end of what a program has printed, which goes to standard error if it fails
 *
 * The program's own standard error has to be the terminal: shells and curses programs prompt and
 * read keys there, and on a pipe of its own it would lose its order with standard output.
 */

#include <err.h>
#include <stdio.h>
#include <string.h>
#include <wctype.h>

#include "text/escape.h"
#include "transcript.h"

/*
 * These sequences clear or leave a screen. What came before them was a picture, and no error
 * message.
 */
static const char * const new_screens[] = { "[2J", "[?47l", "[?1047l", "[?1049l", "c", NULL };

void transcript_add(struct transcript *transcript, const wchar_t *chars, size_t count)
{
	for (size_t i = 0; i < count; i++)
		transcript->ring[transcript->count++ % TRANSCRIPT_CHARS] = chars[i];
}

static bool starts_new_screen(const char *sequence)
{
	for (const char * const *known = new_screens; *known; known++) {
		if (!strcmp(sequence, *known))
			return true;
	}
	return false;
}

/*
 * Sequences and control characters are left out, because they were not meant for the user's
 * terminal.
 */
void transcript_print(const struct transcript *transcript, const char *command)
{
	static wchar_t text[TRANSCRIPT_CHARS + 1];
	struct escape escape = { };
	unsigned long long at = 0;
	size_t length = 0;

	if (transcript->count > TRANSCRIPT_CHARS)
		at = transcript->count - TRANSCRIPT_CHARS;

	for (; at < transcript->count; at++) {
		const wchar_t *next = &transcript->ring[at % TRANSCRIPT_CHARS];
		enum escape_result result = escape_scan(&escape, &next, next + 1);

		if (result == ESCAPE_COMPLETE && starts_new_screen(escape.text))
			length = 0;
		if (result == ESCAPE_PLAIN &&
		    (!is_control(*next) || *next == '\n' || *next == '\t'))
			text[length++] = *next;
	}

	while (length && iswspace(text[length - 1]))
		length--;
	text[length] = '\0';
	if (length)
		warnx("'%s' failed, after it had printed:\n%ls", command, text);
}
