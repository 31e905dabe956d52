// SPDX-License-Identifier: GPL-2.0
/* ea-dog doctor: find the first missing link between the kernel and the glass. */

#include <errno.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "doctor-access.h"
#include "doctor-binding.h"
#include "doctor.h"

/*
 * The installer makes the same diagnoses before anything is compiled, so they are in shell.
 * They are built in because they matter most when the driver's package is absent.
 */
asm(".pushsection .rodata\n"
"doctor_script:\n"
".incbin \"doctor-boot.sh\"\n"
".incbin \"doctor-kernel.sh\"\n"
".incbin \"doctor-chain.sh\"\n"
".asciz \"check_installation\"\n"
".popsection");

extern char doctor_script[] __attribute__((visibility("hidden")));

static bool check_installation(void)
{
	char *arguments[] = { "sh", "-c", doctor_script, "ea-dog doctor", NULL };
	int status;
	pid_t pid;

	errno = posix_spawn(&pid, "/bin/sh", NULL, NULL, arguments, environ);
	if (errno || waitpid(pid, &status, 0) < 0) {
		perror("ea-dog: /bin/sh");
		return false;
	}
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
