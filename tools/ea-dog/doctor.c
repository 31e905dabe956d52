// SPDX-License-Identifier: GPL-2.0
/* ea-dog doctor: find the first missing link between the kernel and the glass. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "doctor-access.h"
#include "doctor-binding.h"
#include "doctor.h"

/*
 * The installer makes the same diagnoses before anything is compiled, so they are in shell.
 * They are built in because they matter most when the driver's package is absent.
 */
asm(".pushsection .rodata\n"
".globl doctor_script\n"
"doctor_script:\n"
".incbin \"doctor-boot.sh\"\n"
".incbin \"doctor-kernel.sh\"\n"
".incbin \"doctor-chain.sh\"\n"
".asciz \"check_installation\"\n"
".popsection");

static bool check_installation(void)
{
	int status = system(doctor_script);

	if (status < 0)
		perror("ea-dog: sh");
	return !status;
}

int doctor_main(void)
{
	if (!check_installation() || !doctor_check_binding() || !doctor_check_access())
		return EXIT_FAILURE;

	puts("No link is missing. If the glass stays blank, see troubleshooting.md: only I2C\n"
	     "can tell whether a module is connected.");
	return EXIT_SUCCESS;
}
