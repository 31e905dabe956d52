/* SPDX-License-Identifier: GPL-2.0 */
/* Hearing, without polling, that a display needs its frame again. */
#ifndef CHANGES_H
#define CHANGES_H

#include "display.h"

/* Each becomes readable with a change. One that the system does not allow is -1. */
struct changes {
	int settings_fd;
	int binding_fd;
};

void changes_open(struct changes *changes, const struct display *display);
void changes_watch(const struct changes *changes, const struct display *display);
bool changes_take(const struct changes *changes, const struct display *display);

#endif
