// SPDX-License-Identifier: GPL-2.0
/* Plain text, from a file as people save it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "bytes.h"
#include "cells.h"
#include "decoder.h"
#include "document.h"
#include "escape.h"
#include "guess.h"
#include "wide.h"

#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define BYTE_ORDER_MARK		0xfeff

#define LEGACY_ENCODING		"WINDOWS-1252"

/* Decoded text that still has its escape sequences and its own line ends */
struct text {
	const struct document *document;
	wchar_t *chars;
	size_t count;
};

static void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

static char *duplicate(const char *bytes, size_t length)
{
	return memcpy(resize(NULL, length + 1, 1), bytes, length);
}

/* Add the bytes to @text, and return whether they all were characters. */
static bool decode(struct text *text, const char *bytes, size_t length, const char *encoding)
{
	char *copy = duplicate(bytes, length);
	struct decoder decoder;

	decoder_open(&decoder, encoding);
	text->count += decoder_run(&decoder, copy, &length, true, text->chars + text->count);
	decoder_close(&decoder);
	free(copy);
	return !decoder.invalid;
}

static void decode_or_warn(struct text *text, const char *bytes, size_t length,
			   const char *encoding)
{
	if (!decode(text, bytes, length, encoding) && !text->document->unfinished)
		warn_of_invalid(encoding);
}

static void warn_once(const struct text *text, bool *said, const char *message)
{
	if (*said || text->document->unfinished)
		return;

	warnx("%s", message);
	*said = true;
}

/* The line is not sound UTF-8, and the locale suggests nothing else. */
static void decode_by_guess(struct text *text, const char *bytes, size_t length)
{
	char *copy = duplicate(bytes, length);
	static bool said_legacy, said_cut;
	size_t mended = length;

	/* A small system may have been built without the older encodings. */
	if (!mend_utf8(copy, &mended) && decoder_knows(LEGACY_ENCODING)) {
		warn_once(text, &said_legacy,
			  "a line is not UTF-8 and is read as Windows-1252; if not, name its --encoding");
		decode(text, bytes, length, LEGACY_ENCODING);
	} else {
		if (mended < length)
			warn_once(text, &said_cut,
				  "a line is cut inside a character; what is not UTF-8 is left out");
		decode_or_warn(text, copy, mended, "UTF-8");
	}
	free(copy);
}

static void decode_line(struct text *text, const char *line, const char *end)
{
	const char *locale_encoding = text->document->locale_encoding;
	const char *start = skip_utf8_mark(line, end);
	size_t count = text->count;

	if (decode(text, start, end - start, "UTF-8") && !is_utf8_by_chance(start, end))
		return;

	text->count = count;
	if (locale_encoding && start == line)
		decode_or_warn(text, start, end - start, locale_encoding);
	else
		decode_by_guess(text, start, end - start);
}

/* A log may have been written by several programs, so each line has an encoding of its own. */
static void decode_lines(struct text *text, const char *bytes, size_t length)
{
	const char *end = bytes + length, *line = bytes;

	for (const char *at = bytes; at < end; at++) {
		if (is_line_end(*at) || at + 1 == end) {
			decode_line(text, line, at + 1);
			line = at + 1;
		}
	}
}

static bool ends_line(wchar_t ch)
{
	return (ch >= '\n' && ch <= '\r') || ch == NEXT_LINE || ch == LINE_SEPARATOR ||
	       ch == PARAGRAPH_SEPARATOR;
}

/* A form feed on a line of its own makes no empty line, neither before the break nor after it. */
static void add_page_break(struct document *document, bool inside_line)
{
	if (inside_line)
		document->chars[document->count++] = '\n';
	document->chars[document->count++] = PAGE_BREAK;
}

/*
 * Move @text to the document, without its colours and other sequences, and with '\n' as line end.
 */
static void add_text(struct document *document, struct text *text)
{
	const wchar_t *next = text->chars, *end = next + text->count;
	struct escape escape = { };
	wchar_t previous = '\n';
	bool empty = true;
	int marks = 0;

	/* A form feed may become two characters. */
	document->chars = resize(document->chars, document->count + 2 * text->count + 1,
				 sizeof(wchar_t));
	while (next < end) {
		bool same_end, inside_line = !ends_line(previous);
		wchar_t ch;

		if (escape_scan(&escape, &next, end) != ESCAPE_PLAIN)
			continue;

		ch = *next++;
		if (ch == BYTE_ORDER_MARK ||
		    (is_control(ch) && ch >= DISPLAY_GLYPHS && ch != '\t' && !ends_line(ch)))
			continue;

		/* A progress meter starts its line with a CR, which ends no line there. */
		if (ch == '\r' && previous == '\n')
			continue;

		/* CRLF is one line end, also when a second conversion has made it CRCRLF. */
		same_end = previous == '\r' &&
			   (ch == '\n' || (ch == '\r' && next < end && *next == '\n'));
		same_end |= document->paged && previous == PAGE_BREAK && (ch == '\n' || ch == '\r');
		previous = ch;
		empty = false;
		marks = ch > DEL && !character_columns(ch) ? marks + 1 : 0;
		if (same_end || marks >= CLUSTER_MAX)
			continue;

		if (ch == PAGE_BREAK && document->paged)
			add_page_break(document, inside_line);
		else if (ends_line(ch))
			document->chars[document->count++] = '\n';
		else
			document->chars[document->count++] = ch == '\t' ? ' ' : ch;
	}
	if (empty || !ends_line(previous))
		document->chars[document->count++] = '\n';
	free(text->chars);
}

static struct text new_text(const struct document *document, size_t length)
{
	return (struct text){ document, resize(NULL, DECODER_ROOM(length), sizeof(wchar_t)), 0 };
}

/* Add one line or more. This does not look for UTF-16 or UTF-32, unless the user has named it. */
void document_add_narrow(struct document *document, const char *bytes, size_t length)
{
	struct text text = new_text(document, length);

	if (document->encoding)
		decode_or_warn(&text, bytes, length, document->encoding);
	else
		decode_lines(&text, bytes, length);
	add_text(document, &text);
}

/* Add one line or more. */
void document_add(struct document *document, const char *bytes, size_t length)
{
	struct wide_detector detector = { };
	const char *wide_encoding;
	struct text text;
	size_t span;

	if (document->encoding) {
		document_add_narrow(document, bytes, length);
		return;
	}

	text = new_text(document, length);
	while ((span = wide_next_span(&detector, bytes, length, INPUT_ENDED, &wide_encoding))) {
		if (wide_encoding)
			decode_or_warn(&text, bytes, span, wide_encoding);
		else
			decode_lines(&text, bytes, span);
		bytes += span;
		length -= span;
	}
	add_text(document, &text);
}
