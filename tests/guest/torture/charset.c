// SPDX-License-Identifier: GPL-2.0
/*
 * The characters whose fate the model knows: ASCII, and a few of each kind that the manual
 * names. The codes are model-labelled from the charts in the controllers' datasheets.
 */
#include "torture.h"

const struct character repertoire[] = {
	/* ASCII that some ROM moves or lacks */
	{ '$', { 0xa2, '$', '$' }, 0 },
	{ '@', { 0xa0, '@', '@' }, 0 },
	{ '[', { 0xfa, '[', '[' }, 0 },
	{ ']', { 0xfc, ']', ']' }, 0 },
	{ '^', { 0x1d, '^', '^' }, 0 },
	{ '_', { 0xc4, '_', '_' }, 0 },
	{ '{', { 0xfd, '{', '{' }, 0 },
	{ '}', { 0xff, '}', '}' }, 0 },
	{ '\\', { 0xfb, '\\', DRAWN }, ANY_CODE },
	{ '~', { 0xce, '~', DRAWN }, ANY_CODE },
	{ '`', { DRAWN, '`', '`' }, ANY_CODE },
	/* In every ROM */
	{ U'ä', { 0x7b, 0xe4, 0x84 }, 0 },
	{ U'ö', { 0x7c, 0xf6, 0x94 }, 0 },
	{ U'ü', { 0x7e, 0xfc, 0x81 }, 0 },
	{ U'é', { 0xa5, 0xe9, 0x82 }, 0 },
	{ U'Ø', { 0xab, 0xd8, 0xee }, 0 },
	{ U'£', { 0xa1, 0x14, 0xe5 }, 0 },
	/* In some */
	{ U'Č', { 0xf0, 0xa3, DRAWN }, 'C' },
	{ U'ë', { DRAWN, 0xeb, 0x89 }, 'e' },
	{ U'Ω', { 0xb5, DRAWN, 0x1e }, ANY_CODE },
	{ U'→', { 0xdf, DRAWN, 0x7e }, ANY_CODE },
	{ U'Ж', { DRAWN, 0x86, DRAWN }, ANY_CODE },
	{ U'А', { 'A', 0x80, 'A' }, 0 },
	{ U'ｱ', { '?', '?', 0xb1 }, 0 },
	/* In none */
	{ U'ő', { DRAWN, DRAWN, DRAWN }, 'o' },
	{ U'ą', { DRAWN, DRAWN, DRAWN }, 'a' },
	{ U'ę', { DRAWN, DRAWN, DRAWN }, 'e' },
	{ U'ś', { DRAWN, DRAWN, DRAWN }, 's' },
	{ U'ż', { DRAWN, DRAWN, DRAWN }, 'z' },
	{ U'▂', { DRAWN, DRAWN, DRAWN }, ANY_CODE },
	{ U'▅', { DRAWN, DRAWN, DRAWN }, ANY_CODE },
	{ U'中', { '?', '?', '?' }, 0 },
	{ 0x10348, { '?', '?', '?' }, 0 },
	{ U'’', { '\'', '\'', '\'' }, 0 },
	{ U'–', { '-', '-', '-' }, 0 },
	{ 0x00a0, { ' ', ' ', ' ' }, 0 },
};

const unsigned int repertoire_size = ARRAY_SIZE(repertoire);

struct character look_up(__u32 unicode)
{
	for (unsigned int i = 0; i < repertoire_size; i++)
		if (repertoire[i].unicode == unicode)
			return repertoire[i];
	expect(unicode >= ' ' && unicode < '~', "the model does not know U+%04X", unicode);
	return (struct character){ unicode, { unicode, unicode, unicode }, 0 };
}

/* The letter itself if the accent is dropped. */
__u32 with_accent(__u32 letter, __u32 accent)
{
	if (letter == 'e' && accent == 0x301)
		return U'é';
	if (letter == 'o' && accent == 0x30b)
		return U'ő';
	return letter;
}

bool is_accent(__u32 unicode)
{
	return unicode >= 0x300 && unicode < 0x370;
}

bool is_invisible(__u32 unicode)
{
	return unicode == 0xfeff || unicode == 0x200b;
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
