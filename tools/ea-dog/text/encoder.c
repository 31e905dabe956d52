// SPDX-License-Identifier: GPL-2.0
/* From characters to the bytes that a display takes. */

#include <iconv.h>

#include "decoder.h"
#include "encoder.h"
#include "unicode/repertoire.h"

/*
 * The driver shows the user's glyphs for the bytes 0 to 7. An argument cannot hold a NUL, and a
 * terminal gives those bytes other meanings, so the first private-use characters stand for them.
 */
#define FIRST_GLYPH	0xe000

#define LAST_ASCII	0x7f
#define LAST_LATIN1	0xff
#define LAST_UNICODE	0x10ffff

#define UTF8_TAIL	0x80
#define UTF8_TAIL_BITS	6

size_t encode_utf8(wchar_t ch, char out[UTF8_LONGEST])
{
	static const u8 leads[UTF8_LONGEST] = { 0x00, 0xc0, 0xe0, 0xf0 };
	u32 bits = (u32)ch > LAST_UNICODE ? REPLACEMENT_CHARACTER : ch;
	size_t tails = (bits >= BIT(7)) + (bits >= BIT(11)) + (bits >= BIT(16));

	for (size_t i = tails; i; i--, bits >>= UTF8_TAIL_BITS)
		out[i] = UTF8_TAIL | (bits & (BIT(UTF8_TAIL_BITS) - 1));
	out[0] = leads[tails] | bits;
	return tails + 1;
}

/* Returns 0 where iconv cannot transliterate, as musl's cannot. */
static size_t transliterate(wchar_t ch, bool latin1, char out[ENCODED_MAX])
{
	static iconv_t to_ascii, to_latin1;
	iconv_t *converter = latin1 ? &to_latin1 : &to_ascii;
	size_t left = sizeof(ch), room = ENCODED_MAX;
	char *from = (char *)&ch;

	if (!*converter)
		*converter = iconv_open(latin1 ? "ISO-8859-1//TRANSLIT" : "ASCII//TRANSLIT",
					"WCHAR_T");
	if (*converter == (iconv_t)-1 || iconv(*converter, &from, &left, &out, &room) == (size_t)-1)
		return 0;
	return ENCODED_MAX - room;
}

/* The driver knows a plainer character for most of those that it can show. */
static char lookalike(wchar_t ch, wchar_t last)
{
	u16 plainer = ch > U16_MAX ? 0 : ea_dog_character(ch)->lookalike;

	if (plainer > last)
		plainer = ea_dog_character(plainer)->lookalike;
	return plainer && plainer <= last ? plainer : '?';
}

/*
 * Returns the number of bytes in @out, and sets @replaced if the encoding lacks the character. For
 * the encodings hd44780 and raw this gives ASCII, most of which has the same codes in every ROM.
 */
size_t encode(wchar_t ch, enum display_encoding encoding, char out[ENCODED_MAX], bool *replaced)
{
	wchar_t last = encoding == DISPLAY_LATIN1 ? LAST_LATIN1 : LAST_ASCII;
	size_t length;

	if (ch >= FIRST_GLYPH && ch < FIRST_GLYPH + DISPLAY_GLYPHS)
		ch -= FIRST_GLYPH;
	if (encoding == DISPLAY_UTF8)
		return encode_utf8(ch, out);

	out[0] = ch;
	if (ch <= last)
		return 1;

	*replaced = true;
	length = transliterate(ch, encoding == DISPLAY_LATIN1, out);
	if (!length)
		out[length++] = lookalike(ch, last);
	return length;
}
