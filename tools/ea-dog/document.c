// SPDX-License-Identifier: GPL-2.0
/* Plain text, from a file as people save it. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "cells.h"
#include "decoder.h"
#include "document.h"
#include "escape.h"

#define GLYPHS			8
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define BYTE_ORDER_MARK		0xfeff
/* The high bytes of Latin, Greek and Cyrillic in UTF-16 are below this. */
#define ALPHABETIC_PAGES	5

#define LEGACY_ENCODING		"WINDOWS-1252"

static const struct {
	const char *mark;
	size_t length;
	const char *encoding;
} byte_order_marks[] = {
	{ "\xef\xbb\xbf", 3, "UTF-8" },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
	{ }
};

static void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

/* The encoding that the bytes themselves give away, or NULL. */
static const char *evident_encoding(const char *bytes, size_t length)
{
	size_t low[2] = { };

	for (int i = 0; byte_order_marks[i].mark; i++) {
		if (length >= byte_order_marks[i].length &&
		    !memcmp(bytes, byte_order_marks[i].mark, byte_order_marks[i].length))
			return byte_order_marks[i].encoding;
	}

	/* Bytes 0 to 7 are also the user's glyphs, but those are not in every second place. */
	if (length % 2 || !memchr(bytes, 0, length))
		return NULL;
	for (size_t i = 0; i < length; i++)
		low[i % 2] += (unsigned char)bytes[i] < ALPHABETIC_PAGES;
	if (low[1] > length / 4 && low[1] > 2 * low[0] + 1)
		return "UTF-16LE";
	if (low[0] > length / 4 && low[0] > 2 * low[1] + 1)
		return "UTF-16BE";
	return NULL;
}

/* Returns how many bytes were no character. */
static size_t decode(const char *bytes, size_t length, const char *encoding, struct document *out)
{
	char *copy = resize(NULL, length + 1, 1);
	struct decoder decoder;

	memcpy(copy, bytes, length);
	decoder_open(&decoder, encoding);
	out->count = decoder_run(&decoder, copy, &length, true, out->chars);
	decoder_close(&decoder);
	free(copy);
	return decoder.invalid;
}

/* UTF-8 with a damaged byte or two still has more good characters beyond ASCII than bad ones. */
static bool is_another_encoding(const struct document *utf8, size_t invalid)
{
	size_t beyond_ascii = 0;

	for (size_t i = 0; i < utf8->count; i++)
		beyond_ascii += utf8->chars[i] > DEL;
	return invalid && invalid >= beyond_ascii - invalid;
}

static void decode_somehow(const char *bytes, size_t length, const char *encoding,
			   const char *locale_encoding, struct document *out)
{
	size_t invalid;

	if (!encoding)
		encoding = evident_encoding(bytes, length);

	invalid = decode(bytes, length, encoding ?: "UTF-8", out);
	if (!encoding && invalid && locale_encoding) {
		encoding = locale_encoding;
		invalid = decode(bytes, length, encoding, out);
	} else if (!encoding && is_another_encoding(out, invalid)) {
		warnx("the text is not UTF-8; if it is not Windows-1252, name its --encoding");
		decode(bytes, length, LEGACY_ENCODING, out);
		return;
	}
	if (invalid)
		warnx("some of the text is not %s, and shows as '?'; name its --encoding",
		      encoding ?: "UTF-8");
}

static bool ends_line(wchar_t ch)
{
	return (ch >= '\n' && ch <= '\r') || ch == NEXT_LINE || ch == LINE_SEPARATOR ||
	       ch == PARAGRAPH_SEPARATOR;
}

/* Add @text without its colours and other sequences, and with one kind of line end. */
static void add_plain(struct document *document, const struct document *text)
{
	const wchar_t *next = text->chars, *end = next + text->count;
	struct escape escape = { };
	wchar_t previous = 0;
	int marks = 0;

	while (next < end) {
		bool same_end;
		wchar_t ch;

		if (escape_scan(&escape, &next, end) != ESCAPE_PLAIN)
			continue;

		ch = *next++;
		if (ch == BYTE_ORDER_MARK ||
		    (is_control(ch) && ch >= GLYPHS && ch != '\t' && !ends_line(ch)))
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
	document->chars = resize(document->chars, document->count + text.count + 1,
				 sizeof(wchar_t));
	add_plain(document, &text);
	free(text.chars);
}
