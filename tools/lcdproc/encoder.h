/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes that stand for a character in the encoding that a display is set to. */
#ifndef ENCODER_H
#define ENCODER_H

#include <stdbool.h>
#include <stddef.h>
#include <uchar.h>

#include "display.h"

#define ENCODER_MAX_BYTES	4

struct encoder {
	enum display_encoding encoding;
	/* This is an enum ea_dog_rom: the ROM that the display prefers, and raw codes refer to. */
	int rom;
};

void encoder_load(struct encoder *encoder, const struct display *display);
size_t encoder_put(const struct encoder *encoder, char16_t ch, char bytes[ENCODER_MAX_BYTES]);
bool encoder_has(const struct encoder *encoder, char16_t ch);

#endif
