// SPDX-License-Identifier: GPL-2.0
/* ea-dog bringup and ea-dog doctor: hand over to their shell scripts. */

#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "output/choose.h"
#include "scripts.h"
#include "status.h"

#define BRINGUP	"ea-dog-bringup"
#define DOCTOR	"doctor/main.sh"

/*
 * Returns the path of @name, which is relative to this program's folder, or NULL if no such file is
 * there.
 */
static const char *beside_command(const char *name)
{
	static char path[2 * PATH_MAX];
	char self[PATH_MAX];

	if (!realpath("/proc/self/exe", self))
		return NULL;

	snprintf(path, sizeof(path), "%s/%s", dirname(self), name);
	return access(path, R_OK) ? NULL : path;
}

static int cannot_run(const char *name)
{
	warnx("cannot run %s (%s); install it with 'make -C tools install'", name, strerror(errno));
	return EXIT_NOT_FOUND;
}

int bringup_run(const struct options *options)
{
	const char *script = beside_command(BRINGUP) ?: BRINGUP;
	struct display display;

	choose_for_text(&display, options);
	execlp(script, script, display.name, NULL);
	return cannot_run(BRINGUP);
}

int doctor_run(const struct options *options)
{
	/* The script is beside the program in a build folder, and in share/ once installed. */
	const char *script = beside_command(DOCTOR) ?: beside_command("../share/ea-dog/" DOCTOR);

	/* doctor looks at every display, so it needs no options. */
	(void)options;
	if (script)
		execl("/bin/sh", "sh", script, NULL);
	return cannot_run(DOCTOR);
}
