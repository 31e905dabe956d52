// SPDX-License-Identifier: GPL-2.0
/* Finding a display in sysfs, and using its files. The command and the plug-in share this. */

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "display.h"

struct held_file {
	struct held_file *next;
	int fd;
	char name[];
};

const char *display_class(void)
{
	const char *class = getenv("EA_DOG_SYSFS");

	return class && *class ? class : "/sys/class/ea-dog";
}

static int is_display(const struct dirent *entry)
{
	return !fnmatch("dog[0-9]*", entry->d_name, 0);
}

/*
 * This works as scandir() does, and sorts the displays by number. Without the driver it finds none.
 */
int display_scan(struct dirent ***entries)
{
	int count = scandir(display_class(), entries, is_display, versionsort);

	if (count >= 0)
		return count;

	*entries = NULL;
	return 0;
}

/* Find the name of the display that has the lowest number. */
int display_first(char name[NAME_MAX + 1])
{
	struct dirent **entries;
	int count = display_scan(&entries);

	if (count)
		snprintf(name, NAME_MAX + 1, "%s", entries[0]->d_name);
	for (int i = 0; i < count; i++)
		free(entries[i]);
	free(entries);
	return count ? 0 : -ENODEV;
}

/* A path that is too long becomes empty, so that no other file is taken for it. */
void display_path(const struct display *display, const char *file, char path[PATH_MAX])
{
	if (snprintf(path, PATH_MAX, "%s/%s/%s", display_class(), display->name, file) >= PATH_MAX)
		path[0] = '\0';
}

static int display_open(const struct display *display, const char *file, int flags)
{
	char path[PATH_MAX];
	int fd;

	display_path(display, file, path);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

bool display_has(const struct display *display, const char *file)
{
	char path[PATH_MAX];

	display_path(display, file, path);
	return !access(path, F_OK);
}

/* Wait for an exclusive flock() on @file. Returns a descriptor, and closing it ends the lock. */
int display_lock(const struct display *display, const char *file)
{
	int fd = display_open(display, file, O_RDONLY);
	int err;

	if (fd < 0 || !flock(fd, LOCK_EX))
		return fd;

	err = -errno;
	close(fd);
	return err;
}

/* Keep @file open, for a process that is about to lose the right to open it. */
int display_hold(struct display *display, const char *file, int flags)
{
	int fd = display_open(display, file, flags);
	struct held_file *held;

	if (fd < 0)
		return fd;

	held = malloc(sizeof(*held) + strlen(file) + 1);
	if (!held) {
		close(fd);
		return -ENOMEM;
	}

	held->fd = fd;
	memcpy(held->name, file, strlen(file) + 1);
	held->next = display->held;
	display->held = held;
	return 0;
}

void display_release(struct display *display)
{
	while (display->held) {
		struct held_file *held = display->held;

		display->held = held->next;
		close(held->fd);
		free(held);
	}
}

/*
 * Returns a descriptor of @file, which the caller closes. It is at offset 0, because only a write
 * there starts a new text.
 */
static int display_use(const struct display *display, const char *file, int flags)
{
	for (const struct held_file *held = display->held; held; held = held->next) {
		int fd;

		if (strcmp(held->name, file))
			continue;

		lseek(held->fd, 0, SEEK_SET);
		fd = fcntl(held->fd, F_DUPFD_CLOEXEC, 0);
		return fd < 0 ? -errno : fd;
	}
	return display_open(display, file, flags);
}

ssize_t display_read(const struct display *display, const char *file, char *bytes, size_t size)
{
	int fd = display_use(display, file, O_RDONLY);
	ssize_t length;

	if (fd < 0)
		return fd;

	length = read(fd, bytes, size);
	if (length < 0)
		length = -errno;
	close(fd);
	return length;
}

/* A write of text returns when the glass shows it. */
int display_write(const struct display *display, const char *file, const char *bytes,
		  size_t length)
{
	int fd = display_use(display, file, O_WRONLY | O_TRUNC);
	int err = 0;

	if (fd < 0)
		return fd;

	if (write(fd, bytes, length) < 0)
		err = -errno;
	close(fd);
	return err;
}

/* Read the first line of @file. After an error, @value is empty. */
int display_get(const struct display *display, const char *file, char value[DISPLAY_VALUE_SIZE])
{
	ssize_t length = display_read(display, file, value, DISPLAY_VALUE_SIZE - 1);

	value[length < 0 ? 0 : length] = '\0';
	value[strcspn(value, "\n")] = '\0';
	return length < 0 ? length : 0;
}

int display_get_number(const struct display *display, const char *file)
{
	char value[DISPLAY_VALUE_SIZE];
	long number;
	int err;

	err = display_get(display, file, value);
	if (err)
		return err;

	number = strtol(value, NULL, 10);
	return number < 0 || number > INT_MAX ? -ERANGE : number;
}

int display_set(const struct display *display, const char *file, const char *value)
{
	char line[DISPLAY_VALUE_SIZE + 1];

	snprintf(line, sizeof(line), "%.*s\n", DISPLAY_VALUE_SIZE - 1, value);
	return display_write(display, file, line, strlen(line));
}

int display_set_number(const struct display *display, const char *file, int number)
{
	char value[DISPLAY_VALUE_SIZE];

	snprintf(value, sizeof(value), "%d", number);
	return display_set(display, file, value);
}

static int display_get_size(const struct display *display, const char *file, int most)
{
	int size = display_get_number(display, file);

	return !size || size > most ? -ERANGE : size;
}

/* Read the format of the display @name. Any files that @display holds must be that display's. */
int display_load(struct display *display, const char *name)
{
	char path[PATH_MAX], encoding[DISPLAY_VALUE_SIZE];
	struct display_format *format = &display->format;

	if (name != display->name)
		snprintf(display->name, sizeof(display->name), "%s", name);
	display_path(display, "device", path);
	if (!realpath(path, display->device))
		display->device[0] = '\0';

	format->rows = display_get_size(display, "rows", DISPLAY_MAX_ROWS);
	if (format->rows < 0)
		return format->rows;

	format->columns = display_get_size(display, "columns", DISPLAY_MAX_COLUMNS);
	if (format->columns < 0)
		return format->columns;

	display_get(display, "encoding", encoding);
	if (!*encoding || !strcmp(encoding, "utf8"))
		format->encoding = DISPLAY_UTF8;
	else if (!strcmp(encoding, "latin1"))
		format->encoding = DISPLAY_LATIN1;
	else if (!strcmp(encoding, "hd44780"))
		format->encoding = DISPLAY_HD44780;
	else
		format->encoding = DISPLAY_RAW;
	return 0;
}

static int display_load_if_same(struct display *display, const char *name)
{
	struct display found = { .held = NULL };
	int err;

	err = display_load(&found, name);
	if (strcmp(found.device, display->device))
		return -ENODEV;
	if (err)
		return err;

	*display = found;
	return 0;
}

/*
 * Read the format again from the same module, which may have another name after a rebind. @display
 * must hold no files.
 */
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
