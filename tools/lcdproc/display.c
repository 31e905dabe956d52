// SPDX-License-Identifier: GPL-2.0
/*
 * A display's sysfs files
 *
 * LCDd starts its drivers as root and then calls setuid() alone: it keeps the
 * groups that it was started with, and gains none of its user's. So every file
 * is opened at the start and stays open, even while LCDd reloads its drivers.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "display.h"
#include "frame.h"
#include "lcdd.h"

#define CLASS		"/sys/class/ea-dog"
#define VALUE_SIZE	32

/* At boot, LCDd can start before the display is bound, and nothing starts it again. */
#define WAIT_STEP_US	100000
#define WAIT_STEPS	50

/* After an error, text that has not changed is sent again about once a second. */
#define RETRY_FRAMES	8

enum file {
	MODEL,
	COLUMNS,
	ROWS,
	ROM,
	TEXT,
	ENCODING,
	CONTRAST,
	BACKLIGHT,
	GLYPH,
	FILES = GLYPH + SLOTS,
};

static const char * const file_names[FILES] = {
	"model", "columns", "rows", "rom", "text", "encoding", "contrast", "backlight",
	"glyph0", "glyph1", "glyph2", "glyph3", "glyph4", "glyph5", "glyph6", "glyph7",
};

/**
 * struct display - one dogN
 * @next: in the list of all that were opened
 * @number: its N
 * @fd: -1 for a file that this display lacks, and for all while it is gone
 * @description: its model and folder
 * @frame: the last that was written
 * @backlight: the last that was written, or LEAVE_ALONE
 * @contrast: likewise
 * @resend_in: so many frames from now, the text is written even if unchanged; 0 for never
 * @error: the last that was reported, or 0
 */
struct display {
	struct display *next;
	int number;
	int fd[FILES];
	char description[2 * VALUE_SIZE + sizeof(CLASS)];
	struct frame frame;
	int backlight;
	int contrast;
	int resend_in;
	int error;
};

static struct display *displays;

/* @value is without its newline, and empty after an error. */
static int get(const struct display *display, enum file file, char value[VALUE_SIZE])
{
	ssize_t length = pread(display->fd[file], value, VALUE_SIZE - 1, 0);

	value[MAX(length, 0)] = '\0';
	value[strcspn(value, "\n")] = '\0';
	return length < 0 ? -errno : 0;
}

static int get_number(const struct display *display, enum file file)
{
	char value[VALUE_SIZE];
	int err = get(display, file, value);

	if (err)
		return err;
	return atoi(value);
}

static int put(const struct display *display, enum file file, const char *bytes, size_t length)
{
	return pwrite(display->fd[file], bytes, length, 0) < 0 ? -errno : 0;
}

/* Compares with the file and not with a memory of it, since others can change it too. */
static int set(const struct display *display, enum file file, const char *value)
{
	char present[VALUE_SIZE];

	if (!get(display, file, present) && !strcmp(present, value))
		return 0;
	return put(display, file, value, strlen(value));
}

/* Once for each change of @wanted, which leaves the user free to adjust it. */
static void follow(const struct display *display, enum file file, int *written, int wanted)
{
	char value[VALUE_SIZE];

	if (wanted == LEAVE_ALONE || wanted == *written || display->fd[file] < 0)
		return;

	put(display, file, value, snprintf(value, sizeof(value), "%d", wanted));
	*written = wanted;
}

static void forget_writes(struct display *display)
{
	display->frame.length = 0;
	display->backlight = LEAVE_ALONE;
	display->contrast = LEAVE_ALONE;
}

static void close_files(struct display *display)
{
	for (enum file file = 0; file < FILES; file++) {
		if (display->fd[file] >= 0)
			close(display->fd[file]);
		display->fd[file] = -1;
	}
}

/* Opens all or none. */
static int open_files(struct display *display)
{
	char path[2 * VALUE_SIZE + sizeof(CLASS)], model[VALUE_SIZE];

	for (enum file file = 0; file < FILES; file++) {
		bool optional = file == ROM || file == BACKLIGHT;

		snprintf(path, sizeof(path), CLASS "/dog%d/%s", display->number, file_names[file]);
		display->fd[file] = open(path, (file < TEXT ? O_RDONLY : O_RDWR) | O_CLOEXEC);
		if (display->fd[file] < 0 && !(optional && errno == ENOENT)) {
			int err = -errno;

			close_files(display);
			/* A module from before the glyph files may stay loaded until a reboot. */
			if (err == -ENOENT)
				return file == GLYPH ? -ENOTSUP : -ENODEV;
			return err;
		}
	}

	get(display, MODEL, model);
	snprintf(display->description, sizeof(display->description), "%s at " CLASS "/dog%d",
		 model, display->number);
	forget_writes(display);
	return 0;
}

static int lowest_number(void)
{
	int lowest = FIRST_DISPLAY;
	glob_t found;

	if (glob(CLASS "/dog[0-9]*", 0, NULL, &found))
		return FIRST_DISPLAY;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		int number = atoi(found.gl_pathv[i] + strlen(CLASS "/dog"));

		if (lowest == FIRST_DISPLAY || number < lowest)
			lowest = number;
	}
	globfree(&found);
	return lowest;
}

