// SPDX-License-Identifier: GPL-2.0
/*
 * Driver=ea_dog for LCDproc's daemon, LCDd
 *
 * LCDd draws each frame from nothing and then flushes it. It animates the
 * heartbeat and the cursor itself, with icons and characters.
 */

#include <limits.h>
#include <signal.h>
#include <stdlib.h>

#include "canvas.h"
#include "display.h"
#include "plugin.h"

#define PROMILLE	1000

char *api_version = LCDD_API_VERSION;
int stay_in_foreground;
int supports_multiple = 1;
char *symbol_prefix = "ea_dog_";

struct plugin {
	struct display *display;
	struct wanted wanted;
};

static struct plugin *plugin_of(struct lcd_logical_driver *driver)
{
	return driver->private_data;
}

static struct canvas *canvas_of(struct lcd_logical_driver *driver)
{
	return &plugin_of(driver)->wanted.canvas;
}

/* A client's coordinate can be any int. */
static int from_zero(int coordinate)
{
	return coordinate == INT_MIN ? coordinate : coordinate - 1;
}

/* LCDd rounds a bar's dots down to promille, so the nearest dot is the client's own. */
static long long share(long long whole, int promille)
{
	return (whole * promille + PROMILLE / 2) / PROMILLE;
}

/* Leaves @value alone if @key is absent. Returns false after reporting a bad one. */
static bool get_setting(struct lcd_logical_driver *driver, const char *key, int most, int *value)
{
	const char *text = driver->config_get_string(driver->name, key, 0, NULL);
	long long number;
	char *end;

	if (!text)
		return true;

	number = strtoll(text, &end, 10);
	if (end == text || *end || number < 0 || number > most) {
		report(LCDD_RPT_ERR, "ea_dog: %s=%s in [%s] is not a number from 0 to %d",
		       key, text, driver->name, most);
		return false;
	}
	*value = number;
	return true;
}

int ea_dog_init(struct lcd_logical_driver *driver)
{
	int number = FIRST_DISPLAY, contrast = LEAVE_ALONE;
	struct display *display;
	struct plugin *plugin;

	if (!get_setting(driver, "Display", SHRT_MAX, &number) ||
	    !get_setting(driver, "Contrast", PROMILLE, &contrast))
		return -1;

	display = display_get(number);
	if (!display)
		return -1;

	plugin = calloc(1, sizeof(*plugin));
	if (!plugin) {
		report(LCDD_RPT_ERR, "ea_dog: out of memory");
		return -1;
	}
	driver->store_private_ptr(driver, plugin);

	plugin->display = display;
	plugin->wanted.backlight = LEAVE_ALONE;
	plugin->wanted.contrast = LEAVE_ALONE;
	if (contrast != LEAVE_ALONE)
		ea_dog_set_contrast(driver, contrast);
	display_measure(display, canvas_of(driver));
	ea_dog_clear(driver);
	return 0;
}

void ea_dog_close(struct lcd_logical_driver *driver)
{
	free(plugin_of(driver));
	driver->store_private_ptr(driver, NULL);
}

int ea_dog_width(struct lcd_logical_driver *driver)
{
	return canvas_of(driver)->columns;
}

int ea_dog_height(struct lcd_logical_driver *driver)
{
	return canvas_of(driver)->rows;
}

const char *ea_dog_get_info(struct lcd_logical_driver *driver)
{
	return display_description(plugin_of(driver)->display);
}

void ea_dog_clear(struct lcd_logical_driver *driver)
{
	canvas_clear(canvas_of(driver));
}

void ea_dog_string(struct lcd_logical_driver *driver, int x, int y, const char *text)
{
	for (; *text && x <= MAX_COLUMNS; text++, x++)
		ea_dog_chr(driver, x, y, *text);
}

void ea_dog_chr(struct lcd_logical_driver *driver, int x, int y, char ch)
{
	canvas_character(canvas_of(driver), from_zero(x), from_zero(y), ch);
}

void ea_dog_hbar(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		 int pattern)
{
	(void)pattern;
	canvas_hbar(canvas_of(driver), from_zero(x), from_zero(y),
		    share((long long)cells * CELL_WIDTH, promille));
}

void ea_dog_vbar(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		 int pattern)
{
	(void)pattern;
	canvas_vbar(canvas_of(driver), from_zero(x), from_zero(y),
		    share((long long)cells * CELL_HEIGHT, promille));
}

void ea_dog_num(struct lcd_logical_driver *driver, int x, int number)
{
	canvas_number(canvas_of(driver), from_zero(x), number);
}

int ea_dog_icon(struct lcd_logical_driver *driver, int x, int y, int icon)
{
	return canvas_icon(canvas_of(driver), from_zero(x), from_zero(y), icon) ? 0 : -1;
}

/* LCDd draws its goodbye from a signal handler, which must not find a frame half sent. */
void ea_dog_flush(struct lcd_logical_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);
	sigset_t farewells, before;

	sigemptyset(&farewells);
	sigaddset(&farewells, SIGHUP);
	sigaddset(&farewells, SIGINT);
	sigaddset(&farewells, SIGTERM);

	sigprocmask(SIG_BLOCK, &farewells, &before);
	display_show(plugin->display, &plugin->wanted);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void ea_dog_backlight(struct lcd_logical_driver *driver, int on)
{
	plugin_of(driver)->wanted.backlight = !!on;
}

int ea_dog_get_contrast(struct lcd_logical_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);
	int contrast = plugin->wanted.contrast;

	if (contrast == LEAVE_ALONE)
		contrast = display_contrast(plugin->display);
	return (contrast * PROMILLE + MAX_CONTRAST / 2) / MAX_CONTRAST;
}

void ea_dog_set_contrast(struct lcd_logical_driver *driver, int promille)
{
	if (promille >= 0 && promille <= PROMILLE)
		plugin_of(driver)->wanted.contrast = share(MAX_CONTRAST, promille);
}
