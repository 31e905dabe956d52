/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHOW_H
#define SHOW_H

#include "options.h"

int show_run(const struct options *options);
int clear_run(const struct options *options);

#endif
