// SPDX-License-Identifier: GPL-2.0
/* ea-dog bringup: hand over to the script ea-dog-bringup. */

#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bringup.h"
#include "display.h"
#include "status.h"

#define SCRIPT	"ea-dog-bringup"

int bringup_run(const struct options *options)
{
	char self[PATH_MAX], script[PATH_MAX + sizeof(SCRIPT)];
	struct display display;

	display_choose(&display, options->display);

	/* Both the build and the installation put it beside this program. */
	if (realpath("/proc/self/exe", self)) {
		snprintf(script, sizeof(script), "%s/%s", dirname(self), SCRIPT);
		execl(script, script, display.name, NULL);
	}
	execlp(SCRIPT, SCRIPT, display.name, NULL);
	errx(EXIT_NOT_FOUND, "cannot run %s (%s); install it with 'make -C tools install'", SCRIPT,
	     strerror(errno));
}
