// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the lines of an input that are in UTF-16 or UTF-32
 *
 * These wide encodings must be known before the input can be split into lines at all. A line is
 * wide if it starts with a byte-order mark, if it follows a wide line, or if every second byte
 * looks like the high byte of a letter. None of that is proof: noise on a serial line can start
 * with the two bytes of a mark, and a NUL is also the user's glyph 0. So a guess is announced, and
 * a wide encoding is given up at a line that reads as other text and ends in a plain newline.
 */

#include <ctype.h>
#include <err.h>
#include <stdint.h>
#include <string.h>
#include <sys/param.h>

#include "bytes.h"
#include "decoder.h"
#include "guess.h"
#include "wide.h"

/* In UTF-16 the high bytes of Latin, Greek and Cyrillic letters are below this. */
#define ALPHABETIC_PAGES	5
/* A guess of UTF-16 looks no further ahead than this. */
#define GUESS_BYTES		256
/*
 * Chinese in UTF-16 can look like a newline and some ASCII by chance. At the start of a line, that
 * is unlikely to go on for this many bytes.
 */
#define PLAIN_BYTES_AT_START	5
/* Within a line it has more places to start, so there it takes this many bytes. */
#define PLAIN_BYTES		16
/* This many bytes before the end of an input say whether its last newline is a plain one. */
#define LAST_BYTES		4

#define FIRST_HIGH_SURROGATE	0xd800
#define LAST_HIGH_SURROGATE	0xdbff

struct wide_form {
	const char *encoding;
	const char *mark;
	size_t unit;
	bool big_endian;
};

enum { UTF32LE, UTF32BE, UTF16LE, UTF16BE, FORMS };

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
static const struct wide_form forms[FORMS] = {
	[UTF32LE] = { "UTF-32LE", "\xff\xfe\0\0", 4, false },
	[UTF32BE] = { "UTF-32BE", "\0\0\xfe\xff", 4, true },
	[UTF16LE] = { "UTF-16LE", "\xff\xfe", 2, false },
	[UTF16BE] = { "UTF-16BE", "\xfe\xff", 2, true },
};

/* The input may change between encodings without end, so this is said only once. */
void wide_announce(const struct wide_detector *detector)
{
	static bool said;

	if (!said)
		warnx("the input is taken for %s; name its --encoding to be sure",
		      detector->form->encoding);
	said = true;
}

static void announce_end(const struct wide_form *form)
{
	static bool said;

	if (!said)
		warnx("the input is no longer read as %s; if that is wrong, name its --encoding",
		      form->encoding);
	said = true;
}

static uint32_t unit_at(const struct wide_form *form, const char *bytes)
{
	uint32_t value = 0;

	for (size_t i = 0; i < form->unit; i++)
		value = value << 8 | (uint8_t)bytes[form->big_endian ? i : form->unit - 1 - i];
	return value;
}

static const struct wide_form *marked_form(const char *bytes, size_t length)
{
	for (const struct wide_form *form = forms; form < forms + FORMS; form++) {
		if (length >= form->unit && !memcmp(bytes, form->mark, form->unit))
			return form;
	}
	return NULL;
}

static const char *skip_mark(const struct wide_form *form, const char *bytes, size_t length)
{
	return marked_form(bytes, length) == form ? bytes + form->unit : bytes;
}

bool wide_has_mark(const char *bytes, size_t length)
{
	return marked_form(bytes, length);
}

static bool may_become_mark(const char *bytes, size_t length)
{
	for (const struct wide_form *form = forms; form < forms + FORMS; form++) {
		if (length < form->unit && !memcmp(bytes, form->mark, length))
			return true;
	}
	return false;
}

/* The user's glyphs may stand in every second byte too, but then the other bytes make no words. */
static bool has_utf16_words(const struct wide_form *form, const char *bytes, size_t length)
{
	size_t low_pages = 0, low_codes = 0, letters = 0;
	uint32_t previous = UINT32_MAX;

	for (size_t i = 0; i + form->unit <= length; i += form->unit) {
		uint32_t unit = unit_at(form, bytes + i), page = unit >> 8, code = unit & 0xff;

		low_pages += page < ALPHABETIC_PAGES;
		low_codes += code < ALPHABETIC_PAGES;
		if (!page)
			letters += isalnum(code) || (!form->big_endian && code == '\n');
		else if (page < ALPHABETIC_PAGES && page == previous >> 8)
			letters += unit != previous;
		previous = unit;
	}
	return low_pages > length / 4 && low_pages > 2 * low_codes + 1 && letters >= 2;
}

