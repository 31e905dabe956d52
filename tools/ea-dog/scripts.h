/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SCRIPTS_H
#define SCRIPTS_H

#include "options.h"

int bringup_run(const struct options *options);
int doctor_run(const struct options *options);

#endif
