// SPDX-License-Identifier: GPL-2.0
/* The SSD1803A of the DOGM204, DOGS104 and DOGS164. */
#include <linux/bitfield.h>
#include <linux/string.h>

#include "dogsim.h"

/* Function set has two forms, and RE says which. */
#define FUNCTION_EXTENDED	BIT(1)
#define FUNCTION_TABLE		BIT(0)
#define FUNCTION_GLYPH_BLINK	BIT(2)
#define FUNCTION_INVERTED	BIT(0)

/* 10 to 1F with RE=0, IS=1 */
#define CLOCK_BIAS_LOW		BIT(3)
#define CLOCK_FREQUENCY		GENMASK(2, 0)

/* With RE=1 */
#define OP_POWER_DOWN		0x02
#define   POWER_DOWN		BIT(0)
#define OP_VIEW			0x04
#define   VIEW_DIRECTIONS	GENMASK(1, 0)
#define OP_EXTENDED		0x08
#define   EXTENDED_SIX_DOTS	BIT(2)
#define   EXTENDED_CURSOR	BIT(1)
#define   EXTENDED_FOUR_LINES	BIT(0)
#define OP_LAYOUT		0x10	/* with IS=1, the lines that shift or scroll */
#define   LAYOUT_ROWS		GENMASK(3, 2)
#define   LAYOUT_BIAS_HIGH	BIT(1)
#define   LAYOUT_SHIFT_BY_LINE	BIT(0)
#define OP_ROM			0x72
#define   ROM_NUMBER		GENMASK(3, 2)
#define OP_TEMPERATURE		0x76
#define OP_SCROLL		0x80
#define   SCROLL_DOTS		GENMASK(5, 0)

#define BIAS_LOW		BIT(0)
#define BIAS_HIGH		BIT(1)
#define MAX_SCROLL		48
#define LINE_LENGTH		20
#define RESET_OSCILLATOR	3
#define RESET_LAYOUT		3

#define DRAIN_NS		MS(25)
#define POWER_OFF_STEP_NS	MS(1)

static const u8 temperature_slopes[] = { 0x02, 0x04, 0x06, 0x07 };

static void function_set(struct panel *p, u8 byte)
{
	p->decoder.wide = !!(byte & FUNCTION_WIDE);
	p->decoder.extended = !!(byte & FUNCTION_EXTENDED);
	p->looks.two_lines = !!(byte & FUNCTION_TWO_LINES);

	if (p->decoder.extended) {
		p->looks.glyph_blink = !!(byte & FUNCTION_GLYPH_BLINK);
		p->looks.inverted = !!(byte & FUNCTION_INVERTED);
	} else {
		p->looks.tall = !!(byte & FUNCTION_TALL);
		p->decoder.table = byte & FUNCTION_TABLE;
		p->owed &= ~OWED_FUNCTION;
	}
}

static void set_layout(struct panel *p, u8 byte)
{
	struct dogsim_looks *l = &p->looks;

	if (!p->decoder.table) {
		l->tall_rows = FIELD_GET(LAYOUT_ROWS, byte);
		l->bias = (l->bias & BIAS_LOW) | (byte & LAYOUT_BIAS_HIGH ? BIAS_HIGH : 0);
		l->shift_by_line = !!(byte & LAYOUT_SHIFT_BY_LINE);
	} else if (l->shift_by_line) {
		l->shift_lines = byte & ALL_LINES;
	} else {
		l->scroll_lines = byte & ALL_LINES;
	}
}

