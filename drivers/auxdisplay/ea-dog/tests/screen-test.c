// SPDX-License-Identifier: GPL-2.0
/* Edits to a screen, as a reader of the glass would see them. */

#include <kunit/test.h>
#include <linux/jiffies.h>
#include <linux/sizes.h>

#include "display/display.h"
#include "unicode/plain-text.h"

#define DELAY	msecs_to_jiffies(EA_DOG_CLEAR_DELAY_MS)
#define STEP	msecs_to_jiffies(400)
/* A row rests for four steps, which is three more than at any other place. */
#define REST	(3 * STEP)

struct fixture {
	struct ea_dog_screen screen;
	struct ea_dog_converter converter;
	struct ea_dog_renderer renderer;
	struct ea_dog_view view;
	struct ea_dog_frame frame;
	u64 now;
	u16 cells[EA_DOG_ROW_CELLS];
	char text[EA_DOG_MAX_ROWS * (EA_DOG_MAX_COLUMNS * EA_DOG_UTF8_MAX + 1) + 1];
};

static struct fixture *blank(struct kunit *test, enum ea_dog_model_id model)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	ea_dog_screen_init(&f->screen, &ea_dog_models[model]);
	return f;
}

static void print(struct fixture *f, const char *bytes)
{
	while (*bytes)
		ea_dog_print(&f->converter, &f->screen, *bytes++, f->now);
}

static void set_text(struct fixture *f, const char *text)
{
	for (unsigned int y = 0; y < EA_DOG_MAX_ROWS; y++) {
		size_t length = strcspn(text, "\n");
		size_t width = ea_dog_decode_row(EA_DOG_UTF8, text, length, f->cells,
						 ARRAY_SIZE(f->cells));

		ea_dog_scroll_set_row(&f->screen, &f->screen.row[y], f->cells, width, f->now);
		text += length + !!text[length];
	}
}

/* Renders a frame. Returns its rows without trailing spaces, each followed by a bar. */
static const char *seen(struct fixture *f)
{
	char *out = f->text;

	ea_dog_view_take(&f->view, &f->screen, f->now, 0);
	ea_dog_render_prepare(&f->renderer, &f->view);
	ea_dog_render(&f->renderer, &f->view, &f->frame);
	for (unsigned int y = 0; y < f->view.rows; y++) {
		for (unsigned int x = 0; x < f->view.model->columns; x++)
			out += ea_dog_encode(f->view.cell[y][x], out);
		while (out > f->text && out[-1] == ' ')
			out--;
		*out++ = '|';
	}
	*out = '\0';
	return f->text;
}

static void cuts_rows_but_accents_the_last_cell(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM081);

	print(f, "1234567e\xcc\x81");
	KUNIT_EXPECT_STREQ(test, seen(f), "1234567é|");

	ea_dog_screen_move(&f->screen, 7, 0);
	print(f, "ea\xcc\x81");
	KUNIT_EXPECT_STREQ(test, seen(f), "1234567e|");
}

static void clamps_positions(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	ea_dog_screen_move(&f->screen, ULONG_MAX, 0);
	print(f, "lost");
	ea_dog_screen_move(&f->screen, 1, ULONG_MAX);
	print(f, "x");
	KUNIT_EXPECT_STREQ(test, seen(f), "| x|");
}

