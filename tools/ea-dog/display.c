// SPDX-License-Identifier: GPL-2.0
/* Finding a display in sysfs, and using its files. Errors are negative, as in the kernel. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display.h"

#define GROUP_WRITES	0020

const char *display_class(void)
{
	const char *class = getenv("EA_DOG_SYSFS");

	return class && *class ? class : "/sys/class/ea-dog";
}

static int is_display(const struct dirent *entry)
{
	return !fnmatch("dog[0-9]*", entry->d_name, 0);
}

/* As scandir(), in the order of their numbers. Without the driver there are none. */
int display_scan(struct dirent ***entries)
{
	int count = scandir(display_class(), entries, is_display, versionsort);

	if (count >= 0)
		return count;

	*entries = NULL;
	return 0;
}

void display_path(const struct display *display, const char *file, char path[PATH_MAX])
{
	if (snprintf(path, PATH_MAX, "%s/%s/%s", display_class(), display->name, file) >= PATH_MAX)
		errx(EXIT_FAILURE, "EA_DOG_SYSFS is too long; give a shorter path");
}

static int display_open(const struct display *display, const char *file, int flags)
{
	char path[PATH_MAX];
	int fd;

	display_path(display, file, path);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

/* The first line of @file. After an error, @value is empty. */
int display_read(const struct display *display, const char *file, char value[DISPLAY_VALUE_SIZE])
{
	int fd = display_open(display, file, O_RDONLY);
	int err = 0;

	memset(value, 0, DISPLAY_VALUE_SIZE);
	if (fd < 0)
		return fd;

	if (read(fd, value, DISPLAY_VALUE_SIZE - 1) < 0)
		err = -errno;
	close(fd);
	value[strcspn(value, "\n")] = '\0';
	return err;
}

static int display_read_size(const struct display *display, const char *file, int most)
{
	char value[DISPLAY_VALUE_SIZE];
	long size;
	int err;

	err = display_read(display, file, value);
	if (err)
		return err;

	size = strtol(value, NULL, 10);
	return size < 1 || size > most ? -ERANGE : size;
}

int display_load(struct display *display, const char *name)
{
	char path[PATH_MAX], encoding[DISPLAY_VALUE_SIZE];
	struct display_format *format = &display->format;

	snprintf(display->name, sizeof(display->name), "%s", name);
	display_path(display, "device", path);
	if (!realpath(path, display->device))
		display->device[0] = '\0';

	format->rows = display_read_size(display, "rows", DISPLAY_MAX_ROWS);
	if (format->rows < 0)
		return format->rows;

	format->columns = display_read_size(display, "columns", DISPLAY_MAX_COLUMNS);
	if (format->columns < 0)
		return format->columns;

	display_read(display, "encoding", encoding);
	if (!strcmp(encoding, "latin1"))
		format->encoding = DISPLAY_LATIN1;
	else if (!strcmp(encoding, "raw"))
		format->encoding = DISPLAY_RAW;
	else
		format->encoding = DISPLAY_UTF8;
	return 0;
}

static int display_load_if_same(struct display *display, const char *name)
{
	struct display found;
	int err;

	err = display_load(&found, name);
	if (strcmp(found.device, display->device))
		return -ENODEV;
	if (err)
		return err;

	*display = found;
	return 0;
}

/* Read the format again, from the same module, whatever its name has become. */
int display_reload(struct display *display)
{
	int err = display_load_if_same(display, display->name);
	struct dirent **entries;
	int count;

	if (err != -ENODEV)
		return err;

	count = display_scan(&entries);
	for (int i = 0; i < count; i++) {
		if (err == -ENODEV)
			err = display_load_if_same(display, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return err;
}

static void display_give_up(const struct display *display, int err)
{
	display_complain(display, err);
	exit(EXIT_FAILURE);
}

/* Load the display @name, or the first if that is NULL, or exit. */
void display_find(struct display *display, const char *name)
{
	struct dirent **entries;
	int count, err;

	count = display_scan(&entries);
	if (!count)
		errx(EXIT_FAILURE, "there is no display; 'ea-dog doctor' finds out why");

	err = display_load(display, name ?: entries[0]->d_name);
	while (count--)
		free(entries[count]);
	free(entries);

	if (err == -ENOENT)
		errx(EXIT_FAILURE, "there is no display %s; 'ea-dog list' shows those there are",
		     display->name);
	if (err)
		display_give_up(display, err);
}

/* As display_find(), and exit too if the user may not write to it. */
void display_choose(struct display *display, const char *name)
{
	char path[PATH_MAX];

	display_find(display, name);
	display_path(display, "text", path);
	if (eaccess(path, W_OK))
		display_give_up(display, -errno);
}

/* Returns when the glass shows it. A file that is opened afresh always starts a new screen. */
int display_write(const struct display *display, const struct frame *frame)
{
	int fd = display_open(display, "text", O_WRONLY | O_TRUNC);
	int err = 0;

	if (fd < 0)
		return fd;

	if (write(fd, frame->text, frame->length) < 0)
		err = -errno;
	close(fd);
	return err;
}

static void display_complain_of_permission(const struct display *display)
{
	const struct group *group = NULL;
	char path[PATH_MAX];
	struct stat file;

	display_path(display, "text", path);
	if (!stat(path, &file) && file.st_gid && (file.st_mode & GROUP_WRITES))
		group = getgrgid(file.st_gid);

	if (group)
		warnx("no permission to use %s; run 'sudo adduser $USER %s' and log in again",
		      display->name, group->gr_name);
	else
		warnx("no permission to use %s; use sudo, or see what 'ea-dog doctor' says",
		      display->name);
}

/* One line, with the cause and the cure. */
void display_complain(const struct display *display, int err)
{
	const char *name = display->name;

	switch (-err) {
	case EACCES:
	case EPERM:
		display_complain_of_permission(display);
		break;
	case EROFS:
		warnx("%s is mounted read-only here; give this service or container write access",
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
