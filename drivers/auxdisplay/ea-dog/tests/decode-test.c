// SPDX-License-Identifier: GPL-2.0
/* Bytes to cells. */

#include <kunit/test.h>

#include "charset/unicode.h"
#include "screen/decode.h"

#define RAW EA_DOG_RAW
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
	{ "the one astral character of a ROM", EA_DOG_UTF8, "🔔", { EA_DOG_BELL } },
	{ "any other astral character", EA_DOG_UTF8, "😀", { EA_DOG_REPLACEMENT } },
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
	{ "a glyph", EA_DOG_UTF8, "\x07", { RAW(7) } },
	{ "control characters", EA_DOG_UTF8, "\t\f\033\x7f", { ' ', '?', '?', '?' } },
	{ "Latin-1", EA_DOG_LATIN1, "\xc3\xa4\x80", { 0xc3, 0xa4, RAW(0x80) } },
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

static void stops_at_the_end_of_the_room(struct kunit *test)
{
	u16 cells[3] = { };

	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "ae\xcc\x81", 4, cells, 2), 2);
	KUNIT_EXPECT_EQ(test, ea_dog_decode_row(EA_DOG_UTF8, "abcd", 4, cells, 2), 3);
	KUNIT_EXPECT_EQ(test, cells[2], 0);
}

static void encodes(struct kunit *test)
{
	static const u16 cells[] = { 0x7f, 0x80, 0x7ff, 0x800, 0xffff, EA_DOG_BELL };
	u8 text[ARRAY_SIZE(cells) * EA_DOG_UTF8_MAX] = { };
	size_t length = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(cells); i++)
		length += ea_dog_encode(cells[i], text + length);
	KUNIT_EXPECT_STREQ(test, (char *)text, "\x7f\xc2\x80\xdf\xbf\xe0\xa0\x80\xef\xbf\xbf🔔");
}

static struct kunit_case decode_tests[] = {
	KUNIT_CASE_PARAM(decodes, decode_gen_params),
	KUNIT_CASE(stops_at_the_end_of_the_room),
	KUNIT_CASE(encodes),
	{ }
};

static struct kunit_suite decode_suite = {
	.name = "ea-dog-decode",
	.test_cases = decode_tests,
};

kunit_test_suite(decode_suite);