static void a_clear_is_delayed(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	print(f, "before");
	ea_dog_screen_clear(&f->screen, f->now);
	print(f, "X");
	KUNIT_EXPECT_STREQ(test, seen(f), "Xefore||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, DELAY);

	f->now += DELAY;
	KUNIT_EXPECT_STREQ(test, seen(f), "X||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, EA_DOG_NEVER);
}

static void a_second_clear_ends_the_first(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	print(f, "before");
	ea_dog_screen_clear(&f->screen, f->now);
	print(f, "X");
	ea_dog_screen_clear(&f->screen, f->now);
	KUNIT_EXPECT_STREQ(test, seen(f), "X||");
}

static void half_a_character_shows_late_and_harms_nothing(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	set_text(f, "abc");
	print(f, "\xe2\x82");
	KUNIT_EXPECT_STREQ(test, seen(f), "abc||");

	f->now += DELAY;
	KUNIT_EXPECT_STREQ(test, seen(f), "óéc||");

	print(f, "\xac");
	KUNIT_EXPECT_STREQ(test, seen(f), "€bc||");
}

static void shifts_through_the_ring(struct kunit *test)
{
	struct fixture *wide = blank(test, EA_DOGM162), *tight = blank(test, EA_DOGM163);

	print(wide, "ab");
	wide->screen.controls.cursor = true;
	ea_dog_screen_shift(&wide->screen, false);
	KUNIT_EXPECT_STREQ(test, seen(wide), " ab||");
	KUNIT_EXPECT_EQ(test, wide->frame.cursor_address, 3);

	for (unsigned int i = 0; i < 4; i++)
		ea_dog_screen_shift(&wide->screen, true);
	KUNIT_EXPECT_STREQ(test, seen(wide), "||");
	KUNIT_EXPECT_FALSE(test, wide->frame.controls.cursor);

	print(tight, "ab");
	ea_dog_screen_shift(&tight->screen, true);
	KUNIT_EXPECT_STREQ(test, seen(tight), "b              a|||");
}

static void scrolls_wide_rows(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGS104);

	set_text(f, "0123456789A\nstill");
	KUNIT_EXPECT_STREQ(test, seen(f), "0123456789|still|||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, REST + STEP);

	f->now += REST + 5 * STEP;
	KUNIT_EXPECT_STREQ(test, seen(f), "56789A   0|still|||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, f->now + STEP);

	set_text(f, "0123456789A\nchanged text");
	KUNIT_EXPECT_STREQ(test, seen(f), "56789A   0|changed te|||");

	ea_dog_scroll_set_step(&f->screen.scroll, 0, f->now);
	KUNIT_EXPECT_STREQ(test, seen(f), "0123456789|changed te|||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, EA_DOG_NEVER);
}

static const struct update_case {
	const char *name;
	const char *text;
	const char *seen;
} update_cases[] = {
	{ "another time", "Queen - Rhapsody 0:10", "een - Rhap||||" },
	{ "a longer time", "Queen - Rhapsody 1:00:00", "een - Rhap||||" },
	{ "three other cells", "Queen - RhapsODY 0:9", "een - Rhap||||" },
	{ "four other cells", "Queen - RhapSODY 0:9", "Queen - Rh||||" },
	{ "a longer title", "Queen - Rhapsody (live) 0:9", "Queen - Rh||||" },
};

KUNIT_ARRAY_PARAM_DESC(update, update_cases, name);

static void an_update_keeps_its_place(struct kunit *test)
{
	const struct update_case *param = test->param_value;
	struct fixture *f = blank(test, EA_DOGS104);

	/* The row has gone round five times, so that another width would add up. */
	set_text(f, "Queen - Rhapsody 0:9");
	f->now += 5 * (REST + 23 * STEP) + REST + 2 * STEP;
	set_text(f, param->text);
	KUNIT_EXPECT_STREQ(test, seen(f), param->seen);
}

static void layouts_hide_rows_and_keep_them(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM163);

	set_text(f, "a\nb\nc");
	KUNIT_EXPECT_EQ(test, ea_dog_screen_set_layout(&f->screen, EA_DOG_LAYOUT_TALL), -EINVAL);
	KUNIT_EXPECT_EQ(test, ea_dog_screen_set_layout(&f->screen, EA_DOG_LAYOUT_TALL_TOP), 0);
	KUNIT_EXPECT_STREQ(test, seen(f), "a|b|");
	KUNIT_EXPECT_EQ(test, ea_dog_screen_set_layout(&f->screen, EA_DOG_LAYOUT_NORMAL), 0);
	KUNIT_EXPECT_STREQ(test, seen(f), "a|b|c|");
}

static void a_row_scrolls_until_its_clear_is_due(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGS104);

	set_text(f, "0123456789A");
	f->now += REST + 2 * STEP;
	ea_dog_row_clear_later(&f->screen.row[0], f->screen.model->columns, f->now);
	KUNIT_EXPECT_STREQ(test, seen(f), "23456789A||||");
	set_text(f, "0123456789A");
	f->now += DELAY;
	KUNIT_EXPECT_STREQ(test, seen(f), "23456789A||||");

	ea_dog_row_clear_later(&f->screen.row[0], f->screen.model->columns, f->now);
	f->now += DELAY;
	KUNIT_EXPECT_STREQ(test, seen(f), "||||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, EA_DOG_NEVER);
	ea_dog_row_commit_clear(&f->screen.row[0], f->screen.model->columns);
	KUNIT_EXPECT_STREQ(test, seen(f), "||||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, EA_DOG_NEVER);
}

static void an_init_spares_the_marked_rows(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM163);

	set_text(f, "a\nb\nc");
	f->screen.row[0].survives_init = true;
	f->screen.row[1].survives_init = true;
	print(f, "X");
	ea_dog_screen_clear_for_init(&f->screen);
	KUNIT_EXPECT_STREQ(test, seen(f), "|b||");
}

static void a_pause_holds_scrolling_rows(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGS104);

	set_text(f, "0123456789A");
	f->now += REST + STEP;
	ea_dog_scroll_pause(&f->screen.scroll, f->now, 3 * STEP);
	f->now += 2 * STEP;
	KUNIT_EXPECT_STREQ(test, seen(f), "123456789A||||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, f->now + STEP);

	f->now += STEP;
	KUNIT_EXPECT_STREQ(test, seen(f), "456789A||||");
}

static void a_cleared_row_starts_anew(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGS104);

	set_text(f, "0123456789A");
	ea_dog_row_clear_later(&f->screen.row[0], f->screen.model->columns, f->now);
	f->now += REST + 2 * STEP;
	set_text(f, "0123456789A");
	KUNIT_EXPECT_STREQ(test, seen(f), "0123456789||||");
}

static void the_light_times_out(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	ea_dog_screen_set_light_timeout(&f->screen, 400, f->now);
	f->now += STEP - 1;
	ea_dog_screen_set_light(&f->screen, EA_DOG_FOREVER, f->now);
	f->now += STEP - 1;
	seen(f);
	KUNIT_EXPECT_TRUE(test, f->view.lit);
	KUNIT_EXPECT_EQ(test, f->view.changes_at, f->now + 1);

	/* Taking the timeout away does not bring the light back. */
	ea_dog_screen_set_light_timeout(&f->screen, 0, ++f->now);
	seen(f);
	KUNIT_EXPECT_FALSE(test, f->view.lit);
	KUNIT_EXPECT_EQ(test, f->view.changes_at, EA_DOG_NEVER);
}

struct address_case {
	const char *name;
	enum ea_dog_model_id model;
	bool rotated;
	unsigned int last_row;
};

static const struct address_case address_cases[] = {
	{ "dogm081", EA_DOGM081, false, 0x00 },
	{ "dogm162", EA_DOGM162, false, 0x40 },
	{ "dogm163", EA_DOGM163, false, 0x20 },
	{ "dogs164", EA_DOGS164, false, 0x60 },
	{ "dogm204, rotated", EA_DOGM204, true, 0x60 },
	{ "dogs104, rotated", EA_DOGS104, true, 0x6a },
	{ "dogs164, rotated", EA_DOGS164, true, 0x64 },
};

KUNIT_ARRAY_PARAM_DESC(address, address_cases, name);

static void places_rows_in_ram(struct kunit *test)
{
	const struct address_case *param = test->param_value;
	struct fixture *f = blank(test, param->model);

	f->screen.mode.rotated = param->rotated;
	ea_dog_screen_move(&f->screen, 0, EA_DOG_MAX_ROWS);
	print(f, "X");
	seen(f);
	KUNIT_EXPECT_EQ(test, f->frame.ddram[param->last_row], 'X');
}

struct glyph_case {
	const char *name;
	const char *definition;
	u16 rows[EA_DOG_GLYPH_ROWS];
};

static const struct glyph_case glyph_cases[] = {
	{ "eight rows", "7010203040A0b0c1f;", { 1, 2, 3, 4, 10, 11, 12, 31 } },
	{ "fewer rows", "70102;", { 1, 2, 9, 9, 9, 9, 9, 9 } },
	{ "half a row", "7011;", { 1, 9, 9, 9, 9, 9, 9, 9 } },
	{ "too many rows", "7010101010101010102;", { 1, 1, 1, 1, 1, 1, 1, 1 } },
	{ "only five dots", "7ff;", { 31, 9, 9, 9, 9, 9, 9, 9 } },
	{ "no such slot", "80102;", { 9, 9, 9, 9, 9, 9, 9, 9 } },
	{ "no slot at all", ";", { 9, 9, 9, 9, 9, 9, 9, 9 } },
};

KUNIT_ARRAY_PARAM_DESC(glyph, glyph_cases, name);

static void defines_glyphs(struct kunit *test)
{
	const struct glyph_case *param = test->param_value;
	struct fixture *f = blank(test, EA_DOGM162);

	ea_dog_screen_define_glyph(&f->screen, "70909090909090909;");
	ea_dog_screen_define_glyph(&f->screen, param->definition);
	seen(f);
	KUNIT_EXPECT_MEMEQ(test, &f->frame.cgram[7 * EA_DOG_GLYPH_ROWS], param->rows,
			   sizeof(param->rows));
}

static void shares_keeps_and_reuses_slots(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);
	const u16 *codes = f->frame.ddram;

	set_text(f, "€ő€");
	KUNIT_EXPECT_STREQ(test, seen(f), "€ő€||");
	KUNIT_EXPECT_MEMEQ(test, codes, ((u16[]){ 0, 1, 0 }), 3 * sizeof(*codes));

	set_text(f, "őł");
	KUNIT_EXPECT_STREQ(test, seen(f), "őł||");
	KUNIT_EXPECT_MEMEQ(test, codes, ((u16[]){ 1, 0 }), 2 * sizeof(*codes));
}

static void a_drawing_stays_where_it_was_moved_to(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	set_text(f, "€ő");
	seen(f);
	KUNIT_EXPECT_EQ(test, f->frame.ddram[1], 1);

	set_text(f, "€ő\1");
	seen(f);
	KUNIT_EXPECT_EQ(test, f->frame.ddram[1], 2);

	set_text(f, "€ő");
	seen(f);
	KUNIT_EXPECT_EQ(test, f->frame.ddram[1], 2);
}

static void avoids_the_users_slots(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM204);

	/* One is defined, one is in use, and one is in use through its mirror. */
	ea_dog_screen_define_glyph(&f->screen, "01f;");
	print(f, "€\x01\x0a");
	seen(f);
	KUNIT_EXPECT_EQ(test, f->frame.ddram[0], 3);
	KUNIT_EXPECT_EQ(test, f->frame.cgram[0], 0x1f);
	KUNIT_EXPECT_EQ(test, f->frame.cgram[EA_DOG_GLYPH_ROWS], 0);
}

