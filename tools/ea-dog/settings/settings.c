// SPDX-License-Identifier: GPL-2.0
/* ea-dog get and ea-dog set: the display's files, and the brightness and colour of its light. */

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "light.h"
#include "output/choose.h"
#include "output/notice.h"
#include "settings.h"
#include "show/show.h"
#include "status.h"
#include "values.h"

#define TEXT_SIZE	1024

enum kind {
	FIXED, SWITCH, CONTRAST, PERIOD, DURATION, CHOICE, LAYOUT, CURSOR, GLYPH, BRIGHTNESS, COLOR,
	TEXT,
};

static const struct setting {
	const char *name;
	enum kind kind;
	/* For a CHOICE, the values with spaces between them. For a time, words for a message. */
	const char *takes;
} settings[] = {
	{ "model", FIXED, NULL },
	{ "rows", FIXED, NULL },
	{ "columns", FIXED, NULL },
	{ "charlcd", FIXED, NULL },
	{ "status", FIXED, NULL },
	{ "layouts", FIXED, NULL },
	{ "layout", LAYOUT, NULL },
	{ "enabled", SWITCH, NULL },
	{ "contrast", CONTRAST, NULL },
	{ "backlight", SWITCH, NULL },
	{ "backlight_ms", DURATION, "a time, such as 500, 30s or 1min" },
	{ "brightness", BRIGHTNESS, NULL },
	{ "color", COLOR, NULL },
	{ "cursor", CURSOR, NULL },
	{ "rotation", CHOICE, "0 180" },
	{ "rom", CHOICE, "a b c" },
	{ "encoding", CHOICE, "utf8 latin1 raw hd44780" },
	{ "at_shutdown", CHOICE, "message keep off" },
	{ "scroll_step_ms", PERIOD, "a time, such as 400 or 0.4s" },
	{ "refresh_ms", PERIOD, "a time from 100 ms, or more on a slow bus, such as 1000 or 1s" },
	{ "notice_ms", DURATION, "a time, such as 500, 30s or 1min" },
	{ "glyph0", GLYPH, NULL }, { "glyph1", GLYPH, NULL }, { "glyph2", GLYPH, NULL },
	{ "glyph3", GLYPH, NULL }, { "glyph4", GLYPH, NULL }, { "glyph5", GLYPH, NULL },
	{ "glyph6", GLYPH, NULL }, { "glyph7", GLYPH, NULL },
	{ "text", TEXT, NULL },
	{ "notice", TEXT, NULL },
	{ "row0", TEXT, NULL }, { "row1", TEXT, NULL }, { "row2", TEXT, NULL },
	{ "row3", TEXT, NULL },
	{ }
};

static struct display display;
static struct light light;

static bool is_present(const struct setting *setting)
{
	if (setting->kind == BRIGHTNESS)
		return light_max_brightness(&light);
	if (setting->kind == COLOR)
		return light.count;

	return display_has(&display, setting->name);
}

/*
 * If one of these files is missing, the kernel module is too old. The exception is backlight_ms on
 * a display that has no light.
 */
static bool missing_means_old_module(const struct setting *setting)
{
	if (!strcmp(setting->name, "backlight_ms"))
		return display_has(&display, "backlight");
	return !strcmp(setting->name, "status") || !strcmp(setting->name, "notice") ||
	       !strcmp(setting->name, "notice_ms");
}

/*
 * "show --for" changes notice_ms for a moment, and then restores it. Without the lock, get could
 * print the temporary value, and the restoring could undo a set.
 */
static int lock_setting(const struct setting *setting)
{
	return strcmp(setting->name, "notice_ms") ? -1 : notice_lock_ms(&display);
}

static void unlock_setting(int lock)
{
	if (lock >= 0)
		close(lock);
}

/* End a message with the names that would do, and exit. */
static void list_names(bool to_set)
{
	for (const struct setting *setting = settings; setting->name; setting++) {
		if (is_present(setting) && !(to_set && setting->kind == FIXED))
			fprintf(stderr, " %s", setting->name);
	}
	fputc('\n', stderr);
	exit(EXIT_USAGE);
}

