// SPDX-License-Identifier: GPL-2.0
/* From bytes in any encoding to characters, through iconv. */

#include <err.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decoder.h"

/*
 * Returns the encoding of the user's locale, or NULL if that is UTF-8 or the C locale, which is
 * what a service gets. It also changes to a UTF-8 locale, so that wcwidth() knows every character.
 */
const char *decoder_adopt_locale(void)
{
	static char encoding[32];

	setlocale(LC_CTYPE, "");
	snprintf(encoding, sizeof(encoding), "%s", nl_langinfo(CODESET));
	if (!strcmp(encoding, "UTF-8"))
		return NULL;

	setlocale(LC_CTYPE, "C.UTF-8");
	/* glibc and musl have different names for the encoding of the C locale. */
	return strcmp(encoding, "ANSI_X3.4-1968") && strcmp(encoding, "ASCII") ? encoding : NULL;
}

bool decoder_knows(const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding);

	return converter != (iconv_t)-1 && !iconv_close(converter);
}

void decoder_open(struct decoder *decoder, const char *encoding)
{
	decoder->invalid = 0;
	decoder->iconv = iconv_open("WCHAR_T", encoding);
	if (decoder->iconv == (iconv_t)-1)
		errx(EXIT_FAILURE, "iconv lacks %s here; give the text in UTF-8", encoding);
}

/*
 * Decode @length @bytes, and return how many characters are in @out. Unless these bytes are the
 * @last, an unfinished character is moved to the start of @bytes, and @length is set to its length.
 */
size_t decoder_run(struct decoder *decoder, char *bytes, size_t *length, bool last, wchar_t *out)
{
	size_t room = DECODER_ROOM(*length) * sizeof(*out);
	char *from = bytes, *to = (char *)out;

	while (*length && iconv(decoder->iconv, &from, length, &to, &room) == (size_t)-1) {
		if ((errno == EINVAL && !last) || room < sizeof(*out))
			break;

		*(wchar_t *)to = REPLACEMENT_CHARACTER;
		to += sizeof(*out);
		room -= sizeof(*out);
		decoder->invalid++;
		/* Some of glibc's decoders have already passed the bad bytes. */
		if (*length) {
			from++;
			--*length;
		}
	}
	/*
	 * The decoder of an encoding with combining marks holds its last letter back until it is
	 * flushed.
	 */
	if (last)
		iconv(decoder->iconv, NULL, NULL, &to, &room);

	memmove(bytes, from, *length);
	return (wchar_t *)to - out;
}

void decoder_close(struct decoder *decoder)
{
	iconv_close(decoder->iconv);
}

/* Decode @bytes that end with a whole character, and return how many characters are in @out. */
size_t decode_whole(const char *encoding, char *bytes, size_t length, wchar_t *out)
{
	struct decoder decoder;
	size_t count;

	decoder_open(&decoder, encoding);
	count = decoder_run(&decoder, bytes, &length, true, out);
	decoder_close(&decoder);
	if (decoder.invalid)
		warn_of_invalid(encoding);
	return count;
}

/* This warns only once, because an input may have no end. */
void warn_of_invalid(const char *encoding)
{
	static bool said;

	if (!said)
		warnx("some of the text is not %s, and shows as '?'; name its --encoding",
		      encoding);
	said = true;
}
