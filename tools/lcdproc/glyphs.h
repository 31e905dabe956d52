/* SPDX-License-Identifier: GPL-2.0 */
/* The plug-in's use of the files glyph0 to glyph7, which it shares with other programs. */
#ifndef GLYPHS_H
#define GLYPHS_H

#include "display.h"

/**
 * struct glyphs - what the plug-in knows of a display's glyphs
 * @defined: the dots that the plug-in last gave each glyph, or 0
 * @in_view: a bit for each glyph that its last text uses
 */
struct glyphs {
	unsigned long long defined[DISPLAY_GLYPHS];
	unsigned int in_view;
};

int glyphs_hold(struct display *display);
void glyphs_define(struct glyphs *glyphs, const struct display *display,
		   const unsigned long long *dots, int count, int *numbers);

#endif