static const struct setting *find_setting(const char *name, bool to_set)
{
	const struct setting *setting = settings;
	const char *meant = same_word(name, "colour") ? "color" : name;

	while (setting->name && !same_word(setting->name, meant))
		setting++;

	if (setting->name && missing_means_old_module(setting))
		need_file(&display, setting->name);

	if (!setting->name || !is_present(setting))
		fprintf(stderr, "ea-dog: %s has no setting '%s'; it has:", display.name, name);
	else if (to_set && setting->kind == FIXED)
		fprintf(stderr, "ea-dog: %s can only be read; these can be set:", setting->name);
	else
		return setting;

	list_names(to_set);
	return NULL;
}

/*
 * LEDs that are all at 0 have lost their colour. So on a light without a dimmer, brightness 0
 * switches the light off and leaves the LEDs' levels alone.
 */
static bool zero_uses_switch(void)
{
	return !light.dimmer.max;
}

static int get_color(char value[DISPLAY_VALUE_SIZE])
{
	int rgb = light_get_color(&light, &display);

	if (rgb < 0)
		return rgb;

	snprintf(value, DISPLAY_VALUE_SIZE, "#%06x", rgb);
	return 0;
}

static int get_brightness(char value[DISPLAY_VALUE_SIZE])
{
	int brightness = light_get_brightness(&light, &display);

	if (brightness < 0)
		return brightness;

	if (zero_uses_switch() && !display_get_number(&display, "backlight"))
		brightness = 0;
	snprintf(value, DISPLAY_VALUE_SIZE, "%d", brightness);
	return 0;
}

static int print_text(const char *file)
{
	char text[TEXT_SIZE];
	ssize_t length = display_read(&display, file, text, sizeof(text));

	if (length < 0)
		return length;

	fwrite(text, 1, length, stdout);
	return 0;
}

static int print_setting(const struct setting *setting, bool with_name)
{
	char value[DISPLAY_VALUE_SIZE];
	int err, lock;

	if (setting->kind == TEXT)
		return with_name ? 0 : print_text(setting->name);

	lock = lock_setting(setting);
	if (setting->kind == COLOR)
		err = get_color(value);
	else if (setting->kind == BRIGHTNESS)
		err = get_brightness(value);
	else
		err = display_get(&display, setting->name, value);
	unlock_setting(lock);
	if (err)
		return err;

	if (with_name)
		printf("%-15s ", setting->name);
	puts(value);
	return 0;
}

static int conclude(int err)
{
	if (err)
		complain(&display, err);
	return err ? EXIT_FAILURE : EXIT_SUCCESS;
}

int get_run(const struct options *options)
{
	int err = 0;

	if (options->count > 1)
		errx(EXIT_USAGE, "get takes one name, or none for all; leave out '%s'",
		     options->arguments[1]);

	choose_display(&display, options);
	light_find(&light, &display);
	if (options->count)
		return conclude(print_setting(find_setting(options->arguments[0], false), false));

	for (const struct setting *setting = settings; setting->name && !err; setting++) {
		if (is_present(setting))
			err = print_setting(setting, true);
	}
	return conclude(err);
}

static void print_choices(const struct setting *setting)
{
	char layouts[DISPLAY_VALUE_SIZE];

	switch (setting->kind) {
	case SWITCH:
		fputs("on or off", stderr);
		break;
	case CONTRAST:
	case BRIGHTNESS:
		fprintf(stderr, "0 to %d, or 0%% to 100%%", setting->kind == CONTRAST ?
			DISPLAY_MAX_CONTRAST : light_max_brightness(&light));
		break;
	case PERIOD:
	case DURATION:
		fprintf(stderr, "off, or %s", setting->takes);
		break;
	case CHOICE:
	case LAYOUT:
		display_get(&display, "layouts", layouts);
		fprintf(stderr, "one of: %s", setting->takes ?: layouts);
		break;
	case CURSOR:
		fprintf(stderr, "off, or a column to %d, a row to %d, and underline or blink",
			display.format.columns - 1, display.format.rows - 1);
		break;
	case GLYPH:
		fputs("16 hex digits, or 8 rows up to 0x1f, as in 0x00,0x0a,... or 0b01010",
		      stderr);
		break;
	case COLOR:
		fputs("three numbers up to 255 or '#rrggbb' in quotes, ", stderr);
		fputs("within what this light can mix, or one of:", stderr);
		for (const struct color *color = colors; color->name; color++) {
			if (light_can_mix(&light, color->rgb))
				fprintf(stderr, " %s", color->name);
		}
		break;
	default:
		fputs("a text", stderr);
	}
}

