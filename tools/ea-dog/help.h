/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HELP_H
#define HELP_H

void print_help(void);

#endif
