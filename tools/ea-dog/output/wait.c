// SPDX-License-Identifier: GPL-2.0
/*
 * --wait: waiting for a display to appear
 *
 * This looks again and again, because no event tells the whole story. inotify is silent when the
 * kernel adds a file, a container may get no uevents, and the permissions come later, from udev.
 */

#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "clock.h"
#include "light.h"
#include "wait.h"

#define OWNER_WRITES	0200

#define LOOK_EVERY_MS	100
/* A user who still has no permission after this long is told so, instead of waiting for ever. */
#define UDEV_MS		5000

static bool is_there(struct display *display, const char *name)
{
	char first[NAME_MAX + 1], path[PATH_MAX];

	if (display_first(first))
		return false;

	/* Any error but a missing file is left for the subcommand to report. */
	if (display_load(display, name ?: first) == -ENOENT)
		return false;

	display_path(display, "text", path);
	return !access(path, F_OK);
}

/* Returns whether this user may write every writable file that matches @pattern. */
static bool may_write(const struct display *display, const char *pattern)
{
	char path[PATH_MAX];
	bool allowed = true;
	struct stat file;
	glob_t found;

	display_path(display, pattern, path);
	if (glob(path, 0, NULL, &found))
		return true;

	for (char **name = found.gl_pathv; *name; name++) {
		if (!stat(*name, &file) && S_ISREG(file.st_mode) && (file.st_mode & OWNER_WRITES) &&
		    strcmp(strrchr(*name, '/'), "/uevent"))
			allowed &= !eaccess(*name, W_OK);
	}
	globfree(&found);
	return allowed;
}

static bool has_permission(const struct display *display)
{
	bool allowed = may_write(display, "*");
	struct light light;

	light_find(&light, display);
	if (light.dimmer.max)
		allowed &= may_write(display, light.dimmer.file);
	for (int i = 0; i < light.count; i++)
		allowed &= may_write(display, light.leds[i].file);
	return allowed;
}

/* Wait for the display @name, or for any display if that is NULL. */
void wait_for_display(const char *name, bool to_write)
{
	struct display display = { };
	bool was_missing = false;
	long long deadline;

	while (!is_there(&display, name)) {
		was_missing = true;
		sleep_ms(LOOK_EVERY_MS);
	}

	/* The driver may still be adding the last of the files. */
	if (was_missing)
		sleep_ms(LOOK_EVERY_MS);

	deadline = now_ms() + UDEV_MS;
	while (to_write && !has_permission(&display) && now_ms() < deadline)
		sleep_ms(LOOK_EVERY_MS);
}
