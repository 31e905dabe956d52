/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the encoding of a text that comes without its name. */
#ifndef GUESS_H
#define GUESS_H

#include <stdbool.h>
#include <stddef.h>

const char *evident_encoding(const char *bytes, size_t length);
bool mend_utf8(char *bytes, size_t *length);

#endif
