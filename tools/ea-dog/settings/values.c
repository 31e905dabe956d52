// SPDX-License-Identifier: GPL-2.0
/* Values as people type them. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "values.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define SPACES		" \t\r\n"
#define WORD_JOINERS	"-_" SPACES
/* These may stand around and between the numbers of a list that is pasted from a program. */
#define LIST_MARKS	",;{}[]()" SPACES
#define GLYPH_COLUMNS	5
#define COLOR_CHANNELS	3

#define SECOND_MS	1000
#define MINUTE_MS	(60 * SECOND_MS)
#define HOUR_MS		(60 * MINUTE_MS)

const struct color colors[] = {
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff }, { "white", 0xffffff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "amber", 0xffbf00 }, { "orange", 0xff8000 }, { "purple", 0x8000ff }, { "pink", 0xff80c0 },
	{ "black", 0x000000 }, { }
};

/* Other names for the choices */
static const struct {
	const char *typed;
	const char *meant;
} synonyms[] = {
	{ "iso-8859-1", "latin1" }, { "180°", "180" }, { "0°", "0" }, { }
};

/* Compare two words, ignoring case, hyphens, underscores and spaces. */
bool same_word(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, WORD_JOINERS);
		b += strspn(b, WORD_JOINERS);
		if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
			return false;
		if (!*a)
			return true;
	}
}

/*
 * Find the word that @text means among the @choices, which have spaces between them, and put it
 * into @value.
 */
bool parse_choice(const char *text, const char *choices, char value[DISPLAY_VALUE_SIZE])
{
	int length;

	/* A hyphen at the start is a minus sign, so "-180" must not match "180". */
	if (*text == '-')
		return false;

	for (int i = 0; synonyms[i].typed; i++) {
		if (same_word(text, synonyms[i].typed))
			text = synonyms[i].meant;
	}
	for (; *choices; choices += length + !!choices[length]) {
		length = strcspn(choices, " ");
		snprintf(value, DISPLAY_VALUE_SIZE, "%.*s", length, choices);
		if (same_word(text, value))
			return true;
	}
	return false;
}

int parse_switch(const char *text)
{
	char word[DISPLAY_VALUE_SIZE];

	if (parse_choice(text, "1 on yes true y enable enabled", word))
		return 1;
	return parse_choice(text, "0 off no false n disable disabled", word) ? 0 : -1;
}

/* Parse a decimal number, which may have a fraction, and point @unit at what follows it. */
static double parse_number(const char *text, const char **unit)
{
	size_t length;
	char *end;
	double number;

	text += strspn(text, SPACES);
	length = strspn(text, DIGITS ".");
	number = strtod(text, &end);
	*unit = end + strspn(end, SPACES);
	return length && end == text + length && **unit != '-' ? number : -1;
}

static int whole_number(double number, int max)
{
	return number >= 0 && number <= max && number == (int)number ? number : -1;
}

/* A level is from 0 to @max, or a percentage of @max. No percentage but 0% is rounded to 0. */
int parse_level(const char *text, int max)
{
	const char *unit;
	double number = parse_number(text, &unit);
	int level;

	if (!*unit)
		return whole_number(number, max);
	if (!same_word(unit, "%") || number < 0 || number > 100)
		return -1;

	level = number * max / 100 + 0.5;
	return level ?: number > 0;
}

static int parse_time(const char *text, int longest_unit_ms)
{
	static const struct {
		const char *names;
		int ms;
	} units[] = {
		{ "s sec second seconds", SECOND_MS },
		{ "m min minute minutes", MINUTE_MS },
		{ "h hour hours", HOUR_MS },
		{ }
	};
	char word[DISPLAY_VALUE_SIZE];
	const char *unit;
	double number = parse_number(text, &unit);

	if (!parse_switch(text))
		return 0;

	for (int i = 0; units[i].names && units[i].ms <= longest_unit_ms; i++) {
		double ms = number * units[i].ms;

		/* A tiny time must not be rounded to 0, which means "never" or "for ever". */
		if (parse_choice(unit, units[i].names, word) && ms >= 0 && ms < INT_MAX)
			return (int)(ms + 0.5) ?: ms > 0;
	}
	return !*unit || same_word(unit, "ms") ? whole_number(number, INT_MAX) : -1;
}

/* The period of a timer is "off", or a time in milliseconds or seconds. */
int parse_period(const char *text)
{
	return parse_time(text, SECOND_MS);
}

/* The time for which something stays may also be in minutes or hours. */
int parse_duration(const char *text)
{
	return parse_time(text, HOUR_MS);
}

