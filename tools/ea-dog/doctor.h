/* SPDX-License-Identifier: GPL-2.0 */
/* ea-dog doctor: find the first missing link between the kernel and the glass. */

#ifndef EA_DOG_DOCTOR_H
#define EA_DOG_DOCTOR_H

int doctor_main(void);

#endif
