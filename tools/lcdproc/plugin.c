// SPDX-License-Identifier: GPL-2.0
/*
 * Driver=ea_dog for LCDproc's daemon, LCDd
 *
 * Eight times a second, LCDd clears the canvas, draws its whole screen there, and flushes it.
 * It animates the heartbeat and the cursor itself, with icons and characters.
 */

#include <limits.h>
#include <signal.h>
#include <stdlib.h>

#include "canvas.h"
#include "charset.h"
#include "plugin.h"
#include "session.h"

/* The plug-in copes with an LCDd that has up to this many more entry points than 0.5.9. */
#define MORE_ENTRY_POINTS	4

char *api_version = LCDD_API_VERSION;
int stay_in_foreground;
int supports_multiple = 1;
char *symbol_prefix = "ea_dog_";

struct plugin {
	struct session *session;
	struct charset charset;
	struct wanted wanted;
	/* [false] applies while LCDd has the light off. Each is in promille, or LEAVE_ALONE. */
	int brightness[2];
};

/*
 * LCDproc's master branch has added the entry point pbar in the middle of the structure, and still
 * calls its interface 0.5. That moves the members that LCDd fills in itself, which follow get_info.
 * So look for get_info, and return a pointer through which those members can be read, or NULL.
 */
static struct lcd_logical_driver *server_of(struct lcd_logical_driver *driver)
{
	for (int added = 0; added <= MORE_ENTRY_POINTS; added++) {
		struct lcd_logical_driver *shifted = (void *)((void **)driver + added);

		if (shifted->get_info == ea_dog_get_info)
			return shifted;
	}
	return NULL;
}

static struct plugin *plugin_of(struct lcd_logical_driver *driver)
{
	return server_of(driver)->private_data;
}

static struct canvas *canvas_of(struct lcd_logical_driver *driver)
{
	return &plugin_of(driver)->wanted.canvas;
}

/* A client can send any int as a coordinate, so the subtraction must not overflow. */
static int from_zero(int coordinate)
{
	return coordinate == INT_MIN ? coordinate : coordinate - 1;
}

/* If @key is absent, leave @value alone. If its value is bad, report that and return false. */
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

/* Read LCDd.conf and open the display. If either fails, report why and return false. */
static bool configure(struct plugin *plugin, struct lcd_logical_driver *server)
{
	int *brightness = plugin->brightness;
	int number = FIRST_DISPLAY;

	plugin->wanted.backlight = LEAVE_ALONE;
	plugin->wanted.contrast = LEAVE_ALONE;
	plugin->wanted.brightness = LEAVE_ALONE;
	brightness[true] = LEAVE_ALONE;
	if (!get_setting(server, "Display", SHRT_MAX, &number) ||
	    !get_setting(server, "Contrast", PROMILLE, &plugin->wanted.contrast) ||
	    !get_setting(server, "Brightness", PROMILLE, &brightness[true]) ||
	    !get_setting(server, "OffBrightness", PROMILLE, &brightness[false]) ||
	    !charset_open(&plugin->charset,
			  server->config_get_string(server->name, "Charset", 0, NULL)))
		return false;

	plugin->session = session_get(number);
	if (!plugin->session) {
		charset_close(&plugin->charset);
		return false;
	}

	if ((brightness[true] != LEAVE_ALONE || brightness[false]) &&
	    session_brightness(plugin->session) == LEAVE_ALONE) {
		report(LCDD_RPT_WARNING, "ea_dog: the light of %s cannot be dimmed, only switched",
		       session_description(plugin->session));
		brightness[false] = 0;
	}
	return true;
}

int ea_dog_init(struct lcd_logical_driver *driver)
{
	struct lcd_logical_driver *server = server_of(driver);
	struct plugin *plugin;

	if (!server) {
		report(LCDD_RPT_ERR, "ea_dog: this LCDd has an unknown interface; use 0.5.9");
		return -1;
	}

	plugin = calloc(1, sizeof(*plugin));
	if (!plugin) {
		report(LCDD_RPT_ERR, "ea_dog: out of memory");
		return -1;
	}
	if (!configure(plugin, server)) {
		free(plugin);
		return -1;
	}

	server->store_private_ptr(driver, plugin);
	session_measure(plugin->session, canvas_of(driver));
	ea_dog_clear(driver);
	return 0;
}

