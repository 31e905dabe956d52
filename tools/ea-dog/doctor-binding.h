/* SPDX-License-Identifier: GPL-2.0 */
/* Whether the driver has taken each display of the devicetree. */

#ifndef EA_DOG_DOCTOR_BINDING_H
#define EA_DOG_DOCTOR_BINDING_H

#include <stdbool.h>

bool doctor_check_binding(void);

#endif
