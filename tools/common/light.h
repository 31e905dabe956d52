/* SPDX-License-Identifier: GPL-2.0 */
/* The brightness and the colour of a display's light, which are files of other devices. */
#ifndef LIGHT_H
#define LIGHT_H

#include "display.h"

/* A Display-o-Tron HAT has the most: six zones with three colours each. */
#define LIGHT_MAX_LEDS	18

enum light_channel { LIGHT_RED, LIGHT_GREEN, LIGHT_BLUE, LIGHT_WHITE, LIGHT_CHANNELS };

/* An LED, or a backlight device */
struct lamp {
	/* The path of its brightness file, relative to the display's folder */
	char file[2 * NAME_MAX];
	int max;
	/* Its level before this program dimmed it, and its level afterwards */
	int undimmed;
	int dimmed;
	enum light_channel channel;
};

struct light {
	/* A backlight device dims the whole light. If there is none, its max is 0. */
	struct lamp dimmer;
	struct lamp leds[LIGHT_MAX_LEDS];
	int count;
};

void light_find(struct light *light, const struct display *display);
int light_hold(const struct light *light, struct display *display);

int light_max_brightness(const struct light *light);
int light_get_brightness(const struct light *light, const struct display *display);
int light_set_brightness(struct light *light, const struct display *display, int brightness);

/* A colour is 0xrrggbb. */
bool light_can_mix(const struct light *light, int color);
int light_get_color(const struct light *light, const struct display *display);
int light_set_color(const struct light *light, const struct display *display, int color);

#endif
