// SPDX-License-Identifier: GPL-2.0
/*
 * LCDd's use of one display, across reloads, bus errors and rebinds
 *
 * LCDd starts its drivers as root and then calls setuid() alone: it keeps the
 * groups that it was started with, and gains none of its user's. So every file
 * is opened at the start and stays open, even while LCDd reloads its drivers.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "frame.h"
#include "lcdd.h"
#include "light.h"
#include "pictures.h"
#include "session.h"

/* At boot, LCDd can start before the display is bound, and nothing starts it again. */
#define WAIT_STEP_US	100000
#define WAIT_STEPS	50

/* After an error, text that has not changed is sent again about once a second. */
#define RETRY_FRAMES	8

static const char * const glyph_files[DISPLAY_GLYPHS] = {
	"glyph0", "glyph1", "glyph2", "glyph3", "glyph4", "glyph5", "glyph6", "glyph7",
};

/**
 * struct session - the use of one dogN
 * @next: in the list of all that were opened
 * @display: it holds no files while it is gone
 * @light: its lamps
 * @description: its model and folder
 * @frame: the last that was written
 * @backlight: the last that was written, or LEAVE_ALONE
 * @contrast: likewise
 * @brightness: likewise
 * @resend_in: so many frames from now, the text is written even if unchanged; 0 for never
 * @error: the last that was reported, or 0
 */
struct session {
	struct session *next;
	struct display display;
	struct light light;
	char description[DISPLAY_VALUE_SIZE + PATH_MAX];
	struct frame frame;
	int backlight;
	int contrast;
	int brightness;
	int resend_in;
	int error;
};

static struct session *sessions;

/* Compares with the file and not with a memory of it, since others can change it too. */
static int set(const struct display *display, const char *file, const char *value)
{
	char present[DISPLAY_VALUE_SIZE];

	if (!display_get(display, file, present) && !strcmp(present, value))
		return 0;
	return display_set(display, file, value);
}

static void forget_writes(struct session *session)
{
	session->frame.length = 0;
	session->backlight = LEAVE_ALONE;
	session->contrast = LEAVE_ALONE;
	session->brightness = LEAVE_ALONE;
}

static int hold_files(struct session *session)
{
	struct display *display = &session->display;
	int err;

	err = display_hold(display, "rows", O_RDONLY) ?:
	      display_hold(display, "columns", O_RDONLY) ?:
	      display_hold(display, "text", O_RDWR) ?:
	      display_hold(display, "encoding", O_RDWR) ?:
	      display_hold(display, "contrast", O_RDWR);
	if (err)
		return err == -ENOENT ? -ENODEV : err;

	for (int glyph = 0; glyph < DISPLAY_GLYPHS; glyph++) {
		err = display_hold(display, glyph_files[glyph], O_RDWR);
		/* A module from before the glyph files may stay loaded until a reboot. */
		if (err)
			return err == -ENOENT ? -ENOTSUP : err;
	}

	/* Not every display has these, and the text serves without them. */
	display_hold(display, "rom", O_RDONLY);
	light_find(&session->light, display);
	light_hold(&session->light, display);
	err = display_hold(display, "backlight", O_RDWR);
	return err == -ENOENT ? 0 : err;
}

/* Returns 0 if the files are open and alive. Those of a display that was unbound stay dead. */
static int attach(struct session *session)
{
	struct display *display = &session->display;
	char model[DISPLAY_VALUE_SIZE];
	int err;

	if (display->held && display_get_number(display, "rows") != -ENODEV)
		return 0;

	display_release(display);
	err = hold_files(session);
	if (err) {
		display_release(display);
		return err;
	}

	display_get(display, "model", model);
	snprintf(session->description, sizeof(session->description), "%s at %s/%s", model,
		 display_class(), display->name);
	forget_writes(session);
	return 0;
}

static void explain_no_start(const char *name, int err)
{
	char first[NAME_MAX + 1];

	if (err == -ENODEV && display_first(first))
		report(LCDD_RPT_ERR, "ea_dog: no display in %s; run 'ea-dog doctor'",
		       display_class());
	else if (err == -ENODEV)
		report(LCDD_RPT_ERR, "ea_dog: no display %s; 'ea-dog list' has those for Display=",
		       name + strlen("dog"));
	else if (err == -EACCES)
		report(LCDD_RPT_ERR,
		       "ea_dog: no permission for %s; start LCDd as root or in the group video",
		       name);
	else if (err == -ENOTSUP)
		report(LCDD_RPT_ERR, "ea_dog: the loaded ea-dog module is too old; reboot");
	else
		report(LCDD_RPT_ERR, "ea_dog: cannot open %s: %s", name, strerror(-err));
}

static struct session *find_or_add(const char *name)
{
	struct session *session;

	for (session = sessions; session; session = session->next) {
		if (!strcmp(session->display.name, name))
			return session;
	}

	session = calloc(1, sizeof(*session));
	if (!session)
		return NULL;

	snprintf(session->display.name, sizeof(session->display.name), "%s", name);
	session->next = sessions;
	sessions = session;
	return session;
}

