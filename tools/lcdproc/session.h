/* SPDX-License-Identifier: GPL-2.0 */
/* LCDd's use of one display, across reloads, bus errors and rebinds. */
#ifndef SESSION_H
#define SESSION_H

#include "canvas.h"

#define FIRST_DISPLAY	(-1)
#define LEAVE_ALONE	(-1)
#define PROMILLE	1000

/* This is what LCDd wants of a display. Each setting may be LEAVE_ALONE. */
struct wanted {
	struct canvas canvas;
	int backlight;
	/* These are in promille. */
	int contrast;
	int brightness;
};

struct session;

struct session *session_get(int number);
void session_measure(const struct session *session, struct canvas *canvas);
const char *session_description(const struct session *session);
int session_contrast(const struct session *session);
int session_brightness(const struct session *session);
void session_show(struct session *session, const struct wanted *wanted);

/* Return @promille of @whole, rounded to the nearest. */
static inline long long promille_of(long long whole, int promille)
{
	return (whole * promille + PROMILLE / 2) / PROMILLE;
}

#endif