/* Red, green and blue are from 0 to 255, as in "255 128 0", "255,128,0" or "rgb(255, 128, 0)". */
static int parse_color_levels(const char *text)
{
	int rgb = 0;

	if (!strncasecmp(text, "rgb", strlen("rgb")))
		text += strlen("rgb");

	for (int i = 0; i < COLOR_CHANNELS; i++) {
		int level;

		text += strspn(text, LIST_MARKS);
		level = whole_number(parse_number(text, &text), UCHAR_MAX);
		if (level < 0)
			return -1;
		rgb = rgb << CHAR_BIT | level;
	}
	return text[strspn(text, LIST_MARKS)] ? -1 : rgb;
}

/*
 * A colour is a name, three numbers, "#rrggbb" or "#rgb". The shell takes "#" for the start of a
 * comment, so it may be left out before six digits.
 */
int parse_color(const char *text)
{
	size_t digits;
	int rgb;

	for (const struct color *color = colors; color->name; color++) {
		if (same_word(text, color->name))
			return color->rgb;
	}

	text += strspn(text, SPACES);
	rgb = parse_color_levels(text);
	if (rgb >= 0)
		return rgb;

	digits = strspn(text + (*text == '#'), HEX_DIGITS);
	if (digits != strlen("rrggbb") && (digits != strlen("rgb") || *text != '#'))
		return -1;

	text += *text == '#';
	if (text[digits + strspn(text + digits, SPACES)])
		return -1;

	rgb = strtol(text, NULL, 16);
	if (digits == strlen("rgb"))
		rgb = ((rgb & 0xf00) << 8 | (rgb & 0xf0) << 4 | (rgb & 0xf)) * 0x11;
	return rgb;
}

/*
 * Parse one row of a glyph from @length bytes: 0x0a, 0b01010, Arduino's B01010, 01010, or a plain
 * number in @plain_base. If that base is unknown it is 0, and only a single digit is taken.
 */
static int parse_glyph_row(const char *text, size_t length, int plain_base)
{
	const char *digits = text;
	int base = plain_base;
	char *end;
	long dots;

	if (length > 2 && (!strncasecmp(text, "0x", 2) || !strncasecmp(text, "0b", 2))) {
		base = tolower(text[1]) == 'x' ? 16 : 2;
		digits += 2;
	} else if (length >= GLYPH_COLUMNS) {
		base = 2;
		digits += tolower((unsigned char)*text) == 'b';
	}

	dots = strtol(digits, &end, base ?: 10);
	if (!isxdigit((unsigned char)*digits) || end != text + length || (!base && dots > 9))
		return -1;
	return dots < 1 << GLYPH_COLUMNS ? dots : -1;
}

/*
 * Returns the base of the plain numbers in a list. "00 0a 1f" is hexadecimal and "0 10 31" is
 * decimal, but "00 10 11" could be either, and gives 0.
 */
static int plain_base(const char *text)
{
	int base = 10;

	for (size_t length; *(text += strspn(text, LIST_MARKS)); text += length) {
		length = strcspn(text, LIST_MARKS);
		if (length <= 2 && strspn(text, DIGITS) < length)
			return 16;
		if (length == 2 && *text == '0')
			base = 0;
	}
	return base;
}

/*
 * A glyph is sixteen hexadecimal digits or a list of rows. The list may leave out the last row,
 * which is where the cursor is drawn.
 */
bool parse_glyph(const char *text, char value[DISPLAY_VALUE_SIZE])
{
	int base = plain_base(text), rows = 0;
	size_t length;

	text += strspn(text, LIST_MARKS);
	length = strspn(text, HEX_DIGITS);
	if (length == 2 * DISPLAY_GLYPH_ROWS && !text[length + strspn(text + length, LIST_MARKS)]) {
		snprintf(value, length + 1, "%s", text);
		return true;
	}

	for (; *(text += strspn(text, LIST_MARKS)); text += length) {
		int dots;

		length = strcspn(text, LIST_MARKS);
		dots = parse_glyph_row(text, length, base);
		if (dots < 0 || rows == DISPLAY_GLYPH_ROWS)
			return false;
		sprintf(value + 2 * rows++, "%02x", dots);
	}
	if (rows == DISPLAY_GLYPH_ROWS - 1)
		sprintf(value + 2 * rows++, "00");
	return rows == DISPLAY_GLYPH_ROWS;
}

/* A cursor is "off", or a column and a row that a style may follow. */
bool parse_cursor(const char *text, const struct display_format *format,
		  char value[DISPLAY_VALUE_SIZE])
{
	char style[DISPLAY_VALUE_SIZE] = "underline";
	int x, y;

	if (!parse_switch(text)) {
		sprintf(value, "off");
		return true;
	}

	x = whole_number(parse_number(text, &text), format->columns - 1);
	y = whole_number(parse_number(text + (*text == ','), &text), format->rows - 1);
	text += strspn(text, LIST_MARKS);
	if (x < 0 || y < 0 || (*text && !parse_choice(text, "underline blink", style)))
		return false;

	snprintf(value, DISPLAY_VALUE_SIZE, "%d %d %.9s", x, y, style);
	return true;
}
