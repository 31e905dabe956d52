/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BRINGUP_H
#define BRINGUP_H

#include "options.h"

int bringup_run(const struct options *options);

#endif
