/* SPDX-License-Identifier: GPL-2.0 */
/* The ways in which bytes can stand for characters. */
#ifndef EA_DOG_UNICODE_ENCODING_H
#define EA_DOG_UNICODE_ENCODING_H

#include <linux/types.h>

#define EA_DOG_UTF8_MAX		4

enum ea_dog_encoding {
	EA_DOG_UTF8,
	EA_DOG_LATIN1,
	EA_DOG_RAW_CODES,	/* Bytes are codes of the module's own ROM. */
	EA_DOG_HD44780,		/* Bytes are codes of the HD44780's ROM A00. */
};

static const char * const ea_dog_encoding_names[] __maybe_unused = {
	[EA_DOG_UTF8] = "utf8",
	[EA_DOG_LATIN1] = "latin1",
	[EA_DOG_RAW_CODES] = "raw",
	[EA_DOG_HD44780] = "hd44780",
};

/* Return whether bytes are codes of a ROM, among which there are no control characters. */
static inline bool ea_dog_is_codes(enum ea_dog_encoding encoding)
{
	return encoding == EA_DOG_RAW_CODES || encoding == EA_DOG_HD44780;
}

#endif
