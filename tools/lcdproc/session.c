// SPDX-License-Identifier: GPL-2.0
/*
 * LCDd's use of one display, across reloads, bus errors and rebinds
 *
 * LCDd starts its drivers as root and then calls setuid(), without initgroups(). So it gains none
 * of its user's groups, and may be unable to open the display's files from then on. That is why
 * every file is opened at the start and stays open, even while LCDd reloads its drivers.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "lcdd.h"
#include "light.h"
#include "screen.h"
#include "session.h"

/* At boot, LCDd can start before the display is bound. Nothing would start it again, so wait. */
#define WAIT_STEP_US	100000
#define WAIT_STEPS	50

/* After an error, text that has not changed is sent again about once a second. */
#define RETRY_FLUSHES	8

/**
 * struct session - the use of one dogN
 * @next: the next in the list of all sessions
 * @display: the display, which holds no files while it is unbound
 * @light: its backlight
 * @description: its model and its folder, for LCDd's command "info"
 * @glyphs: which of its glyphs the plug-in has defined
 * @screen: the text that was last written
 * @backlight: the value that was last written, or LEAVE_ALONE
 * @contrast: the value that was last written, or LEAVE_ALONE
 * @brightness: the value that was last written, or LEAVE_ALONE
 * @resend_in: after this many flushes the text is written even if it is unchanged; 0 for never
 * @error: the error that was last reported, or 0
 */
struct session {
	struct session *next;
	struct display display;
	struct light light;
	char description[DISPLAY_VALUE_SIZE + PATH_MAX];
	struct glyphs glyphs;
	struct screen screen;
	int backlight;
	int contrast;
	int brightness;
	int resend_in;
	int error;
};

static struct session *sessions;

static void forget_writes(struct session *session)
{
	session->screen.length = 0;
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
	      display_hold(display, "encoding", O_RDONLY) ?:
	      display_hold(display, "contrast", O_RDWR);
	if (err)
		return err == -ENOENT ? -ENODEV : err;

	/* After an upgrade, a kernel module without the glyph files may still be loaded. */
	err = glyphs_hold(display);
	if (err)
		return err == -ENOENT ? -ENOTSUP : err;

	/* Not every display has a choice of ROMs or a light, so these may be absent. */
	display_hold(display, "rom", O_RDONLY);
	light_find(&session->light, display);
	light_hold(&session->light, display);
	err = display_hold(display, "backlight", O_RDWR);
	return err == -ENOENT ? 0 : err;
}

/* Make sure that the files are open. After an unbind the old ones fail for good, so reopen. */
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

static void report_start_failure(const char *name, int err)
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
		report(LCDD_RPT_ERR, "ea_dog: the loaded kernel module is too old; reboot");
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

/* @number may be FIRST_DISPLAY. If the display cannot be used, report why and return NULL. */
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
			report_start_failure(name, err);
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

/* Return LEAVE_ALONE if the light cannot be dimmed. */
int session_brightness(const struct session *session)
{
	int max = light_max_brightness(&session->light);

	if (!max)
		return LEAVE_ALONE;
	return to_promille(light_get_brightness(&session->light, &session->display), max);
}

/* LCDd flushes eight times a second, so report only when an error begins and when it ends. */
static void report_change(struct session *session, int err)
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

static void show_canvas(struct session *session, struct canvas canvas)
{
	bool resend = session->resend_in && !--session->resend_in;
	struct screen *last = &session->screen;
	struct screen screen;
	int err;

	/* LCDd keeps the size that it started with, but a layout with tall rows has fewer rows. */
	canvas.rows = get_size(session, "rows", canvas.rows);
	canvas.columns = get_size(session, "columns", canvas.columns);
	screen_prepare(&screen, &canvas, &session->display, &session->glyphs);
	if (!resend && screen.length == last->length &&
	    !memcmp(screen.bytes, last->bytes, last->length))
		return;

	*last = screen;
	err = display_write(&session->display, "text", screen.bytes, screen.length);
	session->resend_in = err ? RETRY_FLUSHES : 0;
	report_change(session, err);
}

/* A setting is written only when @wanted changes, so that the user can adjust it in between. */
static bool needs_write(int *written, int wanted)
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
		report_change(session, err);
		return;
	}

	if (needs_write(&session->contrast, wanted->contrast))
		display_set_number(display, "contrast",
				   promille_of(DISPLAY_MAX_CONTRAST, wanted->contrast));

	max_brightness = light_max_brightness(&session->light);
	if (max_brightness && needs_write(&session->brightness, wanted->brightness))
		light_set_brightness(&session->light, display,
				     MAX(1, promille_of(max_brightness, wanted->brightness)));
	if (needs_write(&session->backlight, wanted->backlight))
		display_set_number(display, "backlight", wanted->backlight);
	show_canvas(session, wanted->canvas);
}