static void explain_no_start(int number, int err)
{
	if (err == -ENODEV && lowest_number() == FIRST_DISPLAY)
		report(LCDD_RPT_ERR, "ea_dog: no display in " CLASS "; run 'ea-dog doctor'");
	else if (err == -ENODEV)
		report(LCDD_RPT_ERR, "ea_dog: no display %d; 'ea-dog list' has those for Display=",
		       number);
	else if (err == -EACCES)
		report(LCDD_RPT_ERR,
		       "ea_dog: no permission for dog%d; start LCDd as root or in the group video",
		       number);
	else if (err == -ENOTSUP)
		report(LCDD_RPT_ERR, "ea_dog: the loaded ea-dog module is too old; reboot");
	else
		report(LCDD_RPT_ERR, "ea_dog: cannot open dog%d: %s", number, strerror(-err));
}

static struct display *find_or_add(int number)
{
	struct display *display;

	for (display = displays; display; display = display->next) {
		if (display->number == number)
			return display;
	}

	display = calloc(1, sizeof(*display));
	if (!display)
		return NULL;

	display->number = number;
	for (enum file file = 0; file < FILES; file++)
		display->fd[file] = -1;
	display->next = displays;
	displays = display;
	return display;
}

/* Returns 0 if the files are open and alive. Those of a display that was unbound stay dead. */
static int attach(struct display *display)
{
	if (display->fd[ROWS] >= 0 && get_number(display, ROWS) != -ENODEV)
		return 0;

	close_files(display);
	return open_files(display);
}

/* @number may be FIRST_DISPLAY. Returns NULL after reporting why. */
struct display *display_get(int number)
{
	for (int step = 0; ; step++) {
		int chosen = number == FIRST_DISPLAY ? MAX(lowest_number(), 0) : number;
		struct display *display = find_or_add(chosen);
		int err = display ? attach(display) : -ENOMEM;

		if (!err) {
			forget_writes(display);
			return display;
		}
		if (step == WAIT_STEPS) {
			explain_no_start(chosen, err);
			return NULL;
		}
		usleep(WAIT_STEP_US);
	}
}

static int get_size(const struct display *display, enum file file, int most)
{
	int size = get_number(display, file);

	return MAX(1, MIN(size, most));
}

void display_measure(const struct display *display, struct canvas *canvas)
{
	canvas->columns = get_size(display, COLUMNS, MAX_COLUMNS);
	canvas->rows = get_size(display, ROWS, MAX_ROWS);
}

const char *display_description(const struct display *display)
{
	return display->description;
}

int display_contrast(const struct display *display)
{
	int contrast = get_number(display, CONTRAST);

	return MAX(contrast, 0);
}

static enum rom get_rom(const struct display *display)
{
	char name[VALUE_SIZE];

	if (display->fd[ROM] < 0)
		return ROM_ST7036;

	get(display, ROM, name);
	return strcmp(name, "a") ? ROM_OTHER : ROM_A;
}

/* The encoding is the user's choice for other programs, so it is put back. */
static int put_text(const struct display *display)
{
	char encoding[VALUE_SIZE];
	int err;

	err = get(display, ENCODING, encoding);
	if (err)
		return err;

	err = set(display, ENCODING, "utf8");
	if (err)
		return err;

	err = put(display, TEXT, display->frame.text, display->frame.length);
	set(display, ENCODING, encoding);
	return err;
}

/* Each trouble is reported once, and so is its end. */
static void note(struct display *display, int err)
{
	int number = display->number;

	if (err == display->error)
		return;
	display->error = err;

	if (!err)
		report(LCDD_RPT_WARNING, "ea_dog: dog%d works again", number);
	else if (err == -ENODEV)
		report(LCDD_RPT_WARNING, "ea_dog: dog%d is gone; waiting for it", number);
	else if (err == -EACCES)
		report(LCDD_RPT_ERR,
		       "ea_dog: no permission to open dog%d again; restart LCDd, or start it in the group video",
		       number);
	else
		report(LCDD_RPT_ERR, "ea_dog: dog%d: %s; trying again", number, strerror(-err));
}

/*
 * The kernel keeps what it was given when the bus fails, and shows it later. So
 * the text follows the glyphs whatever became of them, and speaks for them all.
 */
static void show_canvas(struct display *display, struct canvas canvas)
{
	struct frame *frame = &display->frame;
	struct frame last = *frame;
	bool due = display->resend_in && !--display->resend_in;
	int err;

	/* LCDd cannot change its size, but a taller layout has fewer rows. */
	canvas.rows = get_size(display, ROWS, canvas.rows);
	canvas.columns = get_size(display, COLUMNS, canvas.columns);
	frame_update(frame, &canvas, get_rom(display));

	for (int slot = 0; slot < SLOTS; slot++) {
		char digits[VALUE_SIZE];

		snprintf(digits, sizeof(digits), "%016llx", frame->glyph[slot]);
		if (frame->in_view & 1U << slot)
			set(display, GLYPH + slot, digits);
	}

	if (!due && frame->length == last.length && !memcmp(frame->text, last.text, last.length))
		return;

	err = put_text(display);
	display->resend_in = err ? RETRY_FRAMES : 0;
	note(display, err);
}

void display_show(struct display *display, const struct wanted *wanted)
{
	int err = attach(display);

	if (err) {
		note(display, err);
		return;
	}

	follow(display, CONTRAST, &display->contrast, wanted->contrast);
	follow(display, BACKLIGHT, &display->backlight, wanted->backlight);
	show_canvas(display, wanted->canvas);
}
