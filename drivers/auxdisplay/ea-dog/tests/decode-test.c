// SPDX-License-Identifier: GPL-2.0
/* Bytes to cells. */

#include <kunit/test.h>

#include "unicode/unicode.h"
#include "unicode/decode.h"

#define RAW EA_DOG_RAW
#define BELL EA_DOG_EMOJI(0x1f514)
#define MAX_CELLS 6

struct decode_case {
	const char *name;
	enum ea_dog_encoding encoding;
	const char *bytes;
	u16 cells[MAX_CELLS + 1];
};

static const struct decode_case decode_cases[] = {
	{ "ASCII", EA_DOG_UTF8, "a~", { 'a', '~' } },
	{ "two and three bytes", EA_DOG_UTF8, "ä€", { 0xe4, 0x20ac } },
	{ "an emoji", EA_DOG_UTF8, "🔔", { BELL } },
	{ "any other astral character", EA_DOG_UTF8, "𐍈", { EA_DOG_REPLACEMENT } },
	{ "a lead byte alone", EA_DOG_UTF8, "1\337C", { '1', RAW(0xdf), 'C' } },
	{ "a tail byte alone", EA_DOG_UTF8, "\x80", { RAW(0x80) } },
	{ "cut short by the end", EA_DOG_UTF8, "\xe2\x82", { RAW(0xe2), RAW(0x82) } },
	{ "cut short by a character", EA_DOG_UTF8, "\xe2\x82ä", { RAW(0xe2), RAW(0x82), 0xe4 } },
	{ "overlong, two bytes", EA_DOG_UTF8, "\xc0\xaf", { RAW(0xc0), RAW(0xaf) } },
	{ "overlong, three", EA_DOG_UTF8, "\xe0\x9f\xbf", { RAW(0xe0), RAW(0x9f), RAW(0xbf) } },
	{ "overlong, four", EA_DOG_UTF8, "\xf0\x8f\xbf\xbf",
	  { RAW(0xf0), RAW(0x8f), RAW(0xbf), RAW(0xbf) } },
	{ "a surrogate", EA_DOG_UTF8, "\xed\xa0\x81", { RAW(0xed), RAW(0xa0), RAW(0x81) } },
	{ "beyond Unicode", EA_DOG_UTF8, "\xf4\x90\x80\x80",
	  { RAW(0xf4), RAW(0x90), RAW(0x80), RAW(0x80) } },
	{ "a byte-order mark", EA_DOG_UTF8, "\xef\xbb\xbfx", { 'x' } },
	{ "an accent joins", EA_DOG_UTF8, "e\xcc\x81x", { 0xe9, 'x' } },
	{ "an accent with no letter", EA_DOG_UTF8, "\xcc\x81x\xcc\x81", { 'x' } },
	{ "typography", EA_DOG_UTF8, "“\xc2\xa0’", { '"', ' ', '\'' } },
	{ "a fraction after a digit", EA_DOG_UTF8, "1⅓", { '1', ' ', '1', 0x2044, '3' } },
	{ "mu in a unit", EA_DOG_UTF8, "μgμα", { 0xb5, 'g', 0x3bc, 0x3b1 } },
	{ "a glyph", EA_DOG_UTF8, "\x07", { RAW(7) } },
	{ "control characters", EA_DOG_UTF8, "\t\f\033\x7f", { ' ', '?', '?', '?' } },
	{ "Latin-1", EA_DOG_LATIN1, "\xc3\xa4\x80", { 0xc3, 0xa4, RAW(0x80) } },
	{ "HD44780 codes", EA_DOG_HD44780, "\365\342\337\\\011\377",
	  { 0xfc, 0xdf, 0xb0, 0xa5, RAW(1), 0x2588 } },
	{ "raw codes", EA_DOG_RAW_CODES, "$ \033\xc3\xa4",
	  { RAW('$'), ' ', RAW(0x1b), RAW(0xc3), RAW(0xa4) } },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, name);

static void decodes(struct kunit *test)
{
	const struct decode_case *param = test->param_value;
	u16 cells[MAX_CELLS + 1] = { };

	ea_dog_decode_row(param->encoding, param->bytes, strlen(param->bytes), cells, MAX_CELLS);
	KUNIT_EXPECT_MEMEQ(test, cells, param->cells, sizeof(cells));
}

#define ACUTE		"\xcc\x81"
#define CIRCUMFLEX	"\xcc\x82"
#define HORN		"\xcc\x9b"
#define DOT_BELOW	"\xcc\xa3"
#define JOINER		"\xe2\x80\x8d"
#define KEYCAP		"\xe2\x83\xa3"
#define VOICED		"\xe3\x82\x99"
#define AS_EMOJI	"\xef\xb8\x8f"

