/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of text that has not been decoded yet, in UTF-8 or another encoding that contains ASCII. */
#ifndef BYTES_H
#define BYTES_H

#include <stdbool.h>
#include <string.h>

#define UTF8_MARK		"\xef\xbb\xbf"
#define UTF8_MARK_LENGTH	3

static inline bool is_line_end(char byte)
{
	return byte == '\n' || byte == '\r';
}

/* Returns @end if no line ends before it. */
static inline const char *find_line_end(const char *at, const char *end)
{
	while (at < end && !is_line_end(*at))
		at++;
	return at;
}

static inline const char *skip_utf8_mark(const char *at, const char *end)
{
	if (end - at >= UTF8_MARK_LENGTH && !memcmp(at, UTF8_MARK, UTF8_MARK_LENGTH))
		return at + UTF8_MARK_LENGTH;
	return at;
}

#endif