static void extended_instruction(struct panel *p, u8 byte)
{
	struct dogsim_looks *l = &p->looks;

	switch (opcode(byte)) {
	case OP_POWER_DOWN:
		l->power_down = !!(byte & POWER_DOWN);
		p->power_down_at = p->now;
		break;
	case OP_VIEW:
		l->view = byte & VIEW_DIRECTIONS;
		break;
	case OP_EXTENDED:
		l->six_dots = !!(byte & EXTENDED_SIX_DOTS);
		p->widened = false;
		l->inverting_cursor = !!(byte & EXTENDED_CURSOR);
		l->four_lines = !!(byte & EXTENDED_FOUR_LINES);
		break;
	case OP_LAYOUT:
		set_layout(p, byte);
		break;
	case OP_GLYPH_ADDRESS:
		if (byte == OP_ROM || byte == OP_TEMPERATURE)
			p->decoder.awaited = byte;
		else
			fault(p, FAULT_CODE, "%02x is no instruction with RE=1", byte);
		break;
	case OP_SCROLL:
		l->scroll = min_t(u8, byte & SCROLL_DOTS, MAX_SCROLL);
		break;
	default:
		panel_common_instruction(p, byte);
	}
}

static void decode(struct panel *p, u8 byte)
{
	struct dogsim_looks *l = &p->looks;
	u8 op = opcode(byte);

	if (op == OP_FUNCTION) {
		function_set(p, byte);
	} else if (p->decoder.extended) {
		extended_instruction(p, byte);
	} else if (p->decoder.table && op == OP_SHIFT) {
		l->bias = (l->bias & BIAS_HIGH) | (byte & CLOCK_BIAS_LOW ? BIAS_LOW : 0);
		l->oscillator = byte & CLOCK_FREQUENCY;
	} else if (p->decoder.table && op == OP_GLYPH_ADDRESS) {
		panel_analog_instruction(p, byte);
	} else {
		panel_common_instruction(p, byte);
	}
}

static bool draining(const struct panel *p)
{
	return !p->looks.booster && !p->looks.contrast && !p->looks.gain;
}

static void ssd1803a_instruction(struct panel *p, u8 byte)
{
	bool was_draining = draining(p), was_on = p->looks.display;

	if (p->decoder.awaited)
		fault(p, FAULT_CODE, "%02x came in place of the argument of %02x", byte,
		      p->decoder.awaited);
	p->decoder.awaited = 0;
	decode(p, byte);

	p->charged |= p->looks.booster;
	if (draining(p) && !was_draining)
		p->drained_at = p->now + DRAIN_NS;
	if (was_on && !p->looks.display)
		p->display_off_at = p->now;
}

/* The data byte that follows 72 or 76. */
void ssd1803a_argument(struct panel *p, u8 byte)
{
	u8 instruction = p->decoder.awaited;

	p->decoder.awaited = 0;
	if (instruction == OP_ROM && !(byte & ~ROM_NUMBER) && FIELD_GET(ROM_NUMBER, byte) <= ROM_C)
		p->looks.rom = FIELD_GET(ROM_NUMBER, byte);
	else if (instruction == OP_TEMPERATURE &&
		 memchr(temperature_slopes, byte, sizeof(temperature_slopes)))
		p->looks.temperature = byte;
	else
		fault(p, FAULT_CODE, "%02x is an invalid argument of %02x", byte, instruction);
	view_sync(p);
}

/* Which step of the power-off order is missing, or NULL if the supply may go now. */
const char *ssd1803a_unready(const struct panel *p)
{
	/* A display that was off before the drain began need not go off again. */
	bool off_in_drain = p->display_off_at + DRAIN_NS > p->drained_at &&
			    p->display_off_at < p->drained_at;

	if (!p->charged)
		return NULL;
	if (!draining(p))
		return "booster, contrast and gain were not zero";
	if (p->looks.display)
		return "the display was on";
	if (!p->looks.power_down)
		return "PD was not set";
	if (off_in_drain || p->power_down_at < p->drained_at)
		return "the panel had not had 25 ms to drain";
	if (p->power_down_at < p->display_off_at + POWER_OFF_STEP_NS)
		return "PD was not set 1 ms after display off";
	if (p->now < p->power_down_at + POWER_OFF_STEP_NS)
		return "PD had not been set for 1 ms";
	return NULL;
}

