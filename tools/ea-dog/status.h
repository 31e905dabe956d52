/* SPDX-License-Identifier: GPL-2.0 */
/* Exit statuses beyond EXIT_SUCCESS and EXIT_FAILURE. The last three are the shell's. */
#ifndef STATUS_H
#define STATUS_H

#define EXIT_USAGE		2
#define EXIT_CANNOT_RUN		126
#define EXIT_NOT_FOUND		127
#define EXIT_SIGNAL_BASE	128

#endif
