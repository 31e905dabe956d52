/* SPDX-License-Identifier: GPL-2.0 */
/* Plain text, from a file as people save it. */
#ifndef DOCUMENT_H
#define DOCUMENT_H

#include <wchar.h>

/* Lines that each end in '\n'. Its only other control characters are the user's glyphs. */
struct document {
	wchar_t *chars;
	size_t count;
};

void document_add_chars(struct document *document, const wchar_t *chars, size_t count);
void document_add(struct document *document, const char *bytes, size_t length,
		  const char *encoding, const char *locale_encoding);

#endif