static void ssd1803a_geometry(const struct panel *p, struct geometry *g)
{
	/* By UD2:UD1, a bit for each tall row */
	static const u8 tall_rows[] = { BIT(2), BIT(1), BIT(0) | BIT(1), BIT(0) };
	const struct dogsim_looks *l = &p->looks;

	if (l->four_lines)
		*g = (struct geometry){ .lines = 3 + l->two_lines, .length = 20, .stride = 0x20 };
	else if (l->two_lines)
		*g = (struct geometry){ .lines = 2, .length = 40, .stride = 0x40 };
	else
		*g = (struct geometry){ .lines = 1, .length = 80, .stride = 0x80 };

	g->fits = g->lines == p->model->rows;
	if (g->fits && l->tall)
		g->tall = tall_rows[l->tall_rows];
	g->rows = p->model->rows - hweight8(g->tall);
	if (l->view == DOGSIM_VIEW_TOP)
		g->first_column = LINE_LENGTH - p->model->columns;
}

static u32 ssd1803a_millivolts(const struct panel *p)
{
	static const u8 gain_tenths[] = { 19, 22, 26, 30, 36, 44, 53, 65 };

	return 200 * gain_tenths[p->looks.gain] * (237 + p->looks.contrast) / 300;
}

/* The module sheets do not say how these are strapped, so a host must set them all. */
static void draw_straps(struct panel *p)
{
	p->looks.view = random_below(p, 4);
	p->looks.four_lines = random_below(p, 2);
	p->looks.two_lines = random_below(p, 2);
	p->looks.rom = board.lenient ? ROM_A : random_below(p, ROM_C + 1);
}

static void ssd1803a_reset(struct panel *p)
{
	p->looks.oscillator = RESET_OSCILLATOR;
	p->looks.tall_rows = RESET_LAYOUT;
	p->looks.shift_lines = ALL_LINES;
	p->looks.scroll_lines = ALL_LINES;
	p->looks.temperature = temperature_slopes[0];
	draw_straps(p);
}

static void ssd1803a_scramble(struct panel *p)
{
	struct dogsim_looks *l = &p->looks;
	unsigned int line;

	p->decoder.table = random_below(p, 2);
	p->decoder.extended = random_below(p, 2);
	p->decoder.awaited = p->decoder.extended && !random_below(p, 4) ? OP_ROM : 0;

	draw_straps(p);
	l->power_down = random_below(p, 2);
	l->six_dots = random_below(p, 2);
	l->inverting_cursor = random_below(p, 2);
	l->glyph_blink = random_below(p, 2);
	l->inverted = random_below(p, 2);
	l->bias = random_below(p, 4);
	l->oscillator = random_below(p, CLOCK_FREQUENCY + 1);
	l->tall_rows = random_below(p, 4);
	l->shift_by_line = random_below(p, 2);
	l->shift_lines = random_below(p, ALL_LINES + 1);
	l->scroll_lines = random_below(p, ALL_LINES + 1);
	l->scroll = random_below(p, MAX_SCROLL + 1);
	l->temperature = temperature_slopes[random_below(p, ARRAY_SIZE(temperature_slopes))];
	for (line = 0; line < DOGSIM_ROWS; line++)
		l->shift[line] = random_below(p, LINE_LENGTH);
}

static const struct timing timing = {
	.cycle = 400, .write_high = 55, .write_low = 50, .read_high = 155, .read_low = 250,
	.address_setup = 13, .address_hold = 17, .data_setup = 35, .data_hold = 13, .access = 125,
	.spi_period = 1000, .spi_select_hold = 20,
};

const struct chip ssd1803a = {
	.timing = { &timing },
	/* Assumed: the datasheet gives no execution times. */
	.slowest = { .byte = US(22), .clear = US(1530) },
	.quickest = { .byte = US(16), .clear = US(17) },
	.power_on_ns = MS(5),
	.after_reset_ns = MS(1),
	.first_reset_ns = MS(10),
	.reset_ns = US(20),
	.bias_divisors = { 5, 4, 7, 6 },
	.reset = ssd1803a_reset,
	.scramble = ssd1803a_scramble,
	.instruction = ssd1803a_instruction,
	.geometry = ssd1803a_geometry,
	.millivolts = ssd1803a_millivolts,
};
