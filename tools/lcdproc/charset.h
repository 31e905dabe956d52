/* SPDX-License-Identifier: GPL-2.0 */
/* From a client's bytes to the characters of the cells that they take. */
#ifndef CHARSET_H
#define CHARSET_H

#include <iconv.h>
#include <stdbool.h>
#include <uchar.h>

/* More than fit a row, even from a text that starts left of the glass */
#define CHARSET_CELLS	256

struct charset {
	iconv_t iconv;
	/* Only while no Charset= is set and no client has sent UTF-8, or else NULL */
	iconv_t utf8;
};

bool charset_open(struct charset *charset, const char *name);
size_t charset_decode(struct charset *charset, const char *text, char16_t cells[CHARSET_CELLS]);
void charset_close(struct charset *charset);

#endif
