// SPDX-License-Identifier: GPL-2.0
/* The dots of a cell: the controller's own for a glyph slot, and a stand-in for the ROM. */
#include <stdio.h>
#include <string.h>

#include "glass.h"

/* Made by tests/rig/guests/font.py */
#define FONT		"/usr/share/glass/font"
#define MOST_SHAPES	4096
#define UTF8_BYTES	4

struct shape {
	char character[UTF8_BYTES];
	__u8 dots[DOGSIM_GLYPH_ROWS];
};

static const __u8 *stand_in(const char *character)
{
	static struct shape shapes[MOST_SHAPES];
	static size_t count;

	if (!count) {
		FILE *file = fopen(FONT, "rb");

		if (!file)
			die("%s: %m", FONT);
		count = fread(shapes, sizeof(*shapes), MOST_SHAPES, file);
		fclose(file);
	}
	for (size_t i = 0; i < count; i++) {
		if (!strncmp(shapes[i].character, character, UTF8_BYTES))
			return shapes[i].dots;
	}
	die("%s lacks %s", FONT, character);
}

void cell_dots(const struct dogsim_state *state, __u8 code, __u8 dots[DOGSIM_GLYPH_ROWS])
{
	int slot = glyph_slot(state->picture.rom, code);
	char character[UTF8_BYTES + 1];

	append_cell(character, state->picture.rom, code);
	memcpy(dots, slot < 0 ? stand_in(character) : &state->cgram[slot * DOGSIM_GLYPH_ROWS],
	       DOGSIM_GLYPH_ROWS);
}