static void a_glyph_holds_its_slot_only_while_in_view(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM163);

	for (char slot = '0'; slot < '8'; slot++)
		ea_dog_screen_define_glyph(&f->screen, (char[]){ slot, '1', 'b', ';', '\0' });
	set_text(f, "▁▂▃▄▅▆▇ő");
	KUNIT_EXPECT_STREQ(test, seen(f), "▁▂▃▄▅▆▇ő|||");
	KUNIT_EXPECT_EQ(test, f->frame.cgram[3 * EA_DOG_GLYPH_ROWS], 0);

	set_text(f, "▁▂▃▄▅▆▇ő\3");
	KUNIT_EXPECT_STREQ(test, seen(f), "▁▂▃▄▅▆▇o\3|||");
	KUNIT_EXPECT_EQ(test, f->frame.cgram[3 * EA_DOG_GLYPH_ROWS], 0x1b);
}

#define RUSSIAN	"Пётр Чайковский\nЩелкунчик\nВальс цветов"
#define BARS	"▁▂▃▄▅▆▇█"

static const struct choice_case {
	const char *name;
	enum ea_dog_model_id model;
	const char *text;
	enum ea_dog_rom rom;
	const char *seen;
} choice_cases[] = {
	{ "the preferred ROM wins a tie", EA_DOGM204, "Привет `ë", EA_DOG_ROM_A,
	  "Привет `ë||||" },
	{ "Russian in ROM B's capitals", EA_DOGM204, RUSSIAN, EA_DOG_ROM_B,
	  "ПЁТР ЧАЙКОВСКИЙ|ЩЕЛКУНЧИК|ВАЛЬС ЦВЕТОВ||" },
	{ "Russian by sound", EA_DOGM163, RUSSIAN, EA_DOG_ROM_ST7036,
	  "Petr Cajkovskij|Selkuncik|Val's cvetov|" },
	{ "a raw code holds the ROM", EA_DOGM204, RUSSIAN "\n\x80", EA_DOG_ROM_A,
	  "Petr Cajkovskij|Selkuncik|Val's cvetov|⁰|" },
	{ "a glyph does not", EA_DOGM204, "ア\1", EA_DOG_ROM_C, "ｱ\1||||" },
	{ "Cyrillic comes before symbols", EA_DOGM163, BARS "Ж", EA_DOG_ROM_ST7036,
	  "▁▂▃▄▅▆▇▇Ж|||" },
	{ "kana come before Cyrillic", EA_DOGM204, RUSSIAN "\nパン", EA_DOG_ROM_C,
	  "Petr Cajkovskij|Selkuncik|Val's cvetov|ﾊﾟﾝ|" },
	{ "more accents in another ROM", EA_DOGM204, "ÀÂÃËÌÎÏÒÕÙÛ", EA_DOG_ROM_B,
	  "ÀÂÃËÌÎÏÒÕÙÛ||||" },
	{ "Greek words in capitals", EA_DOGM163, "Καλημέρα κόσμε\nψυχή",
	  EA_DOG_ROM_ST7036, "ΚΑΛΗΜΕΡΑ ΚΟΣΜΕ|ΨΥΧΗ||" },
	{ "Greek units stay small", EA_DOGM163, BARS " 5 μA", EA_DOG_ROM_ST7036,
	  BARS " 5 uA|||" },
	{ "a bar gives way to a note", EA_DOGM163, BARS " ♪♫", EA_DOG_ROM_ST7036,
	  "▂▂▃▄▅▆▇█ ♪♪|||" },
	{ "a look-alike that is drawn", EA_DOGM163, "█ąćęłńśź▇▓▌", EA_DOG_ROM_ST7036,
	  "█ąćęłńśź███|||" },
};

