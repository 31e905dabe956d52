// SPDX-License-Identifier: GPL-2.0
/*
 * The characters whose fate the model knows: ASCII, and a few of each kind that the manual
 * names. The codes are model-labelled from the charts in the controllers' datasheets.
 */
#include "torture.h"

#define JOINER		0x200d
#define UNKNOWN		0x10348

const struct character repertoire[] = {
	/* ASCII that some ROM moves or lacks */
	{ '$', { 0xa2, '$', '$' }, 0, 0, 0 },
	{ '@', { 0xa0, '@', '@' }, 0, 0, 0 },
	{ '[', { 0xfa, '[', '[' }, 0, 0, 0 },
	{ ']', { 0xfc, ']', ']' }, 0, 0, 0 },
	{ '^', { 0x1d, '^', '^' }, 0, 0, 0 },
	{ '_', { 0xc4, '_', '_' }, 0, 0, 0 },
	{ '{', { 0xfd, '{', '{' }, 0, 0, 0 },
	{ '}', { 0xff, '}', '}' }, 0, 0, 0 },
	{ '\\', { 0xfb, '\\', DRAWN }, ANY_CODE, 0, 0 },
	{ '~', { 0xce, '~', DRAWN }, ANY_CODE, 0, 0 },
	{ '`', { DRAWN, '`', '`' }, ANY_CODE, 0, 0 },
	/* In every ROM */
	{ U'ä', { 0x7b, 0xe4, 0x84 }, 0, 0, 0 },
	{ U'ö', { 0x7c, 0xf6, 0x94 }, 0, 0, 0 },
	{ U'ü', { 0x7e, 0xfc, 0x81 }, 0, 0, 0 },
	{ U'é', { 0xa5, 0xe9, 0x82 }, 0, 0, 0 },
	{ U'Ø', { 0xab, 0xd8, 0xee }, 0, 0, 0 },
	{ U'£', { 0xa1, 0x14, 0xe5 }, 0, 0, 0 },
	/* In some */
	{ U'Č', { 0xf0, 0xa3, DRAWN }, 'C', 0, 0 },
	{ U'ë', { DRAWN, 0xeb, 0x89 }, 'e', 0, 0 },
	{ U'Ω', { 0xb5, DRAWN, 0x1e }, ANY_CODE, 0, 0 },
	{ U'→', { 0xdf, DRAWN, 0x7e }, ANY_CODE, 0, 0 },
	{ U'←', { 0xe1, DRAWN, 0x7f }, ANY_CODE, 0, 0 },
	{ U'¥', { 0xa3, DRAWN, 0x5c }, ANY_CODE, 0, 0 },
	{ U'♥', { 0x93, DRAWN, DRAWN }, '*', 0, 0 },
	{ U'ê', { 0xc7, 0xea, 0x88 }, 0, 0, 0 },
	{ U'ｶ', { '?', '?', 0xb6 }, 0, 0, 0 },
	{ U'ﾞ', { '?', '?', 0xde }, 0, 0, 0 },
	/* Cyrillic */
	{ U'А', { 'A', 0x80, 'A' }, 'A', 0, 0 },
	{ U'В', { 'B', 0x82, 'B' }, 'V', 0, 0 },
	{ U'Ж', { DRAWN, 0x86, DRAWN }, 'Z', 0, 0 },
	{ U'Я', { DRAWN, 0x9f, DRAWN }, 'A', 0, 0 },
	{ U'Є', { DRAWN, DRAWN, DRAWN }, 'E', 0, 0 },
	{ U'а', { 'a', 'a', 'a' }, 'a', U'А', 0 },
	{ U'в', { DRAWN, DRAWN, DRAWN }, 'v', U'В', 0 },
	{ U'ж', { DRAWN, DRAWN, DRAWN }, 'z', U'Ж', 0 },
	{ U'я', { DRAWN, DRAWN, DRAWN }, 'a', U'Я', 0 },
	{ U'є', { DRAWN, DRAWN, DRAWN }, 'e', U'Є', 0 },
	/* In none */
	{ U'ő', { DRAWN, DRAWN, DRAWN }, 'o', 0, 0 },
	{ U'ą', { DRAWN, DRAWN, DRAWN }, 'a', 0, 0 },
	{ U'ę', { DRAWN, DRAWN, DRAWN }, 'e', 0, 0 },
	{ U'ś', { DRAWN, DRAWN, DRAWN }, 's', 0, 0 },
	{ U'ż', { DRAWN, DRAWN, DRAWN }, 'z', 0, 0 },
	{ U'▂', { DRAWN, DRAWN, DRAWN }, ANY_CODE, 0, U'▃' },
	{ U'▃', { DRAWN, DRAWN, DRAWN }, ANY_CODE, 0, U'▂' },
	{ U'°', { DRAWN, DRAWN, DRAWN }, ANY_CODE, 0, 0 },
	{ U'中', { '?', '?', '?' }, 0, 0, 0 },
	{ UNKNOWN, { '?', '?', '?' }, 0, 0, 0 },
};

