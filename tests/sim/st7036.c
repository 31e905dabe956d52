// SPDX-License-Identifier: GPL-2.0
/* The ST7036 of the DOGM081, DOGM162 and DOGM163. */
#include <linux/string.h>

#include "dogsim.h"

#define FUNCTION_TABLE		GENMASK(1, 0)
enum { TABLE_BASIC, TABLE_ANALOG, TABLE_TALL, TABLE_FORBIDDEN };

/* 10 to 1F in table 1 */
#define BIAS_QUARTER		BIT(3)
#define BIAS_FIXED_BITS		GENMASK(2, 1)
#define BIAS_FIXED_VALUE	BIT(2)
#define BIAS_THREE_LINES	BIT(0)
/* 10 to 1F in table 2 */
#define TALL_ROW_ON_TOP		BIT(3)

#define FOLLOWER_SETTLE_NS	MS(200)
#define LONGEST_LINE		80

static bool strapped_for_three_lines(const struct panel *p)
{
	return p->model->rows == 3;
}

static void function_set(struct panel *p, u8 byte)
{
	/* See check_width() for the function sets of the 4-bit entry. */
	bool chosen = p->bus != BUS_4BIT || (!p->decoder.wide && byte != ENTRY_PAIR);

	p->decoder.wide = !!(byte & FUNCTION_WIDE);
	p->decoder.table = byte & FUNCTION_TABLE;
	p->looks.two_lines = !!(byte & FUNCTION_TWO_LINES);
	p->looks.tall = !!(byte & FUNCTION_TALL);
	p->owed &= ~OWED_FUNCTION;

	if (chosen && p->decoder.table == TABLE_FORBIDDEN)
		fault(p, FAULT_CODE, "%02x selects table 3", byte);
	if (chosen && p->looks.two_lines && p->looks.tall && !strapped_for_three_lines(p))
		fault(p, FAULT_CODE, "%02x sets both N and DH", byte);
}

static void set_bias(struct panel *p, u8 byte)
{
	p->looks.bias = !!(byte & BIAS_QUARTER);
	p->looks.three_lines = !!(byte & BIAS_THREE_LINES);

	if ((byte & BIAS_FIXED_BITS) != BIAS_FIXED_VALUE)
		fault(p, FAULT_CODE, "%02x is no instruction in table 1", byte);
	else if (p->looks.three_lines && !strapped_for_three_lines(p))
		fault(p, FAULT_CODE, "%02x sets FX on a glass without three lines", byte);
}

static void decode(struct panel *p, u8 byte)
{
	u8 op = opcode(byte), table = p->decoder.table;

	if (op == OP_FUNCTION)
		function_set(p, byte);
	else if (table == TABLE_BASIC || (op != OP_SHIFT && op != OP_GLYPH_ADDRESS))
		panel_common_instruction(p, byte);
	else if (table == TABLE_ANALOG && op == OP_SHIFT)
		set_bias(p, byte);
	else if (table == TABLE_ANALOG)
		panel_analog_instruction(p, byte);
	else if (table == TABLE_TALL && op == OP_SHIFT)
		p->looks.tall_rows = !!(byte & TALL_ROW_ON_TOP);
	else if (table == TABLE_TALL)
		fault(p, FAULT_CODE, "%02x is a factory test in table 2", byte);
	else
		fault(p, FAULT_CODE, "%02x is no instruction in table 3", byte);
}

static void st7036_instruction(struct panel *p, u8 byte)
{
	bool had_follower = p->looks.follower, was_lit = p->host_lit;
	bool started;

	decode(p, byte);

	/* After an upset the host cannot tell that the follower ever stopped. */
	started = p->looks.follower && !had_follower;
	if (started)
		p->settled_at = p->grace == GRACE_UPSET ? 0 : p->now + FOLLOWER_SETTLE_NS;
	if (p->host_lit && p->looks.follower && (started || !was_lit) && p->now < p->settled_at)
		fault(p, FAULT_FOLLOWER, "the display is on %llu ns before the follower settles",
		      p->settled_at - p->now);
}

static void st7036_geometry(const struct panel *p, struct geometry *g)
{
	const struct dogsim_looks *l = &p->looks;
	u8 rows = p->model->rows;

	if (strapped_for_three_lines(p) && l->two_lines)
		*g = (struct geometry){ .lines = 3, .length = 16, .stride = 0x10 };
	else if (l->two_lines)
		*g = (struct geometry){ .lines = 2, .length = 40, .stride = 0x40 };
	else
		*g = (struct geometry){ .lines = 1, .length = l->tall ? 40 : 80, .stride = 0x80 };

	if (strapped_for_three_lines(p))
		g->fits = l->two_lines && l->three_lines;
	else
		g->fits = g->lines + l->tall == rows;

	g->rows = rows;
	if (g->fits && l->tall) {
		g->rows--;
		g->tall = g->rows == 1 || l->tall_rows ? BIT(0) : BIT(1);
	}
}

static u32 st7036_millivolts(const struct panel *p)
{
	static const u16 gain_percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	u32 supply = at_5v(p) ? 5000 : 3300;
	u32 wanted = supply * gain_percent[p->looks.gain] * (p->looks.contrast + 36) / 10000;

	return min(wanted, p->looks.booster ? 2 * supply : supply);
}

static void st7036_reset(struct panel *p)
{
	p->looks.rom = ROM_ST7036;
	p->looks.view = DOGSIM_VIEW_BOTTOM;
}

static void st7036_scramble(struct panel *p)
{
	p->decoder.table = random_below(p, TABLE_FORBIDDEN + 1);
	p->looks.bias = random_below(p, 2);
	p->looks.three_lines = random_below(p, 2);
	p->looks.tall_rows = random_below(p, 2);
	memset(p->looks.shift, random_below(p, LONGEST_LINE), sizeof(p->looks.shift));
}

static const struct timing timing_3v3 = {
	.cycle = 400, .write_high = 200, .write_low = 150, .read_high = 200, .read_low = 150,
	.address_setup = 20, .address_hold = 20, .data_setup = 100, .data_hold = 40, .access = 500,
	.output_disable = 300, .spi_period = 320, .spi_rs_hold = 250, .spi_select_hold = 350,
};

static const struct timing timing_5v = {
	.cycle = 280, .write_high = 120, .write_low = 130, .read_high = 120, .read_low = 130,
	.address_setup = 20, .address_hold = 20, .data_setup = 80, .data_hold = 20, .access = 400,
	.output_disable = 150, .spi_period = 240, .spi_rs_hold = 150, .spi_select_hold = 200,
};

const struct chip st7036 = {
	.timing = { &timing_3v3, &timing_5v },
	/* With the oscillator at 350 and at 1100 kHz */
	.slowest = { .byte = 28600, .clear = US(1170) },
	.quickest = { .byte = 9100, .clear = US(373) },
	.power_on_ns = MS(40),
	.after_reset_ns = MS(40),
	.first_reset_ns = US(100),
	.reset_ns = US(100),
	.off_ns = MS(1),
	.bias_divisors = { 5, 4 },
	.reset = st7036_reset,
	.scramble = st7036_scramble,
	.instruction = st7036_instruction,
	.geometry = st7036_geometry,
	.millivolts = st7036_millivolts,
};