KUNIT_ARRAY_PARAM_DESC(choice, choice_cases, name);

static void chooses_what_to_show(struct kunit *test)
{
	const struct choice_case *param = test->param_value;
	struct fixture *f = blank(test, param->model);

	set_text(f, param->text);
	KUNIT_EXPECT_STREQ(test, seen(f), param->seen);
	KUNIT_EXPECT_EQ(test, f->frame.mode.rom, param->rom);
}

#define GAP	"                      "

static const struct scroll_case {
	const char *name;
	enum ea_dog_model_id model;
	const char *text;
	/* What the second row shows as it passes its first column */
	const char *passes;
} scroll_cases[] = {
	{ "letters", EA_DOGM163, "ąćęłńśźż\nő" GAP "~ą", "o" GAP "-ą" },
	{ "a glyph", EA_DOGM163, "ąćęłńśźż\n\1" GAP "x", "\1" GAP "x" },
	{ "a near shape", EA_DOGM163, "⏫\n▲" GAP "x", "▲" GAP "x" },
	{ "kana", EA_DOGM204, "Café $5\nx" GAP "ア", "x" GAP "ｱ" },
	{ "a raw code", EA_DOGM204, "ア\nx" GAP "\x80", "x" GAP "⁰" },
	{ "capitals", EA_DOGM204, "Привет\nда" GAP "жёлтый шмель",
	  "ДА" GAP "ЖЁЛТЫЙ ШМЕЛЬ" },
	{ "by sound", EA_DOGM163, "Привет\nда" GAP "жёлтый шмель",
	  "da" GAP "zeltyj smel'" },
};