const unsigned int repertoire_size = ARRAY_SIZE(repertoire);

struct character look_up(__u32 unicode)
{
	for (unsigned int i = 0; i < repertoire_size; i++)
		if (repertoire[i].unicode == unicode)
			return repertoire[i];
	expect(unicode >= ' ' && unicode < '~', "the model does not know U+%04X", unicode);
	return (struct character){ unicode, { unicode, unicode, unicode }, 0, 0, 0 };
}

/* The letter itself if the accent is dropped. */
static __u32 with_accent(__u32 letter, __u32 accent)
{
	if (letter == 'e' && accent == 0x301)
		return U'é';
	if (letter == 'e' && accent == 0x302)
		return U'ê';
	if (letter == 'o' && accent == 0x30b)
		return U'ő';
	return letter;
}

static bool is_accent(__u32 unicode)
{
	return (unicode >= 0x300 && unicode < 0x370) || unicode == 0x20e3;
}

/* Among them a variation selector and a skin tone */
static bool is_invisible(__u32 unicode)
{
	return unicode == 0xfeff || unicode == 0x200b || unicode == 0xfe0f || unicode == 0x1f3fd;
}

static bool is_half_a_flag(__u32 unicode)
{
	return unicode >= 0x1f1e6 && unicode <= 0x1f1ff;
}

static bool is_picture(__u32 unicode)
{
	return (unicode >= 0x2190 && unicode < 0x2c00) || (unicode >= 0x1f300 && unicode < 0x1fb00);
}

/* Returns how many @cells a character takes. The caller keeps the speller's letter. */
unsigned int spell(struct speller *speller, __u32 unicode, __u32 cells[LONGEST_SPELLING])
{
	static const __u32 respelt[][1 + LONGEST_SPELLING] = {
		{ U'’', '\'' }, { U'–', '-' }, { 0xa0, ' ' }, { U'ế', U'ê' }, { U'ɓ', 'b' },
		{ U'ﬁ', 'f', 'i' }, { U'℃', U'°', 'C' }, { U'１', '1' }, { U'か', U'ｶ' },
		{ U'ガ', U'ｶ', U'ﾞ' }, { 0x3099, U'ﾞ' },
	};
	bool joined = is_picture(unicode) && speller->last == JOINER &&
		      is_picture(speller->last_but_one);
	bool flag = is_half_a_flag(unicode) && is_half_a_flag(speller->last);
	unsigned int count = 0;

	if (is_invisible(unicode))
		return 0;
	speller->last_but_one = speller->last;
	speller->last = flag ? 0 : unicode;
	if (is_accent(unicode) && speller->letter)
		*speller->letter = with_accent(*speller->letter, unicode);
	if (is_accent(unicode) || unicode == JOINER || joined || flag)
		return 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(respelt); i++)
		for (; respelt[i][0] == unicode && respelt[i][count + 1]; count++)
			cells[count] = respelt[i][count + 1];
	if (!count)
		cells[count++] = unicode >= 0x1f000 && !(unicode & RAW) ? UNKNOWN : unicode;
	return count;
}

/* The length of the first character: 0 if it is unfinished, -1 if it cannot become valid. */
int utf8_decode(const __u8 *bytes, size_t length, __u32 *unicode)
{
	__u8 lead = bytes[0];
	size_t needed = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
	/* Table 3-7 of the Unicode standard: no overlong form, surrogate, or excess */
	__u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	__u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	if ((lead >= 0x80 && lead < 0xc2) || lead > 0xf4)
		return -1;

	*unicode = needed == 1 ? lead : lead & (0x7f >> needed);
	for (size_t i = 1; i < needed; i++, low = 0x80, high = 0xbf) {
		if (i == length)
			return 0;
		if (bytes[i] < low || bytes[i] > high)
			return -1;
		*unicode = *unicode << 6 | (bytes[i] & 0x3f);
	}
	return needed;
}
