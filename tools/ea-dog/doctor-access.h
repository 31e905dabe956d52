/* SPDX-License-Identifier: GPL-2.0 */
/* Whether the user may write to the displays. */

#ifndef EA_DOG_DOCTOR_ACCESS_H
#define EA_DOG_DOCTOR_ACCESS_H

#include <stdbool.h>

bool doctor_check_access(void);

#endif
