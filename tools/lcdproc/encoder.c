// SPDX-License-Identifier: GPL-2.0
/*
 * The bytes that stand for a character in the encoding that a display is set to
 *
 * The file "encoding" applies to every writer of the display. If the plug-in switched it, even
 * for one write, another program's bytes could be misread. So the plug-in only reads it.
 */

#include "encoder.h"
#include "unicode/decode.h"
#include "unicode/repertoire.h"

static_assert(ENCODER_MAX_BYTES >= EA_DOG_UTF8_MAX, "any character must fit");

/* An ST7036 has only one ROM, and so no file "rom". */
static enum ea_dog_rom rom_named(const char *name)
{
	if (*name < 'a' || *name > 'c')
		return EA_DOG_ROM_ST7036;
	return EA_DOG_ROM_A + *name - 'a';
}

/* The user can change the encoding and the ROM at any time, so call this before each write. */
void encoder_load(struct encoder *encoder, const struct display *display)
{
	char value[DISPLAY_VALUE_SIZE];

	display_get(display, "rom", value);
	encoder->rom = rom_named(value);

	display_get(display, "encoding", value);
	if (!strcmp(value, "latin1"))
		encoder->encoding = DISPLAY_LATIN1;
	else if (!strcmp(value, "hd44780"))
		encoder->encoding = DISPLAY_HD44780;
	else if (!strcmp(value, "raw"))
		encoder->encoding = DISPLAY_RAW;
	else
		encoder->encoding = DISPLAY_UTF8;
}

/* Return the first byte that the driver's own decoder reads as @ch, or 0 if there is none. */
static u8 find_byte(enum ea_dog_encoding encoding, char16_t ch)
{
	for (int byte = ' '; byte <= UCHAR_MAX; byte++) {
		u16 cell;

		if (ea_dog_decode_row(encoding, &(u8){ byte }, 1, &cell, 1) == 1 && cell == ch)
			return byte;
	}
	return 0;
}

/* Codes up to CR are left out, because most of them pick the user's glyphs or end the row. */
static u8 find_rom_code(enum ea_dog_rom rom, char16_t ch)
{
	u8 code = ea_dog_character(ch)->code[rom];

	return code > '\r' ? code : 0;
}

/* Return how many @bytes stand for @ch, which is 0 if the encoding lacks it. */
size_t encoder_put(const struct encoder *encoder, char16_t ch, char bytes[ENCODER_MAX_BYTES])
{
	if (encoder->encoding == DISPLAY_UTF8)
		return ea_dog_encode(ch, (u8 *)bytes);

	if (ea_dog_is_universal(ch))
		bytes[0] = ch;
	else if (encoder->encoding == DISPLAY_RAW)
		bytes[0] = find_rom_code(encoder->rom, ch);
	else if (encoder->encoding == DISPLAY_LATIN1)
		bytes[0] = find_byte(EA_DOG_LATIN1, ch);
	else
		bytes[0] = find_byte(EA_DOG_HD44780, ch);
	return bytes[0] ? 1 : 0;
}

bool encoder_has(const struct encoder *encoder, char16_t ch)
{
	char bytes[ENCODER_MAX_BYTES];

	return encoder_put(encoder, ch, bytes);
}
