// SPDX-License-Identifier: GPL-2.0
/* ea-dog list: a line for each display. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"
#include "list.h"

static const char *bus_name(const struct display *display, char bus[PATH_MAX])
{
	char path[PATH_MAX];

	display_path(display, "device/subsystem", path);
	if (!realpath(path, bus))
		return "-";
	return strcmp(basename(bus), "platform") ? basename(bus) : "parallel";
}

static void print_display(const struct display *display)
{
	char model[DISPLAY_VALUE_SIZE], size[DISPLAY_VALUE_SIZE], charlcd[DISPLAY_VALUE_SIZE];
	char bus[PATH_MAX];

	display_read(display, "model", model);
	display_read(display, "charlcd", charlcd);
	snprintf(size, sizeof(size), "%dx%d", display->format.columns, display->format.rows);
	printf("%s  %-7s  %-4s  %-8s  %s\n", display->name + strlen("dog"), model, size,
	       bus_name(display, bus), strcmp(charlcd, "1") ? "-" : "/dev/lcd");
}

int list_run(const struct options *options)
{
	int status = EXIT_SUCCESS;
	struct dirent **entries;
	struct display display;
	int count;

	/* This exits if there is none. */
	display_find(&display, options->display);
	if (options->display) {
		print_display(&display);
		return status;
	}

	count = display_scan(&entries);
	for (int i = 0; i < count; i++) {
		int err = display_load(&display, entries[i]->d_name);

		if (err) {
			display_complain(&display, err);
			status = EXIT_FAILURE;
		} else {
			print_display(&display);
		}
		free(entries[i]);
	}
	free(entries);
	return status;
}
