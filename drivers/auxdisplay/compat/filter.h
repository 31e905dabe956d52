/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the bytes that are dropped from a write to /dev/lcd, because charlcd would lose text. */
#ifndef EA_DOG_COMPAT_FILTER_H
#define EA_DOG_COMPAT_FILTER_H

#include "write.h"

size_t lcd_filter_returns(struct lcd_write *write, size_t at);
size_t lcd_filter_sequence(struct lcd_write *write, size_t at, bool *erases_below);

#endif
