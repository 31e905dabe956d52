/* SPDX-License-Identifier: GPL-2.0 */
/* Telling a line of UTF-8, even a damaged one, from a line in an older encoding. */
#ifndef GUESS_H
#define GUESS_H

#include <stdbool.h>
#include <stddef.h>

bool is_plain_utf8(const char *bytes, const char *end);
bool is_utf8_by_chance(const char *bytes, const char *end);
bool mend_utf8(char *bytes, size_t *length);

#endif