/* @number may be FIRST_DISPLAY. Returns NULL after reporting why. */
struct session *session_get(int number)
{
	for (int step = 0; ; step++) {
		struct session *session;
		char name[NAME_MAX + 1];
		int err;

		if (number != FIRST_DISPLAY || display_first(name))
			snprintf(name, sizeof(name), "dog%d", MAX(number, 0));

		session = find_or_add(name);
		err = session ? attach(session) : -ENOMEM;
		if (!err) {
			forget_writes(session);
			return session;
		}
		if (step == WAIT_STEPS) {
			explain_no_start(name, err);
			return NULL;
		}
		usleep(WAIT_STEP_US);
	}
}

static int get_size(const struct session *session, const char *file, int most)
{
	int size = display_get_number(&session->display, file);

	return MAX(1, MIN(size, most));
}

void session_measure(const struct session *session, struct canvas *canvas)
{
	canvas->columns = get_size(session, "columns", DISPLAY_MAX_COLUMNS);
	canvas->rows = get_size(session, "rows", DISPLAY_MAX_ROWS);
}

const char *session_description(const struct session *session)
{
	return session->description;
}

static int to_promille(int value, int max)
{
	return ((long long)MAX(value, 0) * PROMILLE + max / 2) / max;
}

int session_contrast(const struct session *session)
{
	return to_promille(display_get_number(&session->display, "contrast"), DISPLAY_MAX_CONTRAST);
}

/* Returns LEAVE_ALONE if the light cannot be dimmed. */
int session_brightness(const struct session *session)
{
	int max = light_max_brightness(&session->light);

	if (!max)
		return LEAVE_ALONE;
	return to_promille(light_get_brightness(&session->light, &session->display), max);
}

/* The encoding is the user's choice for other programs, so it is put back. */
static int put_text(const struct display *display, const struct frame *frame)
{
	char encoding[DISPLAY_VALUE_SIZE];
	int err;

	err = display_get(display, "encoding", encoding);
	if (err)
		return err;

	err = set(display, "encoding", "utf8");
	if (err)
		return err;

	err = display_write(display, "text", frame->text, frame->length);
	set(display, "encoding", encoding);
	return err;
}

/* Each trouble is reported once, and so is its end. */
static void note(struct session *session, int err)
{
	const char *name = session->display.name;

	if (err == session->error)
		return;
	session->error = err;

	if (!err)
		report(LCDD_RPT_WARNING, "ea_dog: %s works again", name);
	else if (err == -ENODEV)
		report(LCDD_RPT_WARNING, "ea_dog: %s is gone; waiting for it", name);
	else if (err == -EACCES)
		report(LCDD_RPT_ERR,
		       "ea_dog: no permission to open %s again; restart LCDd, or start it in the group video",
		       name);
	else
		report(LCDD_RPT_ERR, "ea_dog: %s: %s; trying again", name, strerror(-err));
}

/*
 * The kernel keeps what it was given when the bus fails, and shows it later. So
 * the text follows the glyphs whatever became of them, and speaks for them all.
 */
static void show_canvas(struct session *session, struct canvas canvas)
{
	bool due = session->resend_in && !--session->resend_in;
	const struct display *display = &session->display;
	struct frame *frame = &session->frame;
	char rom[DISPLAY_VALUE_SIZE];
	struct frame last = *frame;
	int err;

	/* LCDd cannot change its size, but a taller layout has fewer rows. */
	canvas.rows = get_size(session, "rows", canvas.rows);
	canvas.columns = get_size(session, "columns", canvas.columns);
	display_get(display, "rom", rom);
	frame_make(frame, &canvas, rom);

	for (enum picture picture = 0; picture < PICTURES; picture++) {
		char digits[DISPLAY_VALUE_SIZE];

		snprintf(digits, sizeof(digits), "%016llx", picture_dots(picture));
		if (frame->pictures & 1U << picture)
			set(display, glyph_files[picture], digits);
	}

	if (!due && frame->length == last.length && !memcmp(frame->text, last.text, last.length))
		return;

	err = put_text(display, frame);
	session->resend_in = err ? RETRY_FRAMES : 0;
	note(session, err);
}

/* A setting is written once for each change of @wanted, which leaves the user free to adjust it. */
static bool is_news(int *written, int wanted)
{
	if (wanted == LEAVE_ALONE || wanted == *written)
		return false;

	*written = wanted;
	return true;
}

void session_show(struct session *session, const struct wanted *wanted)
{
	const struct display *display = &session->display;
	int err = attach(session), max_brightness;

	if (err) {
		note(session, err);
		return;
	}

	if (is_news(&session->contrast, wanted->contrast))
		display_set_number(display, "contrast",
				   share(DISPLAY_MAX_CONTRAST, wanted->contrast));

	max_brightness = light_max_brightness(&session->light);
	if (max_brightness && is_news(&session->brightness, wanted->brightness))
		light_set_brightness(&session->light, display,
				     MAX(1, share(max_brightness, wanted->brightness)));
	if (is_news(&session->backlight, wanted->backlight))
		display_set_number(display, "backlight", wanted->backlight);
	show_canvas(session, wanted->canvas);
}
