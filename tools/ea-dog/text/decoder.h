/* SPDX-License-Identifier: GPL-2.0 */
/* From bytes in any encoding to characters, through iconv. */
#ifndef DECODER_H
#define DECODER_H

#include <iconv.h>
#include <stdbool.h>
#include <wchar.h>

#define REPLACEMENT_CHARACTER	0xfffd

struct decoder {
	iconv_t iconv;
	/* The number of bytes that were not valid in the encoding */
	size_t invalid;
};

const char *decoder_adopt_locale(void);
bool decoder_knows(const char *encoding);
void decoder_open(struct decoder *decoder, const char *encoding);
size_t decoder_run(struct decoder *decoder, char *bytes, size_t *length, bool last, wchar_t *out);
void decoder_close(struct decoder *decoder);
size_t decode_whole(const char *encoding, char *bytes, size_t length, wchar_t *out);
void warn_of_invalid(const char *encoding);

/* decoder_run() makes at most this many characters from @length bytes. */
#define DECODER_ROOM(length)	(2 * (length) + 1)

#endif
