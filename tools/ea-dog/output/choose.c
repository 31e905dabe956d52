// SPDX-License-Identifier: GPL-2.0
/* Finding the display that the options ask for, and telling the user why it cannot be used. */

#include <err.h>
#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "choose.h"
#include "status.h"

#define GROUP_WRITES	0020

static void complain_of_permission(const struct display *display)
{
	const struct group *group = NULL;
	char path[PATH_MAX];
	struct stat file;

	display_path(display, "text", path);
	if (eaccess(path, W_OK) && !stat(path, &file) && file.st_gid &&
	    (file.st_mode & GROUP_WRITES))
		group = getgrgid(file.st_gid);

	if (group)
		warnx("no permission to use %s; run 'sudo adduser $USER %s' and log in again",
		      display->name, group->gr_name);
	else
		warnx("no permission to use %s; use sudo, or see what 'ea-dog doctor' says",
		      display->name);
}

static bool is_read_only(const struct display *display)
{
	char path[PATH_MAX];
	struct statvfs mount;

	display_path(display, "text", path);
	return !statvfs(path, &mount) && (mount.f_flag & ST_RDONLY);
}

/* Print one line that gives the cause of @err and its cure. */
void complain(const struct display *display, int err)
{
	const char *name = display->name;

	/*
	 * On a read-only mount the kernel may report EACCES, but joining the group would not help
	 * there.
	 */
	if (err == -EACCES && is_read_only(display))
		err = -EROFS;

	switch (-err) {
	case EACCES:
	case EPERM:
		complain_of_permission(display);
		break;
	case EROFS:
		warnx("%s is mounted read-only here; 'ea-dog doctor' says how to pass it in",
		      display_class());
		break;
	case ENOENT:
	case ENODEV:
	case ESHUTDOWN:
		warnx("%s has gone; bind it again, or see what 'ea-dog doctor' says", name);
		break;
	case ERANGE:
		warnx("%s has no size that this command knows; install the driver's own version",
		      name);
		break;
	case EINVAL:
		warnx("%s refused the text; 'dmesg' says why", name);
		break;
	default:
		warnx("%s does not answer (%s); check its wiring", name, strerror(-err));
	}
}

/* The driver takes the text all the same, and shows it once the cause has gone. */
void warn_if_invisible(const struct display *display, const struct area *area)
{
	const char *number = display->name + strlen("dog");
	char status[DISPLAY_VALUE_SIZE];

	display_get(display, "status", status);
	if (!display_get_number(display, "enabled"))
		warnx("%s is switched off; 'ea-dog -d %s set enabled on' shows the text",
		      display->name, number);
	else if (!display_get_number(display, "contrast"))
		warnx("%s has contrast 0; 'ea-dog -d %s set contrast 40' shows the text",
		      display->name, number);
	else if (!strcmp(status, "hidden") && !area->notice)
		warnx("%s is hidden by \\e[Ld; printf '\\033[LD' >/dev/lcd%s shows the text",
		      display->name, display_get_number(display, "charlcd") ? "" : number);
}

/* This warns only once, because an input may have no end. */
void warn_if_row_reduced(const struct display *display, const struct row *row)
{
	static bool said;

	if (said || !row->reduced)
		return;

	warnx("%s's encoding lacks some characters; run 'ea-dog -d %s set encoding utf8'",
	      display->name, display->name + strlen("dog"));
	said = true;
}

void warn_if_reduced(const struct display *display, const struct frame *frame)
{
	for (int y = 0; y < frame->format.rows; y++)
		warn_if_row_reduced(display, &frame->rows[y]);
}

static void give_up(const struct display *display, int err)
{
	complain(display, err);
	exit(EXIT_FAILURE);
}

/* Exits if there is no such display. */
void choose_display(struct display *display, const struct options *options)
{
	char first[NAME_MAX + 1];
	int err;

	if (display_first(first))
		errx(EXIT_FAILURE, "there is no display; 'ea-dog doctor' finds out why");

	display->held = NULL;
	err = display_load(display, options->display ?: first);
	if (err == -ENOENT)
		errx(EXIT_FAILURE, "there is no display %s; 'ea-dog list' shows those there are",
		     display->name);
	if (err)
		give_up(display, err);
}

/* Exits if the display lacks a @file that this version of the driver always has. */
void need_file(const struct display *display, const char *file)
{
	if (display_has(display, file))
		return;
	if (!display_has(display, "rows"))
		give_up(display, -ENODEV);

	errx(EXIT_FAILURE, "%s has no '%s': the kernel module is older than this command; %s",
	     display->name, file, "install version " VERSION " and reboot");
}

/* @what is "row" or "column", of which the display has @count. */
static void check_range(const struct display *display, const struct range *range, int count,
			const char *what)
{
	int last = range->first + range->count - 1;

	if (last > 0 && count == 1)
		errx(EXIT_USAGE, "%s has no %s %d, only %s 0", display->name, what, last, what);
	if (last >= count)
		errx(EXIT_USAGE, "%s has no %s %d; its %ss are 0 to %d", display->name, what, last,
		     what, count - 1);
}

/* This also exits if the display lacks the area, or if the user may not write to it. */
void choose_for_text(struct display *display, const struct options *options)
{
	const struct area *area = &options->area;
	char path[PATH_MAX];

	choose_display(display, options);
	check_range(display, &area->rows, display->format.rows, "row");
	check_range(display, &area->columns, display->format.columns, "column");
	if (area->notice)
		need_file(display, "notice");

	display_path(display, area->notice ? "notice" : "text", path);
	if (eaccess(path, W_OK))
		give_up(display, -errno);
}
