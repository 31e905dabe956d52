/* SPDX-License-Identifier: GPL-2.0 */
/* ea-dog doctor: find the first missing link between the kernel and the glass. */

#ifndef EA_DOG_DOCTOR_H
#define EA_DOG_DOCTOR_H

extern const char doctor_script[];

int doctor_main(void);

#endif
