// SPDX-License-Identifier: GPL-2.0
/* The cells into which LCDd draws its text, bars, big numbers and icons. */

#include <stddef.h>
#include <sys/param.h>

#include "canvas.h"
#include "lcdd.h"
#include "pictures.h"

#define ALL_DOTS	0x1f1f1f1f1f1f1f1fULL
#define EVERY_ROW	0x0101010101010101ULL

#define NUMBER_COLON	10
/* A digit's right stroke is narrower than its cell, since clients leave no gap after it. */
#define RIGHT_STROKE	3

enum segment {
	TOP = 0x01,
	UPPER_LEFT = 0x02,
	UPPER_RIGHT = 0x04,
	MIDDLE = 0x08,
	LOWER_LEFT = 0x10,
	LOWER_RIGHT = 0x20,
	BOTTOM = 0x40,
	LEFT = UPPER_LEFT | LOWER_LEFT,
	RIGHT = UPPER_RIGHT | LOWER_RIGHT,
	ACROSS = TOP | MIDDLE | BOTTOM,
};

static const enum segment digits[] = {
	TOP | LEFT | RIGHT | BOTTOM,
	RIGHT,
	ACROSS | UPPER_RIGHT | LOWER_LEFT,
	ACROSS | RIGHT,
	UPPER_LEFT | MIDDLE | RIGHT,
	ACROSS | UPPER_LEFT | LOWER_RIGHT,
	ACROSS | LEFT | LOWER_RIGHT,
	TOP | RIGHT,
	ACROSS | LEFT | RIGHT,
	ACROSS | UPPER_LEFT | RIGHT,
};

const struct cell blank_cell = { CELL_TEXT, ' ', 0 };
const struct cell full_cell = { CELL_SHAPE, u'█', 0 };

static const struct cell colon_dot = { CELL_ICON, PICTURE_COLON_DOT, '.' };
static const struct cell heart_open = { CELL_HEART, PICTURE_HEART_OPEN, '-' };
static const struct cell heart_filled = { CELL_HEART, u'♥', '*' };
static const struct cell arrow_up = { CELL_ICON, u'↑', '^' };
static const struct cell arrow_down = { CELL_ICON, u'↓', 'v' };
static const struct cell arrow_left = { CELL_ICON, u'←', '<' };
static const struct cell arrow_right = { CELL_ICON, u'→', '>' };
static const struct cell box_empty = { CELL_ICON, u'□', 'N' };
static const struct cell box_crossed = { CELL_ICON, PICTURE_BOX_CROSSED, 'Y' };
static const struct cell box_dotted = { CELL_ICON, PICTURE_BOX_DOTTED, 'o' };
static const struct cell forward = { CELL_ICON, u'▶', '>' };
static const struct cell backward = { CELL_ICON, u'◀', '<' };
static const struct cell ellipsis = { CELL_ICON, u'…', '_' };
static const struct cell square = { CELL_ICON, u'■', '#' };
static const struct cell post = { CELL_ICON, PICTURE_POST, 'I' };
static const struct cell disc = { CELL_ICON, u'●', 'O' };

static const struct {
	int number;
	const struct cell *cells[2];
} icons[] = {
	{ LCDD_ICON_BLOCK_FILLED, { &full_cell } },
	{ LCDD_ICON_HEART_OPEN, { &heart_open } },
	{ LCDD_ICON_HEART_FILLED, { &heart_filled } },
	{ LCDD_ICON_ARROW_UP, { &arrow_up } },
	{ LCDD_ICON_ARROW_DOWN, { &arrow_down } },
	{ LCDD_ICON_ARROW_LEFT, { &arrow_left } },
	{ LCDD_ICON_ARROW_RIGHT, { &arrow_right } },
	{ LCDD_ICON_CHECKBOX_OFF, { &box_empty } },
	{ LCDD_ICON_CHECKBOX_ON, { &box_crossed } },
	{ LCDD_ICON_CHECKBOX_GRAY, { &box_dotted } },
	{ LCDD_ICON_SELECTOR_AT_LEFT, { &forward } },
	{ LCDD_ICON_SELECTOR_AT_RIGHT, { &backward } },
	{ LCDD_ICON_ELLIPSIS, { &ellipsis } },
	{ LCDD_ICON_STOP, { &square, &blank_cell } },
	{ LCDD_ICON_PAUSE, { &post, &post } },
	{ LCDD_ICON_PLAY, { &forward, &blank_cell } },
	{ LCDD_ICON_PLAYR, { &backward, &blank_cell } },
	{ LCDD_ICON_FF, { &forward, &forward } },
	{ LCDD_ICON_FR, { &backward, &backward } },
	{ LCDD_ICON_NEXT, { &forward, &post } },
	{ LCDD_ICON_PREV, { &post, &backward } },
	{ LCDD_ICON_REC, { &disc, &blank_cell } },
};

