/* SPDX-License-Identifier: GPL-2.0 */
/* From characters to the bytes that a display takes. */
#ifndef ENCODER_H
#define ENCODER_H

#include <wchar.h>

#include "display.h"

#define UTF8_LONGEST	4
/* A character that an encoding lacks may be spelled with several others, as in "EUR". */
#define ENCODED_MAX	16

size_t encode_utf8(wchar_t ch, char out[UTF8_LONGEST]);
size_t encode(wchar_t ch, enum display_encoding encoding, char out[ENCODED_MAX], bool *replaced);

#endif