static const struct text_case {
	const char *name;
	const char *bytes;
	const char *cells;
} text_cases[] = {
	{ "marks that no letter has", "Tiếng Việt", "Tiêng Viêt" },
	{ "the same, decomposed", "e" CIRCUMFLEX ACUTE " e" DOT_BELOW CIRCUMFLEX " o" HORN ACUTE,
	  "ê ê ơ" },
	{ "letters by their names", "ɓɗƙƴ ҙҫ", "bdky зс" },
	{ "ligatures and units", "ﬁ ﬄ ǆ ℃", "fi ffl dž °C" },
	{ "full width", "１２：３０　Ａ", "12:30 A" },
	{ "kana", "ガぱ。ーヴ", "ｶﾞﾊﾟ｡ｰｳﾞ" },
	{ "kana, decomposed", "カ" VOICED "は" VOICED, "ｶﾞﾊﾞ" },
	{ "no negation is lost", "≮", "≮" },
	{ "a family", "👨" JOINER "👩" JOINER "👧👧", "👨👧" },
	{ "a skin tone and a sex", "🏃🏽" JOINER "♀" AS_EMOJI "!", "🏃!" },
	{ "a selector before the joiner", "🏳" AS_EMOJI JOINER "🌈", "🏳" },
	{ "a joiner between letters", "a" JOINER "ä" JOINER "♥" JOINER "b", "aä♥b" },
	{ "flags", "🇩🇪🇫🇷🇺 🇸", "��� �" },
	{ "a keycap", "1" AS_EMOJI KEYCAP, "1" },
	{ "colours", "\e[1;32ma\e[38:5:1mb\e[m", "ab" },
	{ "grep", "\e[01;31m\e[Ke\e[m\e[K" ACUTE, "é" },
	{ "tput sgr0", "a\e(B\e[mb\e[m\017c\017", "abc?" },
	{ "links", "\e]8;;file:///é\aa\e]8;;\e\\b", "ab" },
	{ "the cursor's visibility", "\e[?25la\e[?25h", "a" },
	{ "other escapes stay", "\e[2J\e[1;1H\e]x", "?[2J?[1;1H?]x" },
	{ "an unfinished escape stays", "\e[3\e[mm\e[", "?[3m?[" },
	{ "an escape after half a character", "\xc3\e[m\xa4", "\xed\xa3\x83\xed\xa2\xa4" },
};

KUNIT_ARRAY_PARAM_DESC(text, text_cases, name);

static void spells(struct kunit *test)
{
	const struct text_case *param = test->param_value;
	char text[64] = "", *out = text;
	u16 cells[16];
	size_t width;

	width = ea_dog_decode_row(EA_DOG_UTF8, param->bytes, strlen(param->bytes), cells,
				  ARRAY_SIZE(cells));
	KUNIT_ASSERT_LT(test, width, ARRAY_SIZE(cells));
	for (size_t x = 0; x < width; x++)
		out += ea_dog_encode(cells[x], out);
	KUNIT_EXPECT_STREQ(test, text, param->cells);
}

static void raw_text_has_no_escapes(struct kunit *test)
{
	u16 cells[MAX_CELLS];

	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_RAW_CODES, "\e[m", 3, cells, MAX_CELLS), 3);
	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_LATIN1, "\e[m", 3, cells, MAX_CELLS), 0);
}

static void stops_at_the_end_of_the_room(struct kunit *test)
{
	u16 cells[3] = { };

	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "ae\xcc\x81", 4, cells, 2), 2);
	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "abcd", 4, cells, 2), 3);
	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "aﬄ", 4, cells, 2), 3);
	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "ab\e[0m", 6, cells, 2), 2);
	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "abc\e[m", 6, cells, 2), 3);
	KUNIT_EXPECT_EQ(test, cells[2], 0);
}

static void encodes(struct kunit *test)
{
	static const u16 cells[] = { 0x7f, 0x80, 0x7ff, 0x800, 0xffff, BELL };
	u8 text[ARRAY_SIZE(cells) * EA_DOG_UTF8_MAX] = { };
	size_t length = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(cells); i++)
		length += ea_dog_encode(cells[i], text + length);
	KUNIT_EXPECT_STREQ(test, (char *)text, "\x7f\xc2\x80\xdf\xbf\xe0\xa0\x80\xef\xbf\xbf🔔");
}

static struct kunit_case decode_tests[] = {
	KUNIT_CASE_PARAM(decodes, decode_gen_params),
	KUNIT_CASE_PARAM(spells, text_gen_params),
	KUNIT_CASE(raw_text_has_no_escapes),
	KUNIT_CASE(stops_at_the_end_of_the_room),
	KUNIT_CASE(encodes),
	{ }
};

static struct kunit_suite decode_suite = {
	.name = "ea-dog-decode",
	.test_cases = decode_tests,
};

kunit_test_suite(decode_suite);
