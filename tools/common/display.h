/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a display in sysfs, and using its files. Errors are negative, as in the kernel. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#define DISPLAY_MAX_ROWS	4
#define DISPLAY_MAX_COLUMNS	20
#define DISPLAY_GLYPHS		8
#define DISPLAY_GLYPH_ROWS	8
#define DISPLAY_MAX_CONTRAST	63
/* This is room for any setting's value. The longest is the list of layouts. */
#define DISPLAY_VALUE_SIZE	64

enum display_encoding {
	DISPLAY_UTF8,
	DISPLAY_LATIN1,
	/* Bytes are the codes of the HD44780's ROM A00. */
	DISPLAY_HD44780,
	/* Bytes are the codes of the module's own ROM. */
	DISPLAY_RAW,
};

/* A text must be made to suit this. The user can change the rows and the encoding at any time. */
struct display_format {
	int rows;
	int columns;
	enum display_encoding encoding;
};

struct display {
	char name[NAME_MAX + 1];
	/*
	 * The path of the device on its bus, or "". A rebind may change the name, but never this.
	 */
	char device[PATH_MAX];
	struct display_format format;
	/* These files stay open. Any other file is opened for each use. */
	struct held_file *held;
};

const char *display_class(void);
int display_scan(struct dirent ***entries);
int display_first(char name[NAME_MAX + 1]);
int display_load(struct display *display, const char *name);
int display_reload(struct display *display);

void display_path(const struct display *display, const char *file, char path[PATH_MAX]);
bool display_has(const struct display *display, const char *file);
int display_lock(const struct display *display, const char *file);
int display_hold(struct display *display, const char *file, int flags);
void display_release(struct display *display);

ssize_t display_read(const struct display *display, const char *file, char *bytes, size_t size);
int display_write(const struct display *display, const char *file, const char *bytes,
		  size_t length);
int display_get(const struct display *display, const char *file, char value[DISPLAY_VALUE_SIZE]);
int display_get_number(const struct display *display, const char *file);
int display_set(const struct display *display, const char *file, const char *value);
int display_set_number(const struct display *display, const char *file, int number);

#endif
