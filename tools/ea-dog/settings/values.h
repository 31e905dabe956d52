/* SPDX-License-Identifier: GPL-2.0 */
/* Values as people type them. The functions that return an int give -1 for a bad value. */
#ifndef VALUES_H
#define VALUES_H

#include "display.h"

struct color {
	const char *name;
	int rgb;
};

/* The list ends with an entry that has no name. */
extern const struct color colors[];

bool same_word(const char *a, const char *b);
int parse_switch(const char *text);
int parse_level(const char *text, int max);
int parse_period(const char *text);
int parse_duration(const char *text);
int parse_color(const char *text);
bool parse_choice(const char *text, const char *choices, char value[DISPLAY_VALUE_SIZE]);
bool parse_glyph(const char *text, char value[DISPLAY_VALUE_SIZE]);
bool parse_cursor(const char *text, const struct display_format *format,
		  char value[DISPLAY_VALUE_SIZE]);

#endif