KUNIT_ARRAY_PARAM_DESC(scroll, scroll_cases, name);

static void scrolling_changes_nothing_else(struct kunit *test)
{
	const struct scroll_case *param = test->param_value;
	struct fixture *f = blank(test, param->model);
	char passed[80] = "", *out = passed;
	u16 codes[EA_DOG_MAX_COLUMNS];
	enum ea_dog_rom rom;

	set_text(f, param->text);
	seen(f);
	rom = f->frame.mode.rom;
	memcpy(codes, f->frame.ddram, sizeof(codes));
	f->now += REST;

	for (unsigned int step = 0; step < f->screen.row[1].width; step++) {
		seen(f);
		KUNIT_EXPECT_EQ(test, f->frame.mode.rom, rom);
		KUNIT_EXPECT_MEMEQ(test, f->frame.ddram, codes,
				   f->view.model->columns * sizeof(*codes));
		out += ea_dog_encode(f->view.cell[1][0], out);
		f->now += STEP;
	}
	KUNIT_EXPECT_STREQ(test, passed, param->passes);
}

static void eight_columns_have_a_slot_each(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM081);

	set_text(f, "бвгджзийклмнптфцчш");
	KUNIT_EXPECT_STREQ(test, seen(f), "бвгджзий|");
}

static void falls_back_when_slots_run_out(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	set_text(f, "▁▂▃▄▅▆▇ő漢\n\\");
	KUNIT_EXPECT_STREQ(test, seen(f), "▁▂▃▄▅▆▇o?|\\|");
}

