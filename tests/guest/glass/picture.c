// SPDX-License-Identifier: GPL-2.0
/* The whole glass as dots, in Unicode's block elements. */
#include <stdio.h>

#include "glass.h"

#define TERMINAL_COLUMNS	80
#define FRAME_COLUMNS		2

/* In dots. A cell is followed by a gap of one, to its right and below. */
#define CELL_WIDTH		(GLYPH_WIDTH + 1)
#define CELL_HEIGHT		(DOGSIM_GLYPH_ROWS + 1)
#define SIDE_MARGIN		2
#define TOP_MARGIN		1
#define MOST_ACROSS		(DOGSIM_COLUMNS * CELL_WIDTH + 2 * SIDE_MARGIN)
#define MOST_DOWN		(2 * DOGSIM_ROWS * CELL_HEIGHT + 2 * TOP_MARGIN)

struct canvas {
	int width, height;
	bool dots[MOST_DOWN][MOST_ACROSS];
};

struct frame {
	const char *top_left, *top_right, *bottom_left, *bottom_right, *level, *upright;
};

static const struct frame plain = { "╭", "╮", "╰", "╯", "─", "│" };
static const struct frame backlit = { "╔", "╗", "╚", "╝", "═", "║" };

/* A blinking cursor is drawn in its visible phase. */
static void add_cursor(const struct dogsim_looks *looks, __u8 dots[DOGSIM_GLYPH_ROWS])
{
	for (int row = 0; row < DOGSIM_GLYPH_ROWS; row++) {
		if (looks->inverting_cursor)
			dots[row] ^= DOGSIM_GLYPH_DOTS;
		else if (looks->blink || row == DOGSIM_GLYPH_ROWS - 1)
			dots[row] = DOGSIM_GLYPH_DOTS;
	}
}

/* Adds a row at the bottom. */
static void paint_row(struct canvas *canvas, const struct dogsim_state *state, int row)
{
	int stretch = state->picture.tall & BIT(row) ? 2 : 1;
	__u8 dots[DOGSIM_GLYPH_ROWS];

	for (int column = 0; column < state->columns; column++) {
		int left = SIDE_MARGIN + column * CELL_WIDTH;

		cell_dots(state, state->picture.cells[row][column], dots);
		if (row == state->cursor_row && column == state->cursor_column)
			add_cursor(&state->looks, dots);
		for (int y = 0; y < stretch * DOGSIM_GLYPH_ROWS; y++) {
			for (int x = 0; x < GLYPH_WIDTH; x++)
				canvas->dots[canvas->height + y][left + x] =
					dots[y / stretch] & BIT(GLYPH_WIDTH - 1 - x);
		}
	}
	canvas->height += stretch * CELL_HEIGHT;
}

/* A character holds two dots down, and @across of them side by side. */
static void print_line(const struct canvas *canvas, int y, int across)
{
	static const char *const quadrants[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
		"▗", "▚", "▐", "▜", "▄", "▙", "▟", "█",
	};
	const bool *upper = canvas->dots[y], *lower = canvas->dots[y + 1];

	for (int left = 0; left < canvas->width; left += across) {
		int right = left + across - 1;

		fputs(quadrants[upper[left] | upper[right] << 1 |
				lower[left] << 2 | lower[right] << 3], stdout);
	}
}

static void print_edge(const char *left, const char *level, int count, const char *right)
{
	fputs(left, stdout);
	while (count--)
		fputs(level, stdout);
	puts(right);
}

int show_picture(char **words)
{
	struct canvas canvas = { .height = TOP_MARGIN };
	const struct frame *frame;
	struct dogsim_state state;
	int across;

	(void)words;
	get_state(&state);
	canvas.width = state.columns * CELL_WIDTH + 2 * SIDE_MARGIN;
	for (int row = 0; row < state.picture.rows; row++)
		paint_row(&canvas, &state, row);

	/* Dots are square where the terminal has room for that. */
	across = canvas.width + FRAME_COLUMNS <= TERMINAL_COLUMNS ? 1 : 2;
	frame = backlight_on(&state) ? &backlit : &plain;
	print_edge(frame->top_left, frame->level, canvas.width / across, frame->top_right);
	for (int y = 0; y < canvas.height; y += 2) {
		printf("%s%s", frame->upright, ink(&state));
		print_line(&canvas, y, across);
		printf("%s%s\n", style(INK_OFF), frame->upright);
	}
	print_edge(frame->bottom_left, frame->level, canvas.width / across, frame->bottom_right);
	print_caption(&state);
	puts(*state.dark ? "" : "; the ROM's font is a stand-in");
	return 0;
}
