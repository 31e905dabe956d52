// SPDX-License-Identifier: GPL-2.0
/* Finding the encoding of a text that comes without its name. */

#include <ctype.h>
#include <string.h>

#include "guess.h"

/* The high bytes of Latin, Greek and Cyrillic in UTF-16 are below this. */
#define ALPHABETIC_PAGES	5
#define UTF8_LONGEST		4

/*
 * The first bytes of UTF-8's commonest characters: Latin-1, Greek, Cyrillic, signs and emoji. In
 * Windows-1252 they are Â, Ã, Î, Ï, Ð, Ñ, â and ð, which hardly ever end a line.
 */
#define TELLING_LEADS		"\xc2\xc3\xce\xcf\xd0\xd1\xe2\xf0"
/* Those of Central European letters are Ä and Å, which end a word only among capitals. */
#define CAPITAL_LEADS		"\xc4\xc5"
/* Ü, Ý, Þ and ß before a quote pass for UTF-8 by chance, of scripts that no ROM has. */
#define CHANCE_LEADS		"\xdc\xdd\xde\xdf"

static const struct {
	const char *mark;
	size_t length;
	const char *encoding;
} byte_order_marks[] = {
	{ "\xef\xbb\xbf", 3, "UTF-8" },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
	{ }
};

/*
 * Whether the high bytes of UTF-16 are at offset @high of each pair. Bytes 0 to 7 are also the
 * user's glyphs, which may stand in every second place too, but then make no words.
 */
static bool is_utf16(const unsigned char *bytes, size_t length, int high)
{
	size_t low_pages = 0, low_codes = 0, letters = 0;

	/* That is a plain newline, which UTF-16 would give a high byte of 0. */
	if (bytes[length - 1] == '\n' && (high || bytes[length - 2]))
		return false;

	for (size_t i = 0; i < length; i += 2) {
		unsigned char page = bytes[i + high], code = bytes[i + !high];

		low_pages += page < ALPHABETIC_PAGES;
		low_codes += code < ALPHABETIC_PAGES;
		if (!page)
			letters += isalnum(code) || (high && code == '\n');
		else if (page < ALPHABETIC_PAGES && i && page == bytes[i + high - 2])
			letters += code != bytes[i + !high - 2];
	}
	return low_pages > length / 4 && low_pages > 2 * low_codes + 1 && letters >= 2;
}

/* The encoding that the bytes themselves give away, or NULL. */
const char *evident_encoding(const char *bytes, size_t length)
{
	for (int i = 0; byte_order_marks[i].mark; i++) {
		if (length >= byte_order_marks[i].length &&
		    !memcmp(bytes, byte_order_marks[i].mark, byte_order_marks[i].length))
			return byte_order_marks[i].encoding;
	}

	if (length % 2 || !memchr(bytes, 0, length))
		return NULL;
	if (is_utf16((const unsigned char *)bytes, length, 1))
		return "UTF-16LE";
	return is_utf16((const unsigned char *)bytes, length, 0) ? "UTF-16BE" : NULL;
}

/* What some bytes beyond ASCII are in UTF-8 */
enum piece {
	PIECE_CHARACTER,
	/* The start of a character at the end of a line, or its rest at the start of one */
	PIECE_CUT,
	PIECE_INVALID,
};

static bool is_tail(unsigned char byte)
{
	return (byte & 0xc0) == 0x80;
}

static bool ends_line(char byte)
{
	return byte == '\n' || byte == '\r';
}

/* The length of the character that @lead starts, or 0 if it starts none. */
static size_t whole_length(unsigned char lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : UTF8_LONGEST;
}

/* The piece at @at, which follows the byte @before and ends by @end. Sets its @length. */
static enum piece next_piece(char before, const char *at, const char *end, size_t *length)
{
	size_t whole = whole_length(*at), most = whole ?: is_tail(*at) ? UTF8_LONGEST - 1 : 1;

	for (*length = 1; *length < most && at + *length < end && is_tail(at[*length]); ++*length)
		;
	if (*length == whole)
		return PIECE_CHARACTER;
	if (whole)
		return at + *length == end || ends_line(at[*length]) ? PIECE_CUT : PIECE_INVALID;
	return is_tail(*at) && ends_line(before) ? PIECE_CUT : PIECE_INVALID;
}

/* Whether a piece that is cut would be unlikely as Windows-1252, as "café" would not. */
static bool can_only_be_cut(unsigned char before, char lead, size_t length)
{
	return strchr(TELLING_LEADS, lead) || (strchr(CAPITAL_LEADS, lead) && !isupper(before)) ||
	       (length > 1 && !is_tail(lead) && !isalpha(before));
}

/* It may have a damaged byte or two, and lines that "cut -c" has ended inside a character. */
static bool is_utf8(const char *bytes, const char *end)
{
	size_t characters = 0, invalid = 0, doubtful = 0, length;

	for (const char *at = bytes; at < end; at += length) {
		char before = at == bytes ? '\n' : at[-1];

		length = 1;
		if (isascii(*at))
			continue;

		switch (next_piece(before, at, end, &length)) {
		case PIECE_CHARACTER:
			characters += !strchr(CHANCE_LEADS, *at);
			break;
		case PIECE_CUT:
			doubtful += !can_only_be_cut(before, *at, length);
			break;
		case PIECE_INVALID:
			invalid++;
		}
	}
	return characters ? invalid <= characters : !invalid && !doubtful;
}

/* Returns whether the text is UTF-8. If so, drops the parts of characters at its lines' ends. */
bool mend_utf8(char *bytes, size_t *length)
{
	char *to = bytes, *end = bytes + *length, before = '\n';
	size_t piece;

	if (!is_utf8(bytes, end))
		return false;

	for (const char *at = bytes; at < end; at += piece) {
		bool cut;

		piece = 1;
		cut = !isascii(*at) && next_piece(before, at, end, &piece) == PIECE_CUT;
		before = at[piece - 1];
		if (!cut)
			to = (char *)memmove(to, at, piece) + piece;
	}
	*length = to - bytes;
	return true;
}
