/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "options.h"

int get_run(const struct options *options);
int set_run(const struct options *options);

#endif
