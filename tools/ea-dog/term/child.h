/* SPDX-License-Identifier: GPL-2.0 */
/* The program that "ea-dog term" runs on a pseudo-terminal. */
#ifndef CHILD_H
#define CHILD_H

#include <signal.h>
#include <sys/types.h>

#include "display.h"

struct child {
	pid_t pid;
	/* The pseudo-terminal's master side, which does not block */
	int fd;
};

bool input_is_data(void);
void child_start(struct child *child, char **command, const struct display_format *format,
		 const sigset_t *mask);
void child_resize(const struct child *child, const struct display_format *format);
void child_signal(const struct child *child, int signal);

#endif
