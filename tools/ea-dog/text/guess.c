// SPDX-License-Identifier: GPL-2.0
/* Telling a line of UTF-8, even a damaged one, from a line in an older encoding. */

#include <ctype.h>
#include <string.h>

#include "bytes.h"
#include "encoder.h"
#include "escape.h"
#include "guess.h"

/*
 * These bytes start UTF-8's commonest characters: Latin-1, Greek, Cyrillic, signs and emoji.
 * In Windows-1252 they are Â, Ã, Î, Ï, Ð, Ñ, â and ð, which hardly ever end a line.
 * So a line that ends in one of them is UTF-8 that has been cut.
 */
#define COMMON_LEADS		"\xc2\xc3\xce\xcf\xd0\xd1\xe2\xf0"
/*
 * These bytes start Central European letters in UTF-8. In Windows-1252 they are Ä and Å,
 * which end a word only if it is all in capitals.
 */
#define CAPITAL_LEADS		"\xc4\xc5"
/*
 * In Windows-1252, Ü, Ý, Þ or ß before a closing quote happens to be valid UTF-8. It would be a
 * letter of a script that no ROM has, so it is no evidence for UTF-8.
 */
#define CHANCE_LEADS		"\xdc\xdd\xde\xdf"

/* A piece is a run of bytes beyond ASCII that belong together in UTF-8. */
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

/* Returns the length of the character that @lead starts, or 0 if it starts none. */
static size_t whole_length(unsigned char lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : UTF8_LONGEST;
}

/* Classify the piece at @at, which follows the byte @before, and set its @length. */
static enum piece next_piece(char before, const char *at, const char *end, size_t *length)
{
	size_t whole = whole_length(*at), most = whole ?: is_tail(*at) ? UTF8_LONGEST - 1 : 1;

	for (*length = 1; *length < most && at + *length < end && is_tail(at[*length]); ++*length)
		;
	if (*length == whole)
		return PIECE_CHARACTER;
	if (whole)
		return at + *length == end || is_line_end(at[*length]) ? PIECE_CUT : PIECE_INVALID;
	return is_tail(*at) && is_line_end(before) ? PIECE_CUT : PIECE_INVALID;
}

/*
 * Returns whether a piece that looks cut is unlikely to be Windows-1252. The last byte of "café"
 * looks like a cut character too, and for that this returns false.
 */
static bool can_only_be_cut(unsigned char before, char lead, size_t length)
{
	return strchr(COMMON_LEADS, lead) || (strchr(CAPITAL_LEADS, lead) && !isupper(before)) ||
	       (length > 1 && !is_tail(lead) && !isalpha(before));
}

/*
 * A line counts as UTF-8 even if it has a damaged byte or two, or if "cut -c" has ended it inside a
 * character.
 */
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

/* Returns whether the bytes are UTF-8 with no control characters but those of a coloured log. */
bool is_plain_utf8(const char *bytes, const char *end)
{
	size_t length;

	for (const char *at = bytes; at < end; at += length) {
		length = 1;
		if (isascii(*at) ? is_control(*at) && !isspace(*at) && *at != ESC :
				   next_piece(' ', at, end, &length) == PIECE_INVALID)
			return false;
	}
	return true;
}

/* Returns whether a line of valid UTF-8 is more likely Windows-1252; see CHANCE_LEADS. */
bool is_utf8_by_chance(const char *bytes, const char *end)
{
	bool found = false;

	for (const char *at = bytes; at < end; at++) {
		if (isascii(*at) || is_tail(*at))
			continue;
		if (!strchr(CHANCE_LEADS, *at) || at == bytes || !isalpha((unsigned char)at[-1]))
			return false;
		found = true;
	}
	return found;
}

/*
 * Returns whether the text is UTF-8. If it is, this drops any broken character at a line's start or
 * end.
 */
bool mend_utf8(char *bytes, size_t *length)
{
	char *to = bytes, *end = bytes + *length, before = '\n';
	size_t piece;

	if (is_utf8_by_chance(bytes, end) || !is_utf8(bytes, end))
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
