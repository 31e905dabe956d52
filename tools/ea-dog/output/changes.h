/* SPDX-License-Identifier: GPL-2.0 */
/* Learning, without polling, that a display needs its frame again. */
#ifndef CHANGES_H
#define CHANGES_H

#include "display.h"

enum { WATCH_LAYOUT, WATCH_ENCODING, WATCH_PERMISSIONS, WATCHES };

struct changes {
	/* These become readable after a change. One that the system does not allow is -1. */
	int settings_fd;
	int binding_fd;
	/* The inotify watches of settings_fd, or -1 */
	int watches[WATCHES];
};

void changes_open(struct changes *changes, const struct display *display);
void changes_watch(struct changes *changes, const struct display *display);
bool changes_take(const struct changes *changes, const struct display *display);

#endif
