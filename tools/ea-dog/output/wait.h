/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WAIT_H
#define WAIT_H

#include <stdbool.h>

void wait_for_display(const char *name, bool to_write);

#endif
