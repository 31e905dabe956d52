// SPDX-License-Identifier: GPL-2.0
/* Edits to a screen, as a reader of the glass would see them. */

#include <kunit/test.h>
#include <linux/jiffies.h>
#include <linux/sizes.h>

#include "ea-dog.h"
#include "screen/text.h"

#define LINGER msecs_to_jiffies(EA_DOG_LINGER_MS)

struct fixture {
	struct ea_dog_screen screen;
	struct ea_dog_slots slots;
	struct ea_dog_view view;
	struct ea_dog_frame frame;
	u64 now;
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
		ea_dog_screen_print(&f->screen, *bytes++, f->now);
}

static void set_text(struct fixture *f, const char *text)
{
	ea_dog_text_set(&f->screen, text, strlen(text), f->now);
}

/* Renders a frame. Returns its rows without trailing spaces, each followed by a bar. */
static const char *seen(struct fixture *f)
{
	char *out = f->text;

	ea_dog_view_take(&f->view, &f->screen, f->now, true);
	ea_dog_render(&f->view, &f->slots, &f->frame);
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

static void cleared_cells_linger(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	print(f, "before");
	ea_dog_screen_clear(&f->screen, f->now);
	print(f, "X");
	KUNIT_EXPECT_STREQ(test, seen(f), "Xefore||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, LINGER);

	f->now += LINGER;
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

	f->now += LINGER;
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
	unsigned long step = msecs_to_jiffies(400);
	struct fixture *f = blank(test, EA_DOGS104);

	set_text(f, "0123456789A\nstill");
	f->now += 5 * step;
	KUNIT_EXPECT_STREQ(test, seen(f), "56789A   0|still|||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, f->now + step);

	set_text(f, "0123456789A\nchanged text");
	KUNIT_EXPECT_STREQ(test, seen(f), "56789A   0|changed te|||");

	ea_dog_screen_set_scroll_step(&f->screen, 0, f->now);
	KUNIT_EXPECT_STREQ(test, seen(f), "0123456789|changed te|||");
	KUNIT_EXPECT_EQ(test, f->view.changes_at, EA_DOG_NEVER);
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

static void leaves_the_users_slots_alone(struct kunit *test)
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

static void falls_back_when_slots_run_out(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	set_text(f, "▁▂▃▄▅▆▇ő漢\n\\");
	KUNIT_EXPECT_STREQ(test, seen(f), "▁▂▃▄▅▆▇o?|\\|");
}

struct text_case {
	const char *name;
	const char *bytes;
	/* NULL if the text is refused. */
	const char *seen;
	/* Only needed if there are NULs. */
	size_t length;
};

static const struct text_case text_cases[] = {
	{ "clean", "a\nb\n", "a|b|" },
	{ "from Windows", "\357\273\277a\r\nb\r\n", "a|b|" },
	{ "no final newline", "a\nb", "a|b|" },
	{ "empty rows at the end", "a\nb\n\n \r\n", "a|b|" },
	{ "only a newline", "\n", "||" },
	{ "no escapes", "a\033[2J\f\rb", "a?[2J??b||" },
	{ "too many rows", "a\n\nc\n" },
	{ "UTF-16", "\xff\xfex\0", NULL, 4 },
	{ "UTF-16, big-endian", "\xfe\xff\0x", NULL, 4 },
	{ "UTF-16 with no mark", "x\0y\0z\0\n\0", NULL, 8 },
};

KUNIT_ARRAY_PARAM_DESC(text, text_cases, name);

static void takes_or_refuses_text(struct kunit *test)
{
	const struct text_case *param = test->param_value;
	struct fixture *f = blank(test, EA_DOGM162);
	size_t length = param->length ?: strlen(param->bytes);
	const char *refusal = ea_dog_text_refusal(&f->screen, param->bytes, length);

	KUNIT_ASSERT_EQ(test, !refusal, !!param->seen);
	if (refusal)
		return;

	set_text(f, "old\ntext");
	ea_dog_text_set(&f->screen, param->bytes, length, f->now);
	KUNIT_EXPECT_STREQ(test, seen(f), param->seen);
}

static void a_row_holds_256_characters(struct kunit *test)
{
	struct fixture *f = blank(test, EA_DOGM162);

	memset(f->text, 'x', 257);
	KUNIT_EXPECT_NULL(test, ea_dog_text_refusal(&f->screen, f->text, 256));
	KUNIT_EXPECT_NOT_NULL(test, ea_dog_text_refusal(&f->screen, f->text, 257));
}

/* A bus and its buffer add a little over 200 bytes. */
static void a_display_fits_in_4_kib(struct kunit *test)
{
	KUNIT_EXPECT_LE(test, sizeof(struct ea_dog), SZ_4K - SZ_256);
}

static struct kunit_case screen_tests[] = {
	KUNIT_CASE(cuts_rows_but_accents_the_last_cell),
	KUNIT_CASE(clamps_positions),
	KUNIT_CASE(cleared_cells_linger),
	KUNIT_CASE(a_second_clear_ends_the_first),
	KUNIT_CASE(half_a_character_shows_late_and_harms_nothing),
	KUNIT_CASE(shifts_through_the_ring),
	KUNIT_CASE(scrolls_wide_rows),
	KUNIT_CASE(layouts_hide_rows_and_keep_them),
	KUNIT_CASE_PARAM(places_rows_in_ram, address_gen_params),
	KUNIT_CASE_PARAM(defines_glyphs, glyph_gen_params),
	KUNIT_CASE(shares_keeps_and_reuses_slots),
	KUNIT_CASE(leaves_the_users_slots_alone),
	KUNIT_CASE(falls_back_when_slots_run_out),
	KUNIT_CASE_PARAM(takes_or_refuses_text, text_gen_params),
	KUNIT_CASE(a_row_holds_256_characters),
	KUNIT_CASE(a_display_fits_in_4_kib),
	{ }
};

static struct kunit_suite screen_suite = {
	.name = "ea-dog-screen",
	.test_cases = screen_tests,
};

kunit_test_suite(screen_suite);
