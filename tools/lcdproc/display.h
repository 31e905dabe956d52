/* SPDX-License-Identifier: GPL-2.0 */

#ifndef DISPLAY_H
#define DISPLAY_H

#include "canvas.h"

#define FIRST_DISPLAY	(-1)
#define LEAVE_ALONE	(-1)
#define MAX_CONTRAST	63

/* What LCDd wants of a display. Either setting may be LEAVE_ALONE. */
struct wanted {
	struct canvas canvas;
	int backlight;
	int contrast;
};

struct display;

struct display *display_get(int number);
void display_measure(const struct display *display, struct canvas *canvas);
const char *display_description(const struct display *display);
int display_contrast(const struct display *display);
void display_show(struct display *display, const struct wanted *wanted);

#endif
