// SPDX-License-Identifier: GPL-2.0
/*
 * The plug-in's use of the files glyph0 to glyph7, which it shares with other programs
 *
 * A shape that no byte stands for has to be sent as one of the user's glyphs. Another program
 * may have defined some of the eight, so the plug-in takes those only when no other is left.
 */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>

#include "glyphs.h"

#define NO_GLYPH	(-1)

/*
 * A glyph that comes earlier in this list is redefined sooner. The plug-in's own come before the
 * blank ones, or a moving bar would in time fill all eight, and leave none to other programs.
 */
enum glyph_use {
	GLYPH_OURS_UNUSED,
	GLYPH_BLANK,
	GLYPH_OURS_IN_VIEW,
	GLYPH_FOREIGN,
	GLYPH_NEEDED,
};

static const char * const files[DISPLAY_GLYPHS] = {
	"glyph0", "glyph1", "glyph2", "glyph3", "glyph4", "glyph5", "glyph6", "glyph7",
};

/* Keep the files open, for when LCDd is no longer root. */
int glyphs_hold(struct display *display)
{
	int err = 0;

	for (int glyph = 0; glyph < DISPLAY_GLYPHS && !err; glyph++)
		err = display_hold(display, files[glyph], O_RDWR);
	return err;
}

static unsigned long long read_dots(const struct display *display, int glyph)
{
	char digits[DISPLAY_VALUE_SIZE];

	display_get(display, files[glyph], digits);
	return strtoull(digits, NULL, 16);
}

/* An error of the bus is ignored here: the driver keeps the glyph, and shows it when it can. */
static void write_dots(const struct display *display, int glyph, unsigned long long dots)
{
	char digits[DISPLAY_VALUE_SIZE];

	snprintf(digits, sizeof(digits), "%016llx", dots);
	display_set(display, files[glyph], digits);
}

static enum glyph_use classify(const struct glyphs *glyphs, int glyph, unsigned long long dots)
{
	if (!dots)
		return GLYPH_BLANK;
	if (dots != glyphs->defined[glyph])
		return GLYPH_FOREIGN;
	return glyphs->in_view & 1U << glyph ? GLYPH_OURS_IN_VIEW : GLYPH_OURS_UNUSED;
}

/* Programs count their glyphs from 0, so of equally good ones this returns the highest. */
static int least_missed(const enum glyph_use use[DISPLAY_GLYPHS])
{
	int best = 0;

	for (int glyph = 1; glyph < DISPLAY_GLYPHS; glyph++) {
		if (use[glyph] <= use[best])
			best = glyph;
	}
	return best;
}

/*
 * Give a glyph to each of the @count shapes in @dots, and put the glyphs' numbers in @numbers.
 * The files are read each time, because another program may have changed them.
 */
void glyphs_define(struct glyphs *glyphs, const struct display *display,
		   const unsigned long long *dots, int count, int *numbers)
{
	enum glyph_use use[DISPLAY_GLYPHS];

	for (int i = 0; i < count; i++)
		numbers[i] = NO_GLYPH;

	for (int glyph = 0; count && glyph < DISPLAY_GLYPHS; glyph++) {
		unsigned long long present = read_dots(display, glyph);

		use[glyph] = classify(glyphs, glyph, present);
		for (int i = 0; i < count; i++) {
			if (numbers[i] == NO_GLYPH && dots[i] == present) {
				numbers[i] = glyph;
				use[glyph] = GLYPH_NEEDED;
			}
		}
	}

	glyphs->in_view = 0;
	for (int i = 0; i < count; i++) {
		if (numbers[i] == NO_GLYPH) {
			numbers[i] = least_missed(use);
			use[numbers[i]] = GLYPH_NEEDED;
			glyphs->defined[numbers[i]] = dots[i];
			write_dots(display, numbers[i], dots[i]);
		}
		glyphs->in_view |= 1U << numbers[i];
	}
}
