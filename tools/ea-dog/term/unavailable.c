// SPDX-License-Identifier: GPL-2.0
/* A build without libvterm has this file in place of the rest of this folder. */

#include <err.h>
#include <stdlib.h>

#include "term.h"

int term_run(const struct options *options)
{
	(void)options;
	warnx("term needs libvterm, and this ea-dog was built without it; %s",
	      "install libvterm-dev and build again, or use 'show --follow'");
	return EXIT_FAILURE;
}