/* Returns whether a NUL is among the high bytes, and at least half of those fit an alphabet. */
static bool has_high_bytes(const struct wide_form *form, const char *bytes, size_t length)
{
	size_t low_pages = 0;
	bool nul = false;

	for (size_t i = !form->big_endian; i < length; i += form->unit) {
		low_pages += (uint8_t)bytes[i] < ALPHABETIC_PAGES;
		nul |= !bytes[i];
	}
	return nul && low_pages >= length / 4;
}

/* Returns whether the line at @bytes, which has no mark, looks like this @form of UTF-16. */
static bool looks_like(const struct wide_form *form, const char *bytes, size_t length)
{
	const char *newline = memchr(bytes, '\n', length);
	size_t at = newline ? (size_t)(newline - bytes) : length;

	if (!has_high_bytes(form, bytes, MIN(at + 2, length)))
		return false;
	if (!newline && length % 2)
		return false;

	/* The first newline must be the low byte of a unit, and text must not follow it at once. */
	if (newline && at % 2 != form->big_endian)
		return false;
	if (newline && !form->big_endian && (at + 1 == length || isprint((uint8_t)newline[1])))
		return false;
	if (newline && form->big_endian && isprint((uint8_t)newline[-1]))
		return false;

	return has_utf16_words(form, bytes, length);
}

/* A slow sender may have come only halfway through the first character, line or line end. */
static bool may_become_utf16(const char *bytes, size_t length)
{
	const char *end = bytes + length, *line_end = find_line_end(bytes, end);

	if (line_end == end)
		return length < GUESS_BYTES && (length == 1 || memchr(bytes, 0, length));
	return line_end + 1 == end && has_utf16_words(&forms[UTF16LE], bytes, length - 1);
}

/* Set the form of the line that starts at @bytes. Returns false if it is too early to tell. */
static bool choose_form(struct wide_detector *detector, const char *bytes, size_t length,
			enum input_state state)
{
	const struct wide_form *marked = marked_form(bytes, length);

	if (state != INPUT_ENDED && may_become_mark(bytes, length))
		return false;
	/* Where iconv was built without wide encodings, a mark must not end the program. */
	if (marked && decoder_knows(marked->encoding)) {
		detector->form = marked;
		detector->confirmed = false;
	}
	if (detector->form)
		return true;

	if (state == INPUT_FLOWS && may_become_utf16(bytes, length))
		return false;

	for (int i = UTF16LE; i <= UTF16BE && !detector->form; i++) {
		if (looks_like(&forms[i], bytes, MIN(length, GUESS_BYTES)) &&
		    decoder_knows(forms[i].encoding)) {
			detector->form = &forms[i];
			wide_announce(detector);
		}
	}
	return true;
}

/*
 * If one of the last bytes could be a letter's high byte, a final newline is probably half of a
 * wide one, and so does not count.
 */
static bool ends_in_plain_line_end(const char *start, const char *end)
{
	if (end - start < 2 || !is_line_end(end[-1]))
		return false;

	for (const char *at = end - MIN(end - start, LAST_BYTES); at < end; at++) {
		if ((uint8_t)*at < ALPHABETIC_PAGES)
			return false;
	}
	return true;
}

/* Returns whether these bytes, which have no wide line end, have the plain ones of other text. */
static bool has_plain_lines(const struct wide_detector *detector, const char *bytes, size_t length)
{
	const struct wide_form *form = detector->form;
	const char *end = bytes + length, *start = skip_mark(form, bytes, length), *line_end;

	/*
	 * After a wide line end, bytes that are whole units and not UTF-8 are probably wide too.
	 * But in the little-endian forms, no letter that a glass can show ends in a newline's byte.
	 */
	if (detector->confirmed && length % form->unit == 0 && !is_plain_utf8(start, end))
		return ends_in_plain_line_end(start, end) &&
		       (!form->big_endian || end - start >= PLAIN_BYTES_AT_START);

	if (ends_in_plain_line_end(start, end))
		return true;

	line_end = find_line_end(start, end);
	return end - line_end >= (line_end == start ? PLAIN_BYTES_AT_START : PLAIN_BYTES) &&
	       is_plain_utf8(line_end, end);
}

