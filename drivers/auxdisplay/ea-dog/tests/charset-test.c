// SPDX-License-Identifier: GPL-2.0
/* KUnit tests for the ROM tables, the font and the Unicode helpers */

#include <kunit/test.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "unicode/font.h"
#include "unicode/repertoire.h"
#include "unicode/rom.h"
#include "unicode/unicode.h"

#define BELL		EA_DOG_EMOJI(0x1f514)
#define MAX_CHAIN	4
#define MAX_DRAWN	512
#define GLYPH_COLUMNS	5

/* Steps over the blocks that no table touches, to keep the sweeps short. */
static u16 next_char(u16 ch)
{
	switch (ch) {
	case 0x04ff:
		return 0x1e00;
	case 0x1eff:
		return 0x2000;
	case 0x27bf:
		return 0x3000;
	case 0x303f:
		return EA_DOG_EMOJI(EA_DOG_FIRST_EMOJI);
	case EA_DOG_EMOJI(0x1f5ff):
		return 0xff60;
	case 0xff9f:
		return 0;
	default:
		return ch + 1;
	}
}

static bool is_known(u16 ch)
{
	return ea_dog_character(ch)->ch == ch;
}

static int code_of(enum ea_dog_rom rom, u16 ch)
{
	return is_known(ch) && ea_dog_character(ch)->code[rom] ? ea_dog_character(ch)->code[rom] :
								 -ENOENT;
}

static bool can_show(enum ea_dog_rom rom, u16 ch)
{
	return code_of(rom, ch) >= 0 || ea_dog_font_glyph(ea_dog_character(ch)->drawing);
}

static u16 lookalike_of(u16 ch)
{
	return ea_dog_character(ch)->lookalike;
}

static u16 drawn_as(u16 ch)
{
	return ea_dog_character(ch)->drawing;
}

static u16 in_rom_c(u16 ch)
{
	return ea_dog_rom_char(EA_DOG_ROM_C, ea_dog_character(ch)->code[EA_DOG_ROM_C]);
}

static u16 folded(u16 ch)
{
	u16 cells[EA_DOG_LONGEST_SPELLING];

	return ea_dog_spell(ch, cells) == 1 ? cells[0] : 0;
}

static bool has_fallback(enum ea_dog_rom rom, u16 ch)
{
	for (int step = 0; ch && step <= MAX_CHAIN; step++, ch = lookalike_of(ch))
		if (code_of(rom, ch) >= 0)
			return true;

	return false;
}

static const struct rom_case {
	const char *name;
	enum ea_dog_rom rom;
	unsigned int named;
} rom_cases[] = {
	{ "ROM A", EA_DOG_ROM_A, 227 },
	{ "ROM B", EA_DOG_ROM_B, 227 },
	{ "ROM C", EA_DOG_ROM_C, 239 },
	{ "ST7036", EA_DOG_ROM_ST7036, 247 },
};

KUNIT_ARRAY_PARAM_DESC(rom, rom_cases, name);

static void rom_codes_round_trip(struct kunit *test)
{
	const struct rom_case *c = test->param_value;
	unsigned int named = 0;

	for (int code = 0; code <= 0xff; code++) {
		u16 ch = ea_dog_rom_char(c->rom, code);
		int found = code_of(c->rom, ch);

		if (!ch) {
			KUNIT_EXPECT_EQ(test, found, -ENOENT);
			continue;
		}
		named++;

		/* ROM A's curly quotes are never asked for. */
		if (folded(ch) == '"')
			continue;

		/* A few characters have two codes; neither may be a glyph slot. */
		KUNIT_ASSERT_GE_MSG(test, found, 8, "code %02x", code);
		KUNIT_EXPECT_EQ(test, ea_dog_rom_char(c->rom, found), ch);
	}

	KUNIT_EXPECT_EQ(test, named, c->named);
}

static void all_of_ascii_can_be_shown(struct kunit *test)
{
	const struct rom_case *c = test->param_value;

	for (u16 ch = ' '; ch <= '~'; ch++)
		KUNIT_EXPECT_TRUE_MSG(test,
				      code_of(c->rom, ch) >= 0 || ea_dog_font_glyph(ch),
				      "'%c'", ch);
}

