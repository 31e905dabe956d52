/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TERM_H
#define TERM_H

#include "options.h"

int term_run(const struct options *options);

#endif
