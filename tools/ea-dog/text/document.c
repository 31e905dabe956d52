// SPDX-License-Identifier: GPL-2.0
/* Plain text, from a file as people save it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "cells.h"
#include "decoder.h"
#include "document.h"
#include "escape.h"
#include "guess.h"

#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define BYTE_ORDER_MARK		0xfeff

#define LEGACY_ENCODING		"WINDOWS-1252"

static void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

/* Returns how many bytes were no character. */
static size_t decode(const char *bytes, size_t length, const char *encoding, struct document *out)
{
	char *copy = memcpy(resize(NULL, length + 1, 1), bytes, length);
	struct decoder decoder;

	decoder_open(&decoder, encoding);
	out->count = decoder_run(&decoder, copy, &length, true, out->chars);
	decoder_close(&decoder);
	free(copy);
	return decoder.invalid;
}

static void decode_as(const char *bytes, size_t length, const char *encoding, struct document *out)
{
	if (decode(bytes, length, encoding, out))
		warn_of_invalid(encoding);
}

/* For text that is not sound UTF-8, in a locale that suggests nothing else. */
static void decode_by_guess(const char *bytes, size_t length, struct document *out)
{
	char *copy = memcpy(resize(NULL, length + 1, 1), bytes, length);
	static bool said_legacy, said_cut;
	size_t mended = length;

	if (!mend_utf8(copy, &mended)) {
		if (!said_legacy)
			warnx("the text is not UTF-8; unless Windows-1252, name its --encoding");
		said_legacy = true;
		decode(bytes, length, LEGACY_ENCODING, out);
	} else {
		if (mended < length && !said_cut)
			warnx("a line is cut inside a character; what is not UTF-8 is left out");
		said_cut |= mended < length;
		decode_as(copy, mended, "UTF-8", out);
	}
	free(copy);
}

static void decode_somehow(const char *bytes, size_t length, const char *encoding,
			   const char *locale_encoding, struct document *out)
{
	if (!encoding)
		encoding = evident_encoding(bytes, length);

	if (encoding)
		decode_as(bytes, length, encoding, out);
	else if (!decode(bytes, length, "UTF-8", out))
		return;
	else if (locale_encoding)
		decode_as(bytes, length, locale_encoding, out);
	else
		decode_by_guess(bytes, length, out);
}

static bool ends_line(wchar_t ch)
{
	return (ch >= '\n' && ch <= '\r') || ch == NEXT_LINE || ch == LINE_SEPARATOR ||
	       ch == PARAGRAPH_SEPARATOR;
}

/* Add @chars without its colours and other sequences, and with one kind of line end. */
void document_add_chars(struct document *document, const wchar_t *chars, size_t count)
{
	const wchar_t *next = chars, *end = next + count;
	struct escape escape = { };
	wchar_t previous = 0;
	int marks = 0;

	document->chars = resize(document->chars, document->count + count + 1, sizeof(*chars));
	while (next < end) {
		bool same_end;
		wchar_t ch;

		if (escape_scan(&escape, &next, end) != ESCAPE_PLAIN)
			continue;

		ch = *next++;
		if (ch == BYTE_ORDER_MARK ||
		    (is_control(ch) && ch >= DISPLAY_GLYPHS && ch != '\t' && !ends_line(ch)))
			continue;

		/* CRLF, also when a second conversion has made it CRCRLF */
		same_end = previous == '\r' &&
			   (ch == '\n' || (ch == '\r' && next < end && *next == '\n'));
		previous = ch;
		marks = ch > DEL && !character_columns(ch) ? marks + 1 : 0;
		if (same_end || marks >= CLUSTER_MAX)
			continue;

		if (ends_line(ch))
			ch = '\n';
		document->chars[document->count++] = ch == '\t' ? ' ' : ch;
	}
	if (!ends_line(previous))
		document->chars[document->count++] = '\n';
}

/*
 * Add one line or more. Without an @encoding the text is UTF-8 if it can be, and otherwise in
 * @locale_encoding, or in Windows-1252 if that is NULL.
 */
void document_add(struct document *document, const char *bytes, size_t length,
		  const char *encoding, const char *locale_encoding)
{
	struct document text = { .chars = resize(NULL, DECODER_ROOM(length), sizeof(wchar_t)) };

	decode_somehow(bytes, length, encoding, locale_encoding, &text);
	document_add_chars(document, text.chars, text.count);
	free(text.chars);
}