static void text_survives_without_a_free_slot(struct kunit *test)
{
	const struct rom_case *c = test->param_value;

	for (u16 ch = ' '; ch; ch = next_char(ch)) {
		bool latin = ch <= '~' || (ch >= 0xa0 && ch <= 0x17f);
		u16 cells[EA_DOG_LONGEST_SPELLING];

		/* Any substitute for infinity would be read as another value. */
		if (ea_dog_is_invisible(ch) || ch == 0x221e)
			continue;

		if (!latin && !ea_dog_font_glyph(ch) && !lookalike_of(ch))
			continue;

		for (unsigned int i = ea_dog_spell(ch, cells); i--;)
			KUNIT_EXPECT_TRUE_MSG(test, has_fallback(c->rom, cells[i]), "U+%04X", ch);
	}
}

static const struct code_case {
	const char *name;
	enum ea_dog_rom rom;
	u16 ch;
	int code;
} code_cases[] = {
	{ "A has letters in place", EA_DOG_ROM_A, 'A', 0x41 },
	{ "A moves the dollar", EA_DOG_ROM_A, '$', 0xa2 },
	{ "A moves the at sign", EA_DOG_ROM_A, '@', 0xa0 },
	{ "A moves the left bracket", EA_DOG_ROM_A, '[', 0xfa },
	{ "A moves the backslash", EA_DOG_ROM_A, '\\', 0xfb },
	{ "A moves the right bracket", EA_DOG_ROM_A, ']', 0xfc },
	{ "A moves the caret", EA_DOG_ROM_A, '^', 0x1d },
	{ "A moves the underscore", EA_DOG_ROM_A, '_', 0xc4 },
	{ "A moves the left brace", EA_DOG_ROM_A, '{', 0xfd },
	{ "A moves the right brace", EA_DOG_ROM_A, '}', 0xff },
	{ "A moves the tilde", EA_DOG_ROM_A, '~', 0xce },
	{ "A lacks the backtick", EA_DOG_ROM_A, '`', -ENOENT },
	{ "A lacks the bar", EA_DOG_ROM_A, '|', -ENOENT },
	{ "A prefers the ASCII parenthesis", EA_DOG_ROM_A, '(', 0x28 },
	{ "A has a bell", EA_DOG_ROM_A, BELL, 0x92 },
	{ "B has Cyrillic capitals", EA_DOG_ROM_B, 0x042f, 0x9f },
	{ "B has Latin-1 letters in place", EA_DOG_ROM_B, 0x00e9, 0xe9 },
	{ "C has yen for backslash", EA_DOG_ROM_C, 0x00a5, 0x5c },
	{ "C lacks the backslash", EA_DOG_ROM_C, '\\', -ENOENT },
	{ "C lacks the tilde", EA_DOG_ROM_C, '~', -ENOENT },
	{ "C has less-or-equal first", EA_DOG_ROM_C, 0x2264, 0xf9 },
	{ "C lacks the copyright sign", EA_DOG_ROM_C, 0x00a9, -ENOENT },
	{ "ST7036 has the copyright sign", EA_DOG_ROM_ST7036, 0x00a9, 0x0f },
	{ "ST7036 has katakana", EA_DOG_ROM_ST7036, 0xff71, 0xb1 },
	{ "a glyph slot is no character", EA_DOG_ROM_ST7036, 0x0001, -ENOENT },
};

KUNIT_ARRAY_PARAM_DESC(code, code_cases, name);

static void rom_code_is_as_charted(struct kunit *test)
{
	const struct code_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, code_of(c->rom, c->ch), c->code);
}

