// SPDX-License-Identifier: GPL-2.0
/* Prints the glass as text: plain rows for tests, and in a frame for people. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "glass.h"

#define CUBE_FIRST	16
#define CUBE_SIDE	6

#define INK_ON(paper)	"\033[38;5;16;48;5;" paper "m"
#define INK_LIT		INK_ON("149")
#define INK_UNLIT	INK_ON("101")
#define UNDERLINE	"\033[4m"
#define BLOCK		"\033[7m"
#define PLAIN		"\033[24;27m"

int show_rows(char **words)
{
	struct dogsim_state state;
	char text[ROW_BYTES];

	(void)words;
	get_state(&state);
	for (unsigned int row = 0; row < state.picture.rows; row++) {
		row_text(&state, row, text);
		printf("|%s|\n", text);
	}
	return 0;
}

static bool is_set(const char *variable)
{
	const char *value = getenv(variable);

	return value && *value;
}

/* Returns @escape if the output takes colours, and otherwise an empty string. */
const char *style(const char *escape)
{
	if (is_set("NO_COLOR"))
		return "";
	return isatty(STDOUT_FILENO) || is_set("CLICOLOR_FORCE") ? escape : "";
}

bool has_backlight(const struct dogsim_state *state)
{
	return state->options & (OPT_BACKLIGHT | OPT_BACKLIGHT_PWM | DOGSIM_COLORED);
}

bool backlight_on(const struct dogsim_state *state)
{
	return has_backlight(state) && state->light.duty;
}

static bool shows_color(const struct dogsim_state *state)
{
	return state->options & DOGSIM_COLORED && backlight_on(state);
}

/* How much of a primary colour the light has, 0 to 255. The white path adds to all three. */
static unsigned int primary(const struct dogsim_light *light, enum dogsim_color color)
{
	unsigned int own = light->colors[color], white = light->colors[COLOR_WHITE];

	return own > white ? own : white;
}

/*
 * Returns the nearest colour of xterm's cube. The cube's darkest level is left out, because black
 * dots would not show on it.
 */
static unsigned int paper(const struct dogsim_light *light)
{
	unsigned int index = 0;

	for (int color = COLOR_RED; color <= COLOR_BLUE; color++)
		index = CUBE_SIDE * index + 1 +
			(primary(light, color) * (CUBE_SIDE - 2) + UINT8_MAX / 2) / UINT8_MAX;
	return CUBE_FIRST + index;
}

/* A primary counts if it has over half the strength of the strongest. */
static const char *color_name(const struct dogsim_light *light)
{
	static const char *const names[] = {
		"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white",
	};
	unsigned int strongest = 0, mix = 0;

	for (int color = COLOR_RED; color <= COLOR_BLUE; color++) {
		if (primary(light, color) > strongest)
			strongest = primary(light, color);
	}
	for (int color = COLOR_RED; color <= COLOR_BLUE; color++)
		mix |= 2 * primary(light, color) > strongest ? BIT(color) : 0;
	return names[mix];
}

const char *ink(const struct dogsim_state *state)
{
	static char colored[sizeof(INK_LIT)];

	if (!shows_color(state))
		return style(has_backlight(state) && !backlight_on(state) ? INK_UNLIT : INK_LIT);

	snprintf(colored, sizeof(colored), INK_ON("%hhu"), paper(&state->light));
	return style(colored);
}

/* Prints no newline, so that the caller can add to the line. */
void print_caption(const struct dogsim_state *state)
{
	printf(" simulated %s", state->wiring);
	if (*state->dark)
		printf(", dark (%s)", state->dark);
	if (state->looks.view == DOGSIM_VIEW_TOP && !*state->dark)
		fputs(", top view", stdout);
	if (has_backlight(state))
		printf(", backlight %s", backlight_on(state) ? "on" : "off");
	if (shows_color(state))
		printf(" (%s)", color_name(&state->light));
}

static void open_line(const struct dogsim_state *state)
{
	printf("│%s ", ink(state));
}

static void close_line(const char *note, const char *more)
{
	printf(" %s│%s%s\n", style(INK_OFF), note, more);
}

static void draw_row(const struct dogsim_state *state, int row)
{
	bool tall = state->picture.tall & BIT(row), has_cursor = row == state->cursor_row;
	char text[ROW_BYTES];

	open_line(state);
	for (int column = 0; column < state->columns; column++) {
		append_cell(text, state->picture.rom, state->picture.cells[row][column]);
		if (has_cursor && column == state->cursor_column)
			printf("%s%s%s", style(state->looks.blink ? BLOCK : UNDERLINE), text,
			       style(PLAIN));
		else
			fputs(text, stdout);
	}
	close_line(tall ? " ╮ tall" : "", has_cursor ? " ◂ cursor" : "");

	if (tall) {
		open_line(state);
		printf("%*s", state->columns, "");
		close_line(" ╯", "");
	}
}

static void draw_edge(const struct dogsim_state *state, const char *left, const char *right,
		      int mark)
{
	printf("%s─", left);
	for (int column = 0; column < state->columns; column++)
		fputs(column == mark ? "▴" : "─", stdout);
	printf("─%s\n", right);
}

static void draw_frame(const struct dogsim_state *state)
{
	draw_edge(state, "╭", "╮", -1);
	for (int row = 0; row < state->picture.rows; row++)
		draw_row(state, row);
	draw_edge(state, "╰", "╯", state->cursor_column);

	print_caption(state);
	putchar('\n');
}

int show_frame(char **words)
{
	struct dogsim_state state;

	(void)words;
	get_state(&state);
	draw_frame(&state);
	return 0;
}

static unsigned int slots_in_view(const struct dogsim_picture *picture)
{
	unsigned int slots = 0;

	for (int row = 0; row < picture->rows; row++) {
		for (int column = 0; column < DOGSIM_COLUMNS; column++) {
			int slot = glyph_slot(picture->rom, picture->cells[row][column]);

			slots |= slot < 0 ? 0 : BIT(slot);
		}
	}
	return slots;
}

/* One line of a slot's box. A line holds two rows of dots, which makes the dots square. */
static void draw_slot(const struct dogsim_state *state, int slot, int row)
{
	static const char *const pairs[] = { " ", "▀", "▄", "█" };
	const __u8 *dots = &state->cgram[slot * DOGSIM_GLYPH_ROWS];
	char name[ROW_BYTES];

	if (row < 0) {
		append_cell(name, state->picture.rom, slot);
		printf("╭─ %s ─╮", name);
	} else if (row == DOGSIM_GLYPH_ROWS) {
		fputs("╰─────╯", stdout);
	} else {
		printf("│%s", style(INK_LIT));
		for (int bit = GLYPH_WIDTH - 1; bit >= 0; bit--)
			fputs(pairs[(dots[row] >> bit & 1) | (dots[row + 1] >> bit & 1) << 1],
			      stdout);
		printf("%s│", style(INK_OFF));
	}
}

int show_dots(char **words)
{
	struct dogsim_state state;
	unsigned int slots;

	(void)words;
	get_state(&state);
	draw_frame(&state);

	slots = slots_in_view(&state.picture);
	for (int row = -2; slots && row <= DOGSIM_GLYPH_ROWS; row += 2) {
		for (int slot = 0; slot < DOGSIM_GLYPHS; slot++) {
			if (!(slots & BIT(slot)))
				continue;
			draw_slot(&state, slot, row);
			putchar(slots >> (slot + 1) ? ' ' : '\n');
		}
	}
	return 0;
}
