/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIST_H
#define LIST_H

#include "options.h"

int list_run(const struct options *options);

#endif
