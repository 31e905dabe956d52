/* SPDX-License-Identifier: GPL-2.0 */
/* Drawings of the Latin-1 characters that the driver's font leaves out. */
#ifndef LETTERS_H
#define LETTERS_H

#include <uchar.h>

const unsigned char *letter_rows(char16_t ch);

#endif