void ea_dog_close(struct lcd_logical_driver *driver)
{
	charset_close(&plugin_of(driver)->charset);
	free(plugin_of(driver));
	server_of(driver)->store_private_ptr(driver, NULL);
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
	return session_description(plugin_of(driver)->session);
}

void ea_dog_clear(struct lcd_logical_driver *driver)
{
	canvas_clear(canvas_of(driver));
}

void ea_dog_string(struct lcd_logical_driver *driver, int x, int y, const char *text)
{
	char16_t cells[CHARSET_CELLS];
	size_t count = charset_decode(&plugin_of(driver)->charset, text, cells);

	for (size_t i = 0; i < count && x <= DISPLAY_MAX_COLUMNS; i++, x++)
		canvas_character(canvas_of(driver), from_zero(x), from_zero(y), cells[i]);
}

void ea_dog_chr(struct lcd_logical_driver *driver, int x, int y, char ch)
{
	char text[] = { ch ?: '?', '\0' };

	ea_dog_string(driver, x, y, text);
}

/*
 * A client gives a bar's length in dots, and LCDd rounds that down to promille. Rounding to the
 * nearest dot here gives the client's length back.
 */
void ea_dog_hbar(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		 int pattern)
{
	(void)pattern;
	canvas_hbar(canvas_of(driver), from_zero(x), from_zero(y),
		    promille_of((long long)cells * CELL_WIDTH, promille));
}

void ea_dog_vbar(struct lcd_logical_driver *driver, int x, int y, int cells, int promille,
		 int pattern)
{
	(void)pattern;
	canvas_vbar(canvas_of(driver), from_zero(x), from_zero(y),
		    promille_of((long long)cells * CELL_HEIGHT, promille));
}

void ea_dog_num(struct lcd_logical_driver *driver, int x, int number)
{
	canvas_number(canvas_of(driver), from_zero(x), number);
}

int ea_dog_icon(struct lcd_logical_driver *driver, int x, int y, int icon)
{
	return canvas_icon(canvas_of(driver), from_zero(x), from_zero(y), icon) ? 0 : -1;
}

/* LCDd draws its goodbye from a signal handler, which must not interrupt another flush. */
void ea_dog_flush(struct lcd_logical_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);
	sigset_t signals, before;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);

	sigprocmask(SIG_BLOCK, &signals, &before);
	session_show(plugin->session, &plugin->wanted);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void ea_dog_backlight(struct lcd_logical_driver *driver, int on)
{
	struct plugin *plugin = plugin_of(driver);
	int *brightness = plugin->brightness;

	/* If "off" only dims the light, remember its brightness, so that "on" can restore it. */
	if (brightness[false] && brightness[true] == LEAVE_ALONE)
		brightness[true] = session_brightness(plugin->session);

	plugin->wanted.backlight = !!brightness[!!on];
	plugin->wanted.brightness = brightness[!!on] ?: LEAVE_ALONE;
}

int ea_dog_get_brightness(struct lcd_logical_driver *driver, int on)
{
	struct plugin *plugin = plugin_of(driver);
	int brightness = plugin->brightness[!!on];

	if (brightness == LEAVE_ALONE)
		brightness = session_brightness(plugin->session);
	return brightness == LEAVE_ALONE ? PROMILLE : brightness;
}

void ea_dog_set_brightness(struct lcd_logical_driver *driver, int on, int promille)
{
	if (promille >= 0 && promille <= PROMILLE)
		plugin_of(driver)->brightness[!!on] = promille;
}

int ea_dog_get_contrast(struct lcd_logical_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);
	int contrast = plugin->wanted.contrast;

	return contrast == LEAVE_ALONE ? session_contrast(plugin->session) : contrast;
}

void ea_dog_set_contrast(struct lcd_logical_driver *driver, int promille)
{
	if (promille >= 0 && promille <= PROMILLE)
		plugin_of(driver)->wanted.contrast = promille;
}