/* A bus and its buffer add a little over 200 bytes. */
static void a_display_fits_in_4_kib(struct kunit *test)
{
	KUNIT_EXPECT_LE(test, sizeof(struct ea_dog), SZ_4K - SZ_256);
}

static struct kunit_case screen_tests[] = {
	KUNIT_CASE(cuts_rows_but_accents_the_last_cell),
	KUNIT_CASE(clamps_positions),
	KUNIT_CASE(a_clear_is_delayed),
	KUNIT_CASE(a_second_clear_ends_the_first),
	KUNIT_CASE(half_a_character_shows_late_and_harms_nothing),
	KUNIT_CASE(shifts_through_the_ring),
	KUNIT_CASE(scrolls_wide_rows),
	KUNIT_CASE_PARAM(an_update_keeps_its_place, update_gen_params),
	KUNIT_CASE(layouts_hide_rows_and_keep_them),
	KUNIT_CASE(a_row_scrolls_until_its_clear_is_due),
	KUNIT_CASE(an_init_spares_the_marked_rows),
	KUNIT_CASE(a_pause_holds_scrolling_rows),
	KUNIT_CASE(a_cleared_row_starts_anew),
	KUNIT_CASE(the_light_times_out),
	KUNIT_CASE_PARAM(places_rows_in_ram, address_gen_params),
	KUNIT_CASE_PARAM(defines_glyphs, glyph_gen_params),
	KUNIT_CASE(shares_keeps_and_reuses_slots),
	KUNIT_CASE(a_drawing_stays_where_it_was_moved_to),
	KUNIT_CASE(avoids_the_users_slots),
	KUNIT_CASE(a_glyph_holds_its_slot_only_while_in_view),
	KUNIT_CASE_PARAM(chooses_what_to_show, choice_gen_params),
	KUNIT_CASE_PARAM(scrolling_changes_nothing_else, scroll_gen_params),
	KUNIT_CASE(eight_columns_have_a_slot_each),
	KUNIT_CASE(falls_back_when_slots_run_out),
	KUNIT_CASE(a_display_fits_in_4_kib),
	{ }
};

static struct kunit_suite screen_suite = {
	.name = "ea-dog-screen",
	.test_cases = screen_tests,
};

kunit_test_suite(screen_suite);