static const struct repertoire_case {
	const char *name;
	const u16 *chars;
} repertoire_cases[] = {
	{ "units", L"°µμΩ²³±×÷€£¥¢" },
	{ "punctuation", L"§…•·¿¡«»©®™№" },
	{ "symbols", L"✓✗♥♪●○■□≤≥≠≈" },
	{ "arrows", L"←↑→↓↔↕▲▼◀▶" },
	{ "blocks", L"▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▀░▒▓" },
	{ "German", L"ÄÖÜäöüß" },
	{ "French capitals", L"ÀÂÆÇÈÉÊËÎÏÔŒÙÛÜŸ" },
	{ "French small letters", L"àâæçèéêëîïôœùûüÿ" },
	{ "Spanish", L"ÁÉÍÑÓÚÜáéíñóúüªº" },
	{ "Portuguese", L"ÀÁÂÃÇÉÊÍÓÔÕÚàáâãçéêíóôõú" },
	{ "Italian", L"ÀÈÉÌÒÙàèéìòù" },
	{ "Dutch", L"ËÏĲëïĳ" },
	{ "Polish", L"ĄĆĘŁŃÓŚŹŻąćęłńóśźż" },
	{ "Czech", L"ČĎĚŇŘŠŤŮÝŽčďěňřšťůýž" },
	{ "Slovak", L"ĹĽÔŔĺľôŕ" },
	{ "Hungarian", L"ŐŰőű" },
	{ "Romanian", L"ĂÂÎȘȚŞŢăâîșțşţ" },
	{ "Turkish", L"ÇĞİŞçğış" },
	{ "Croatian", L"ČĆĐŠŽčćđšž" },
	{ "Nordic", L"ÅÆØÐÞåæøðþ" },
	{ "Latvian", L"ĀĒĢĪĶĻŅŪāēģīķļņū" },
	{ "Lithuanian", L"ĖĮŲėįų" },
	{ "Russian capitals",
	  L"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ" },
	{ "Russian small letters",
	  L"абвгдеёжзийклмнопрстуфхцчшщъыьэюя" },
	{ "Ukrainian and Belarusian", L"ҐЄІЇЎґєіїў" },
	{ "Serbian", L"ЂЈЉЊЋЏђјљњћџ" },
	{ "Macedonian", L"ЃЅЌѓѕќ" },
	{ "Kazakh", L"ӘҒҚҢӨҰҮҺәғқңөұүһ" },
	{ "Azerbaijani and Vietnamese", L"ƏəƠơƯư" },
	{ "African", L"ƐƆŊɛɔŋ" },
	{ "players and weather", L"⏸⏭⏮⏏♫☀☁☂❄⚡★⚠" },
	{ "Greek capitals", L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ" },
	{ "Greek small letters", L"αβγδεζηθικλμνξοπρςστυφχψω" },
	{ "Greek accents", L"ΆΈΉΊΌΎΏΪΫάέήίόύώϊϋ" },
};

KUNIT_ARRAY_PARAM_DESC(repertoire, repertoire_cases, name);

static void repertoire_shows_on_every_rom(struct kunit *test)
{
	const struct repertoire_case *c = test->param_value;

	for (int i = 0; i < ARRAY_SIZE(rom_cases); i++)
		for (const u16 *ch = c->chars; *ch; ch++)
			KUNIT_EXPECT_TRUE_MSG(test, can_show(rom_cases[i].rom, *ch),
					      "U+%04X on %s", *ch, rom_cases[i].name);
}

/* A binary search misses an entry that is out of order. */
static void every_drawing_is_reachable(struct kunit *test)
{
	unsigned int drawn = 0;

	for (u16 ch = ' '; ch; ch = next_char(ch)) {
		drawn += !!ea_dog_font_glyph(ch);
		KUNIT_EXPECT_EQ_MSG(test, !!ea_dog_font_glyph(ch), drawn_as(ch) == ch, "U+%04X",
				    ch);
	}
	KUNIT_EXPECT_EQ(test, drawn, 372);
}

static void universal_characters_are_in_place(struct kunit *test)
{
	for (u16 ch = 0; ch <= 0xff; ch++) {
		bool in_place = true;

		for (enum ea_dog_rom rom = 0; rom < EA_DOG_ROMS; rom++)
			in_place &= ch && ea_dog_rom_char(rom, ch) == ch;
		KUNIT_EXPECT_EQ_MSG(test, ea_dog_is_universal(ch), in_place, "U+%04X", ch);
	}
}

/* The plan's last resort: it must need no slot, in any ROM. */
static void cyrillic_has_a_latin_letter(struct kunit *test)
{
	for (u16 ch = ' '; ch; ch = next_char(ch)) {
		if (!ea_dog_is_cyrillic(ch) || !is_known(ch))
			continue;

		KUNIT_EXPECT_TRUE_MSG(test, ea_dog_is_universal(lookalike_of(ch)), "U+%04X", ch);
		KUNIT_EXPECT_TRUE_MSG(test, is_known(ea_dog_capital(ch)), "U+%04X", ch);
	}
}

static void lookalike_chains_end(struct kunit *test)
{
	for (u16 ch = ' '; ch; ch = next_char(ch)) {
		u16 last = ch;

		for (int step = 0; last && step <= MAX_CHAIN; step++)
			last = lookalike_of(last);

		KUNIT_EXPECT_EQ_MSG(test, last, 0, "U+%04X", ch);
	}
}

static void drawings_fit_the_cell(struct kunit *test)
{
	for (u16 ch = ' '; ch; ch = next_char(ch)) {
		const u8 *rows = ea_dog_font_glyph(ch);
		u8 dots = 0;

		if (!rows)
			continue;

		for (int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
			dots |= rows[y];

		KUNIT_EXPECT_TRUE_MSG(test, dots && dots < BIT(GLYPH_COLUMNS), "U+%04X", ch);
	}
}

static void drawings_differ(struct kunit *test)
{
	const u8 **seen = kunit_kcalloc(test, MAX_DRAWN, sizeof(*seen), GFP_KERNEL);
	unsigned int count = 0;

	KUNIT_ASSERT_NOT_NULL(test, seen);

	for (u16 ch = ' '; ch; ch = next_char(ch)) {
		const u8 *rows = ea_dog_font_glyph(ch);

		if (!rows)
			continue;

		for (int i = 0; i < count; i++)
			if (!memcmp(rows, seen[i], EA_DOG_GLYPH_ROWS))
				KUNIT_FAIL(test, "U+%04X repeats a drawing", ch);

		KUNIT_ASSERT_LT(test, count, MAX_DRAWN);
		seen[count++] = rows;
	}
}

static void lower_bars_rise_a_row_at_a_time(struct kunit *test)
{
	for (int height = 1; height <= EA_DOG_GLYPH_ROWS; height++) {
		const u8 *rows = ea_dog_font_glyph(0x2580 + height);

		KUNIT_ASSERT_NOT_NULL(test, rows);
		for (int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
			KUNIT_EXPECT_EQ(test, rows[y], y < EA_DOG_GLYPH_ROWS - height ? 0 : 0x1f);
	}
}

static void left_bars_widen_to_the_nearest_dot(struct kunit *test)
{
	for (int eighths = 1; eighths <= 8; eighths++) {
		const u8 *rows = ea_dog_font_glyph(drawn_as(0x2590 - eighths));
		int width = (eighths * GLYPH_COLUMNS + 4) / 8;

		KUNIT_ASSERT_NOT_NULL(test, rows);
		for (int y = 0; y < EA_DOG_GLYPH_ROWS; y++)
			KUNIT_EXPECT_EQ(test, rows[y], 0x1f & ~(0x1f >> width));
	}
}

static const struct compose_case {
	const char *name;
	u32 mark;
	const u16 *bases;
	const u16 *composed;
} compose_cases[] = {
	{ "grave", 0x0300, L"AEaeu", L"ÀÈàèù" },
	{ "acute", 0x0301, L"EeZzαг", L"ÉéŹźάѓ" },
	{ "circumflex", 0x0302, L"Oo", L"Ôô" },
	{ "tilde", 0x0303, L"Nna", L"Ññã" },
	{ "macron", 0x0304, L"Aa", L"Āā" },
	{ "breve", 0x0306, L"GgИиу", L"ĞğЙйў" },
	{ "dot", 0x0307, L"Iz", L"İż" },
	{ "diaeresis", 0x0308, L"UuЕеІі", L"ÜüЁёЇї" },
	{ "ring", 0x030a, L"Au", L"Åů" },
	{ "double acute", 0x030b, L"Ou", L"Őű" },
	{ "caron", 0x030c, L"Cdl", L"Čďľ" },
	{ "comma", 0x0326, L"St", L"Șț" },
	{ "cedilla", 0x0327, L"Cs", L"Çş" },
	{ "ogonek", 0x0328, L"Ae", L"Ąę" },
	{ "horn", 0x031b, L"Ou", L"Ơư" },
	{ "slash", 0x0338, L"=", L"≠" },
	{ "no such letter", 0x0301, L"q1 é", L"q1 é" },
	{ "a mark is not cut to 16 bits", 0x10301, L"e", L"e" },
};

KUNIT_ARRAY_PARAM_DESC(compose, compose_cases, name);

static void mark_joins_its_letter(struct kunit *test)
{
	const struct compose_case *c = test->param_value;

	for (int i = 0; c->bases[i]; i++)
		KUNIT_EXPECT_EQ(test, ea_dog_compose(c->bases[i], c->mark), c->composed[i]);
}

static const struct map_case {
	const char *name;
	u16 (*map)(u16 ch);
	const u16 *from;
	const u16 *to;
} map_cases[] = {
	{ "spaces fold", folded, L"\x00a0\x2003\x202f\x3000", L"    " },
	{ "single quotes fold", folded, L"‘’‚′", L"''''" },
	{ "double quotes fold", folded, L"“”„″", L"\"\"\"\"" },
	{ "dashes fold", folded, L"‐–—−", L"----" },
	{ "unit signs fold", folded, L"\x2126\x212a\x212b", L"\x03a9\x004b\x00c5" },
	{ "other text does not fold", folded, L"a`é«…", L"a`é«…" },
	{ "Cyrillic has Latin twins", in_rom_c, L"АВСаеё", L"ABCaeë" },
	{ "Greek has twins", drawn_as, L"\x03bc\x03ba", L"\x00b5\x043a" },
	{ "accents drop", lookalike_of, L"éÅłșø", L"eAlso" },
	{ "the degree sign descends", lookalike_of, L"°˚⁰", L"˚⁰o" },
	{ "Cyrillic goes by sound", lookalike_of, L"бБйЧЗНР", L"bBjCZNR" },
	{ "capitals", ea_dog_capital, L"бёґәςάa", L"БЁҐӘΣΑa" },
	{ "missing ASCII has stand-ins", lookalike_of, L"|`~\\", L"¦'-/" },
	{ "arrows keep their direction", lookalike_of, L"←↑→↓", L"<^>v" },
	{ "unequal does not become equal", lookalike_of, L"≠", L"#" },
};

KUNIT_ARRAY_PARAM_DESC(map, map_cases, name);

static void character_is_replaced(struct kunit *test)
{
	const struct map_case *c = test->param_value;

	for (int i = 0; c->from[i]; i++)
		KUNIT_EXPECT_EQ(test, c->map(c->from[i]), c->to[i]);
}

static const struct class_case {
	const char *name;
	u32 ch;
	bool invisible;
	bool combining;
} class_cases[] = {
	{ "letter", 'a' },
	{ "no-break space", 0x00a0 },
	{ "emoji", 0x1f514 },
	{ "byte-order mark", 0xfeff, .invisible = true },
	{ "soft hyphen", 0x00ad, .invisible = true },
	{ "zero-width joiner", 0x200d, .invisible = true },
	{ "grapheme joiner", 0x034f, .invisible = true },
	{ "direction override", 0x202e, .invisible = true },
	{ "variation selector", 0xfe0f, .invisible = true },
	{ "emoji modifier", 0x1f3fd, .invisible = true },
	{ "acute accent", 0x0301, .combining = true },
	{ "keycap", 0x20e3, .combining = true },
};

KUNIT_ARRAY_PARAM_DESC(class, class_cases, name);

static void character_is_classified(struct kunit *test)
{
	const struct class_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, ea_dog_is_invisible(c->ch), c->invisible);
	KUNIT_EXPECT_EQ(test, ea_dog_is_combining(c->ch), c->combining);
}

static struct kunit_case ea_dog_charset_cases[] = {
	KUNIT_CASE_PARAM(rom_codes_round_trip, rom_gen_params),
	KUNIT_CASE_PARAM(rom_code_is_as_charted, code_gen_params),
	KUNIT_CASE_PARAM(all_of_ascii_can_be_shown, rom_gen_params),
	KUNIT_CASE_PARAM(repertoire_shows_on_every_rom, repertoire_gen_params),
	KUNIT_CASE_PARAM(text_survives_without_a_free_slot, rom_gen_params),
	KUNIT_CASE(every_drawing_is_reachable),
	KUNIT_CASE(universal_characters_are_in_place),
	KUNIT_CASE(cyrillic_has_a_latin_letter),
	KUNIT_CASE(lookalike_chains_end),
	KUNIT_CASE(drawings_fit_the_cell),
	KUNIT_CASE(drawings_differ),
	KUNIT_CASE(lower_bars_rise_a_row_at_a_time),
	KUNIT_CASE(left_bars_widen_to_the_nearest_dot),
	KUNIT_CASE_PARAM(mark_joins_its_letter, compose_gen_params),
	KUNIT_CASE_PARAM(character_is_replaced, map_gen_params),
	KUNIT_CASE_PARAM(character_is_classified, class_gen_params),
	{}
};

static struct kunit_suite ea_dog_charset_suite = {
	.name = "ea-dog-charset",
	.test_cases = ea_dog_charset_cases,
};

kunit_test_suite(ea_dog_charset_suite);
