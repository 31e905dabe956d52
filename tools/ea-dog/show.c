// SPDX-License-Identifier: GPL-2.0
/* ea-dog show: a text, wrapped at words. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cells.h"
#include "decoder.h"
#include "document.h"
#include "escape.h"
#include "show.h"

/* Input without end is cut here, which is far beyond what any glass holds. */
#define INPUT_MAX		(256 * 1024)
#define NO_BREAK_SPACE		0x00a0
#define IDEOGRAPHIC_SPACE	0x3000

static bool is_space(wchar_t ch)
{
	return ch == ' ' || ch == IDEOGRAPHIC_SPACE;
}

static bool is_any_space(wchar_t ch)
{
	return is_space(ch) || ch == NO_BREAK_SPACE;
}

static bool is_mark(wchar_t ch)
{
	return ch > DEL && !character_columns(ch);
}

static bool fits(const wchar_t *chars, size_t count, const struct display_format *format)
{
	struct row row = { .encoding = format->encoding };

	return row_add(&row, chars, count) && row_cells(&row) <= format->columns;
}

/*
 * How many characters of @line go on a row. It ends at a space, or failing that at a no-break
 * space, so only a word that is wider than the glass is cut.
 */
static size_t row_length(const wchar_t *line, const struct display_format *format)
{
	size_t fitting = 0, whole_words = 0, joined_words = 0;

	while (line[fitting] != '\n') {
		size_t next = fitting + 1;

		while (is_mark(line[next]))
			next++;
		if (fitting && !fits(line, next, format))
			return whole_words ?: joined_words ?: fitting;

		if (is_space(line[next]) && !is_space(line[fitting]))
			whole_words = next;
		if (is_any_space(line[next]) && !is_any_space(line[fitting]))
			joined_words = next;
		fitting = next;
	}
	return fitting;
}

/* Returns whether all of it is in @frame. */
static bool wrap(const struct document *document, const struct display_format *format,
		 struct frame *frame)
{
	const wchar_t *next = document->chars, *end = next + document->count;

	for (int y = 0; y < format->rows && next < end; y++) {
		struct row row = { .encoding = format->encoding };
		size_t length = row_length(next, format);

		row_add(&row, next, length);
		frame_add(frame, &row);
		for (next += length; is_any_space(*next); next++)
			;
		next += *next == '\n';
	}

	while (next < end && (is_any_space(*next) || is_mark(*next) || *next == '\n'))
		next++;
	return next == end;
}

/* Returns whether that was all of it. */
static bool read_input(struct document *document, const char *encoding, const char *locale_encoding)
{
	static char bytes[INPUT_MAX];
	size_t length = fread(bytes, 1, sizeof(bytes), stdin);

	if (ferror(stdin))
		errx(EXIT_FAILURE, "cannot read standard input (%s); give it a pipe or a file",
		     strerror(errno));

	document_add(document, bytes, length, encoding, locale_encoding);
	return length < sizeof(bytes);
}

int show_run(const struct options *options)
{
	const char *locale_encoding = decoder_adopt_locale();
	struct document document = { };
	struct frame frame = { };
	struct display display;
	bool whole = true;
	int err;

	display_choose(&display, options->display);
	for (int i = 0; i < options->count; i++)
		document_add(&document, options->arguments[i], strlen(options->arguments[i]),
			     options->encoding, locale_encoding);
	if (!options->count)
		whole = read_input(&document, options->encoding, locale_encoding);

	/* The input may have taken a while. */
	err = display_reload(&display);
	if (!err) {
		whole &= wrap(&document, &display.format, &frame);
		err = display_write(&display, &frame);
	}
	free(document.chars);

	if (err)
		display_complain(&display, err);
	else if (!whole)
		warnx("the text does not fit %dx%d, so its end is left out; shorten it",
		      display.format.columns, display.format.rows);
	return !err && whole ? EXIT_SUCCESS : EXIT_FAILURE;
}
