/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NOTICE_H
#define NOTICE_H

#include <signal.h>

#include "display.h"

int notice_show(const struct display *display, const char *text, size_t length, int ms);
int notice_end(const struct display *display);
int notice_lock_ms(const struct display *display);
void notice_block_signals(sigset_t *old_mask);

#endif
