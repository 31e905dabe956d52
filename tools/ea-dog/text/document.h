/* SPDX-License-Identifier: GPL-2.0 */
/* Plain text, from a file as people save it. */
#ifndef DOCUMENT_H
#define DOCUMENT_H

#include <stdbool.h>
#include <wchar.h>

#define PAGE_BREAK	'\f'

struct document {
	/* The encoding that the user has named, or NULL to guess it for each line */
	const char *encoding;
	/* The encoding to try after UTF-8, or NULL for Windows-1252 */
	const char *locale_encoding;
	/* A form feed starts a page. Otherwise it only ends a line. */
	bool paged;
	/* The text may stop inside a character, so no conclusion about its encoding is reported. */
	bool unfinished;

	/*
	 * Every line ends in '\n', and a PAGE_BREAK may stand between two lines. The only other
	 * control characters are the user's glyphs.
	 */
	wchar_t *chars;
	size_t count;
};

void document_add(struct document *document, const char *bytes, size_t length);
void document_add_narrow(struct document *document, const char *bytes, size_t length);

#endif
