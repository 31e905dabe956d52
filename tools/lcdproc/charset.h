/* SPDX-License-Identifier: GPL-2.0 */
/* Decode a client's bytes into one character for each cell that they take. */
#ifndef CHARSET_H
#define CHARSET_H

#include <iconv.h>
#include <stdbool.h>
#include <uchar.h>

/* This is more than a row can show, even of a text that starts left of the glass. */
#define CHARSET_CELLS	256

struct charset {
	iconv_t iconv;
	/* This detects UTF-8, to warn of it once. It is NULL after that, or if Charset= is set. */
	iconv_t utf8;
};

bool charset_open(struct charset *charset, const char *name);
size_t charset_decode(struct charset *charset, const char *text, char16_t cells[CHARSET_CELLS]);
void charset_close(struct charset *charset);

#endif
