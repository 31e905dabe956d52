/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a display in sysfs, and using its files. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define DISPLAY_MAX_ROWS	4
#define DISPLAY_MAX_COLUMNS	20
/* The driver refuses a whole page. */
#define DISPLAY_ROW_BYTES	1000
#define DISPLAY_VALUE_SIZE	32

enum display_encoding {
	DISPLAY_UTF8,
	DISPLAY_LATIN1,
	DISPLAY_RAW,
};

/* What a text must suit. The user can change the rows and the encoding at any time. */
struct display_format {
	int rows;
	int columns;
	enum display_encoding encoding;
};

struct display {
	char name[NAME_MAX + 1];
	/* Its place on its bus, which a rebind keeps where the name may change. Can be empty. */
	char device[PATH_MAX];
	struct display_format format;
};

/* One screen, as it is written to the file "text" */
struct frame {
	size_t length;
	char text[DISPLAY_MAX_ROWS * (DISPLAY_ROW_BYTES + 1)];
};

const char *display_class(void);
int display_scan(struct dirent ***entries);
void display_path(const struct display *display, const char *file, char path[PATH_MAX]);
int display_read(const struct display *display, const char *file, char value[DISPLAY_VALUE_SIZE]);
int display_load(struct display *display, const char *name);
int display_reload(struct display *display);
void display_find(struct display *display, const char *name);
void display_choose(struct display *display, const char *name);
int display_write(const struct display *display, const struct frame *frame);
void display_complain(const struct display *display, int err);

#endif
