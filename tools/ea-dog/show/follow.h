/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FOLLOW_H
#define FOLLOW_H

#include "options.h"

int follow_run(const struct options *options);

#endif
