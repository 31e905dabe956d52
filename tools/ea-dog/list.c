// SPDX-License-Identifier: GPL-2.0
/* ea-dog list: a line for each display. */

#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "list.h"
#include "output/choose.h"

#define NODE	"/dev/lcd"

static const char *bus_name(const struct display *display, char bus[PATH_MAX])
{
	char path[PATH_MAX];
	const char *name;

	display_path(display, "device/subsystem", path);
	if (!realpath(path, bus))
		return "-";

	name = strrchr(bus, '/') + 1;
	return strcmp(name, "platform") ? name : "parallel";
}

/*
 * The node is "-" if the driver was built without nodes. A container may have the node but not its
 * entry in sysfs, so either counts.
 */
static void node_name(const struct display *display, char node[PATH_MAX])
{
	const char *number = display->name + strlen("dog");
	char misc[PATH_MAX];
	struct stat file;

	snprintf(misc, sizeof(misc), "%s/../misc/lcd%s", display_class(), number);
	snprintf(node, PATH_MAX, NODE "%s", number);
	if (display_get_number(display, "charlcd") == 1)
		snprintf(node, PATH_MAX, NODE);
	else if (access(misc, F_OK) && (stat(node, &file) || !S_ISCHR(file.st_mode)))
		snprintf(node, PATH_MAX, "-");
}

static void print_display(const struct display *display)
{
	char model[DISPLAY_VALUE_SIZE], size[DISPLAY_VALUE_SIZE], bus[PATH_MAX], node[PATH_MAX];

	display_get(display, "model", model);
	snprintf(size, sizeof(size), "%dx%d", display->format.columns, display->format.rows);
	node_name(display, node);
	printf("%s  %-7s  %-4s  %-8s  %s\n", display->name + strlen("dog"), model, size,
	       bus_name(display, bus), node);
}

/* "echo hello >/dev/lcd" makes a plain file if it runs before the driver has been loaded. */
static void warn_of_plain_files(void)
{
	struct stat file;
	glob_t nodes;

	if (glob(NODE "*", 0, NULL, &nodes))
		return;

	for (char **node = nodes.gl_pathv; *node; node++) {
		const char *number = *node + strlen(NODE);

		if (number[strspn(number, "0123456789")])
			continue;
		if (!stat(*node, &file) && S_ISREG(file.st_mode))
			warnx("%s is a plain file, and no display; 'ea-dog doctor' has the cure",
			      *node);
	}
	globfree(&nodes);
}

int list_run(const struct options *options)
{
	int status = EXIT_SUCCESS;
	struct dirent **entries;
	struct display display;
	int count;

	warn_of_plain_files();
	/* This exits if there is no display. */
	choose_display(&display, options);
	if (options->display) {
		print_display(&display);
		return status;
	}

	count = display_scan(&entries);
	for (int i = 0; i < count; i++) {
		int err = display_load(&display, entries[i]->d_name);

		if (err) {
			complain(&display, err);
			status = EXIT_FAILURE;
		} else {
			print_display(&display);
		}
		free(entries[i]);
	}
	free(entries);
	return status;
}