static int refuse(const struct setting *setting, const char *typed)
{
	if (typed)
		fprintf(stderr, "ea-dog: %s cannot be '%s'; it takes ", setting->name, typed);
	else
		fprintf(stderr, "ea-dog: %s needs a value; it takes ", setting->name);
	print_choices(setting);
	fputc('\n', stderr);
	return EXIT_USAGE;
}

static int set_number(const char *file, int number)
{
	return number < 0 ? -EINVAL : display_set_number(&display, file, number);
}

static int set_brightness(int brightness)
{
	int err = 0;

	if (brightness < 0)
		return -EINVAL;

	if (brightness || !zero_uses_switch())
		err = light_set_brightness(&light, &display, brightness);
	if (!err && zero_uses_switch())
		err = set_number("backlight", !!brightness);
	return err;
}

static int set_color(int rgb)
{
	if (rgb < 0 || !light_can_mix(&light, rgb))
		return -EINVAL;
	return light_set_color(&light, &display, rgb);
}

/* A bad value gives -EINVAL, as it does from the driver. */
static int set_value(const struct setting *setting, const char *typed)
{
	char value[DISPLAY_VALUE_SIZE], layouts[DISPLAY_VALUE_SIZE];
	bool valid;

	switch (setting->kind) {
	case SWITCH:
		return set_number(setting->name, parse_switch(typed));
	case CONTRAST:
		return set_number(setting->name, parse_level(typed, DISPLAY_MAX_CONTRAST));
	case PERIOD:
		return set_number(setting->name, parse_period(typed));
	case DURATION:
		return set_number(setting->name, parse_duration(typed));
	case BRIGHTNESS:
		return set_brightness(parse_level(typed, light_max_brightness(&light)));
	case COLOR:
		return set_color(parse_color(typed));
	case CURSOR:
		valid = parse_cursor(typed, &display.format, value);
		break;
	case GLYPH:
		valid = parse_glyph(typed, value);
		break;
	default:
		display_get(&display, "layouts", layouts);
		valid = parse_choice(typed, setting->takes ?: layouts, value);
	}
	return valid ? display_set(&display, setting->name, value) : -EINVAL;
}

/* Long rows scroll, as they would after a plain write to that file. */
static int set_text(const struct setting *setting, const struct options *options, char *typed)
{
	struct options show = {
		.display = options->display,
		.area.notice = !strcmp(setting->name, "notice"),
		.area.notice_ms = NOTICE_DEFAULT_TIME,
		.scroll = true,
		.count = 1,
		.arguments = &typed,
	};

	if (sscanf(setting->name, "row%d", &show.area.rows.first) == 1)
		show.area.rows.count = 1;
	return show_run(&show);
}

/* Join the words with spaces, so that "set cursor 3 1 blink" needs no quotes. */
static void join(char line[TEXT_SIZE], char **words, int count)
{
	size_t length = 0;

	for (int i = 0; i < count; i++) {
		length += snprintf(line + length, TEXT_SIZE - length, "%s%s", i ? " " : "",
				   words[i]);
		if (length >= TEXT_SIZE)
			errx(EXIT_USAGE, "no value is that long; a text goes to 'ea-dog show'");
	}
}

int set_run(const struct options *options)
{
	const struct setting *setting;
	char name[TEXT_SIZE], *typed;
	int err, lock;

	choose_display(&display, options);
	light_find(&light, &display);
	if (!options->count) {
		fputs("ea-dog: set needs a value, and before it one of:", stderr);
		list_names(true);
	}

	/* The user may also write "contrast=40". */
	join(name, options->arguments, options->count);
	typed = name + strcspn(options->arguments[0], "=");
	if (*typed)
		*typed++ = '\0';
	else
		typed = NULL;

	setting = find_setting(name, true);
	if (typed && setting->kind == TEXT)
		return set_text(setting, options, typed);

	lock = lock_setting(setting);
	err = typed ? set_value(setting, typed) : -EINVAL;
	unlock_setting(lock);
	return err == -EINVAL ? refuse(setting, typed) : conclude(err);
}