/* Kana in UTF-16 reads as ASCII too, but then a NUL follows the line end as its second half. */
static bool starts_with_plain_line(const char *bytes, size_t length)
{
	const char *end = bytes + length, *line_end = find_line_end(bytes, end);

	return line_end + 1 < end && line_end[1] && line_end + 1 - bytes >= PLAIN_BYTES_AT_START &&
	       is_plain_utf8(bytes, line_end);
}

/* Returns the length of the complete wide lines at @bytes, up to one that has another encoding. */
static size_t wide_lines_length(const struct wide_form *form, const char *bytes, size_t length)
{
	size_t lines = 0;

	for (size_t i = 0; i + form->unit <= length; i += form->unit) {
		uint32_t unit = unit_at(form, bytes + i);

		if (unit != '\n' && unit != '\r')
			continue;

		lines = i + form->unit;
		if (marked_form(bytes + lines, length - lines) ||
		    starts_with_plain_line(bytes + lines, length - lines))
			break;
	}
	return lines;
}

/* Returns the length of the whole characters at the start of @bytes. */
static size_t whole_characters(const struct wide_form *form, const char *bytes, size_t length)
{
	uint32_t last;

	length -= length % form->unit;
	last = length ? unit_at(form, bytes + length - form->unit) : 0;
	if (last >= FIRST_HIGH_SURROGATE && last <= LAST_HIGH_SURROGATE)
		length -= form->unit;
	return length;
}

/* Returns whether a mark that no wide line end has confirmed may as well have been noise. */
static bool mark_is_doubtful(const struct wide_form *form, const char *bytes, size_t length)
{
	const char *start = skip_mark(form, bytes, length), *end = bytes + length;

	return find_line_end(start, end) < end || (start < end && is_plain_utf8(start, end));
}

/* As wide_next_span(). This may find that the text is not wide after all, and then returns 0. */
static size_t wide_span(struct wide_detector *detector, const char *bytes, size_t length,
			enum input_state state)
{
	const struct wide_form *form = detector->form;
	bool plain = !detector->inside_line && starts_with_plain_line(bytes, length);
	size_t span = plain ? 0 : wide_lines_length(form, bytes, length);

	if (span) {
		detector->confirmed = true;
		detector->inside_line = false;
		return span;
	}
	if (!plain && state == INPUT_FLOWS)
		return 0;

	if (plain || has_plain_lines(detector, bytes, length)) {
		announce_end(form);
		*detector = (struct wide_detector){ .inside_line = true };
		return 0;
	}

	span = state == INPUT_ENDED ? length : whole_characters(form, bytes, length);
	if (!detector->confirmed && mark_is_doubtful(form, bytes, span))
		wide_announce(detector);
	detector->inside_line |= span;
	return span;
}

/* Only a line with a NUL or a mark is taken for wide, so the lines before it need no look. */
static size_t narrow_span(struct wide_detector *detector, const char *bytes, size_t length)
{
	const char *end = bytes + length, *suspect = end, *line_end = find_line_end(bytes, end);
	const char *stop;

	suspect = memchr(bytes, 0, suspect - bytes) ?: suspect;
	suspect = memchr(bytes, 0xfe, suspect - bytes) ?: suspect;
	suspect = memchr(bytes, 0xff, suspect - bytes) ?: suspect;

	/* A NUL after a newline may be its second half, so that line is left for the next span. */
	stop = suspect == end ? end : MAX(suspect - 1, bytes);
	while (suspect < end && stop > bytes && !is_line_end(stop[-1]))
		stop--;
	if (stop == bytes)
		stop = MIN(line_end + 1, end);

	detector->inside_line = !is_line_end(stop[-1]);
	return stop - bytes;
}

/**
 * wide_next_span() - take the bytes at the start of an input that are in one encoding
 * @detector: what the earlier bytes have shown
 * @bytes: the bytes that have not been taken yet
 * @length: their number
 * @state: whether more will come
 * @encoding: is set to the span's wide encoding, or to NULL for text in bytes
 *
 * Return: the length of the span. With 0, the caller keeps the bytes until more have come or the
 * input has paused. A wide span holds whole characters, so it can be decoded by itself.
 */
size_t wide_next_span(struct wide_detector *detector, const char *bytes, size_t length,
		      enum input_state state, const char **encoding)
{
	size_t span = 0;

	if (!length || (!detector->inside_line && !choose_form(detector, bytes, length, state)))
		return 0;

	if (detector->form)
		span = wide_span(detector, bytes, length, state);
	*encoding = detector->form ? detector->form->encoding : NULL;
	return detector->form ? span : narrow_span(detector, bytes, length);
}
