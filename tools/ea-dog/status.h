/* SPDX-License-Identifier: GPL-2.0 */
/* How the command ends. */
#ifndef STATUS_H
#define STATUS_H

#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#define EXIT_USAGE		2
/* These three have the meanings that a shell gives them. */
#define EXIT_CANNOT_RUN		126
#define EXIT_NOT_FOUND		127
#define EXIT_SIGNAL_BASE	128

/* Returns @status, unless some of what was printed has been lost. */
static inline int finish_output(int status)
{
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "cannot write to standard output");
	return status;
}

#endif