static void put(struct canvas *canvas, long long x, int y, struct cell cell)
{
	if (x >= 0 && x < canvas->columns && y >= 0 && y < canvas->rows)
		canvas->cell[y][x] = cell;
}

static struct cell shape(unsigned long long dots)
{
	return dots ? (struct cell){ .kind = CELL_SHAPE, .ch = picture_with(dots) } : blank_cell;
}

static unsigned long long left_columns(int count)
{
	return ALL_DOTS - ((1 << (CELL_WIDTH - count)) - 1) * EVERY_ROW;
}

/* @count must be at least 1, since a shift by all 64 bits is undefined. */
static unsigned long long bottom_rows(int count)
{
	return ALL_DOTS >> CHAR_BIT * (CELL_HEIGHT - count);
}

static unsigned long long top_rows(int count)
{
	return ALL_DOTS << CHAR_BIT * (CELL_HEIGHT - count);
}

void canvas_clear(struct canvas *canvas)
{
	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++)
			canvas->cell[y][x] = blank_cell;
	}
}

void canvas_character(struct canvas *canvas, int x, int y, char16_t ch)
{
	put(canvas, x, y, (struct cell){ .kind = CELL_TEXT, .ch = ch });
}

void canvas_hbar(struct canvas *canvas, int left, int y, long long dots)
{
	for (int x = MAX(left, 0); x < canvas->columns; x++) {
		long long rest = dots - ((long long)x - left) * CELL_WIDTH;

		if (rest > 0)
			put(canvas, x, y, shape(left_columns(MIN(rest, CELL_WIDTH))));
	}
}

void canvas_vbar(struct canvas *canvas, int x, int bottom, long long dots)
{
	for (int y = 0; y < canvas->rows && y <= bottom; y++) {
		long long rest = dots - ((long long)bottom - y) * CELL_HEIGHT;

		if (rest > 0)
			put(canvas, x, y, shape(bottom_rows(MIN(rest, CELL_HEIGHT))));
	}
}

/*
 * Return the dots of the horizontal strokes in row @y. The strokes lie along the edges of the
 * cells, so that all ten digits are made of a few shapes and need few slots.
 */
static unsigned long long strokes_across(enum segment segments, int rows, int y)
{
	int thickness = rows > 2 ? 3 : 2;
	unsigned long long dots = 0;

	if (segments & TOP && y == 0)
		dots |= top_rows(thickness);
	if (segments & MIDDLE && y == (rows - 1) / 2)
		dots |= rows % 2 ? top_rows(thickness) : bottom_rows(thickness);
	if (segments & BOTTOM && y == rows - 1)
		dots |= bottom_rows(thickness);
	return dots;
}

/* A big digit is three cells wide, and as high as the glass. */
static void big_digit(struct canvas *canvas, int left, enum segment segments)
{
	for (int y = 0; y < canvas->rows; y++) {
		enum segment half = y < canvas->rows / 2 ? UPPER_LEFT | UPPER_RIGHT :
							   LOWER_LEFT | LOWER_RIGHT;
		unsigned long long across = strokes_across(segments, canvas->rows, y);
		unsigned long long right = segments & half & RIGHT ? left_columns(RIGHT_STROKE) : 0;

		put(canvas, left, y, shape(segments & half & LEFT ? ALL_DOTS : across));
		put(canvas, left + 1LL, y, shape(across));
		put(canvas, left + 2LL, y, shape(right));
	}
}

static void big_colon(struct canvas *canvas, int x)
{
	int upper = canvas->rows / 2 - 1;

	for (int y = 0; y < canvas->rows; y++)
		put(canvas, x, y, y == upper || y == upper + 1 ? colon_dot : blank_cell);
}

void canvas_number(struct canvas *canvas, int left, int number)
{
	if (number < 0 || number > NUMBER_COLON)
		return;

	if (canvas->rows == 1)
		canvas_character(canvas, left, 0, number == NUMBER_COLON ? ':' : '0' + number);
	else if (number == NUMBER_COLON)
		big_colon(canvas, left);
	else
		big_digit(canvas, left, digits[number]);
}

/* Return false if @icon is unknown. */
bool canvas_icon(struct canvas *canvas, int x, int y, int icon)
{
	for (size_t i = 0; i < sizeof(icons) / sizeof(*icons); i++) {
		if (icons[i].number != icon)
			continue;

		put(canvas, x, y, *icons[i].cells[0]);
		if (icons[i].cells[1])
			put(canvas, x + 1LL, y, *icons[i].cells[1]);
		return true;
	}
	return false;
}
