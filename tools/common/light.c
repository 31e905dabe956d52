// SPDX-License-Identifier: GPL-2.0
/* The brightness and the colour of a display's light, which are files of other devices. */

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "light.h"

/* The kernel links a display to the devices that supply it. */
#define SUPPLIERS	"device/supplier:*/supplier/"
#define FULL		0xff

/* An LED whose name starts with none of these is white. */
static const char * const channel_prefixes[LIGHT_WHITE] = { "red:", "green:", "blue:" };

/* Convert @value from a scale that ends at @from to one that ends at @to, with rounding. */
static int scale(int value, int from, int to)
{
	return ((long long)value * to + from / 2) / from;
}

/* Fill @lamps with the folders that match @pattern, and return how many. */
static int find_lamps(const struct display *display, const char *pattern, struct lamp *lamps,
		      int room)
{
	char path[PATH_MAX];
	size_t below_display;
	int count = 0;
	glob_t found;

	display_path(display, pattern, path);
	if (glob(path, 0, NULL, &found))
		return 0;

	below_display = strlen(path) - strlen(pattern);
	for (size_t i = 0; i < found.gl_pathc && count < room; i++) {
		const char *folder = found.gl_pathv[i] + below_display;
		const char *name = strrchr(folder, '/') + 1;
		struct lamp lamp = { .channel = LIGHT_RED };

		while (lamp.channel < LIGHT_WHITE &&
		       strncmp(name, channel_prefixes[lamp.channel],
			       strlen(channel_prefixes[lamp.channel])))
			lamp.channel++;

		snprintf(lamp.file, sizeof(lamp.file), "%s/max_brightness", folder);
		lamp.max = display_get_number(display, lamp.file);
		snprintf(lamp.file, sizeof(lamp.file), "%s/brightness", folder);
		if (lamp.max > 0)
			lamps[count++] = lamp;
	}
	globfree(&found);
	return count;
}

void light_find(struct light *light, const struct display *display)
{
	light->dimmer.max = 0;
	find_lamps(display, SUPPLIERS "backlight/*", &light->dimmer, 1);
	light->count = find_lamps(display, SUPPLIERS "leds/*:backlight*", light->leds,
				  LIGHT_MAX_LEDS);
}

/* Keep the files that set the brightness open, as display_hold() does. */
int light_hold(const struct light *light, struct display *display)
{
	int err = 0;

	if (light->dimmer.max)
		return display_hold(display, light->dimmer.file, O_RDWR);

	for (int i = 0; i < light->count && !err; i++)
		err = display_hold(display, light->leds[i].file, O_RDWR);
	return err;
}

/* Returns 0 for a light that cannot be dimmed. */
int light_max_brightness(const struct light *light)
{
	if (light->dimmer.max)
		return light->dimmer.max;
	return light->count && light->leds[0].max > 1 ? light->leds[0].max : 0;
}

/* Read the level of each LED into @values, and return the highest. */
static int read_leds(const struct light *light, const struct display *display,
		     int values[LIGHT_MAX_LEDS])
{
	int peak = 0;

	for (int i = 0; i < light->count; i++) {
		values[i] = display_get_number(display, light->leds[i].file);
		if (values[i] < 0)
			return values[i];
		peak = MAX(peak, values[i]);
	}
	return peak;
}

int light_get_brightness(const struct light *light, const struct display *display)
{
	int values[LIGHT_MAX_LEDS];

	if (light->dimmer.max)
		return display_get_number(display, light->dimmer.file);
	return read_leds(light, display, values);
}

/*
 * Rounding spoils a dim colour, so the levels from before the dimming are remembered until another
 * program sets new ones. Returns the highest of the remembered levels.
 */
static int recall_color(struct light *light, const struct display *display)
{
	int values[LIGHT_MAX_LEDS], peak = read_leds(light, display, values);
	bool changed = false;

	if (peak < 0)
		return peak;

	for (int i = 0; i < light->count; i++)
		changed |= values[i] != light->leds[i].dimmed;

	peak = 0;
	for (int i = 0; i < light->count; i++) {
		if (changed)
			light->leds[i].undimmed = values[i];
		peak = MAX(peak, light->leds[i].undimmed);
	}
	return peak;
}

/* Without a dimmer the LEDs are scaled together, which keeps their colour. */
int light_set_brightness(struct light *light, const struct display *display, int brightness)
{
	int peak;

	if (light->dimmer.max)
		return display_set_number(display, light->dimmer.file, brightness);

	peak = recall_color(light, display);
	if (peak < 0)
		return peak;

	for (struct lamp *led = light->leds; led < light->leds + light->count; led++) {
		int err;

		led->dimmed = peak ? scale(led->undimmed, peak, brightness) : brightness;
		err = display_set_number(display, led->file, led->dimmed);
		if (err)
			return err;
	}
	return 0;
}

static bool has_channel(const struct light *light, enum light_channel channel)
{
	for (int i = 0; i < light->count; i++) {
		if (light->leds[i].channel == channel)
			return true;
	}
	return false;
}

/*
 * Split a colour into a level for each channel, and return the highest. If there is a white LED, it
 * gives the part that red, green and blue have in common.
 */
static int split(const struct light *light, int color, int levels[LIGHT_CHANNELS])
{
	int white = has_channel(light, LIGHT_WHITE) ? FULL : 0, peak;

	for (int channel = LIGHT_BLUE; channel >= LIGHT_RED; channel--, color >>= CHAR_BIT) {
		levels[channel] = color & FULL;
		white = MIN(white, levels[channel]);
	}

	levels[LIGHT_WHITE] = white;
	peak = white;
	for (int channel = LIGHT_RED; channel <= LIGHT_BLUE; channel++) {
		levels[channel] -= white;
		peak = MAX(peak, levels[channel]);
	}
	return peak;
}

bool light_can_mix(const struct light *light, int color)
{
	int levels[LIGHT_CHANNELS];

	split(light, color, levels);
	for (int channel = 0; channel < LIGHT_CHANNELS; channel++) {
		if (levels[channel] && !has_channel(light, channel))
			return false;
	}
	return true;
}

int light_get_color(const struct light *light, const struct display *display)
{
	int values[LIGHT_MAX_LEDS], levels[LIGHT_CHANNELS] = { }, color = 0;
	int peak = read_leds(light, display, values);

	if (peak < 0)
		return peak;

	for (int i = 0; i < light->count; i++) {
		const struct lamp *led = &light->leds[i];

		levels[led->channel] = MAX(levels[led->channel], scale(values[i], led->max, FULL));
	}
	for (int channel = LIGHT_RED; channel <= LIGHT_BLUE; channel++)
		color = color << CHAR_BIT | MIN(levels[channel] + levels[LIGHT_WHITE], FULL);
	return color;
}

int light_set_color(const struct light *light, const struct display *display, int color)
{
	int levels[LIGHT_CHANNELS];
	int peak = split(light, color, levels);

	for (int i = 0; i < light->count; i++) {
		const struct lamp *led = &light->leds[i];
		/*
		 * For an LED that is only on or off the colour is scaled up first, or a dark colour
		 * would light nothing.
		 */
		int full = led->max == 1 && peak ? peak : FULL;
		int err;

		err = display_set_number(display, led->file,
					 scale(levels[led->channel], full, led->max));
		if (err)
			return err;
	}
	return 0;
}
