// SPDX-License-Identifier: GPL-2.0
/* Random input with the structure of real input. Until it is mutated, the model can follow it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "torture.h"

void add(struct bytes *to, const char *format, ...)
{
	char text[DOGSIM_LINE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	for (const char *at = text; *at; at++)
		add_byte(to, *at);
}

void add_byte(struct bytes *to, unsigned int byte)
{
	if (to->length < sizeof(to->data))
		to->data[to->length++] = byte;
}

void add_utf8(struct bytes *to, __u32 unicode)
{
	int more = (unicode >= 0x80) + (unicode >= 0x800) + (unicode >= 0x10000);

	add_byte(to, (more ? 0xff80 >> more : 0) | unicode >> 6 * more);
	while (more--)
		add_byte(to, 0x80 | (unicode >> 6 * more & 0x3f));
}

/* It starts with a letter, so that it cannot finish what came before. */
void add_broken_utf8(struct bytes *to, const char *after)
{
	static const char *const broken[] = {
		"\x80", "\xbf\xbf", "\xff", "\xf8\x88\x80\x80\x80",		/* no lead */
		"\xc0\xaf", "\xe0\x80\xaf", "\xf0\x8f\xbf\xbf",			/* overlong */
		"\xed\xa0\x80", "\xf4\x90\x80\x80",				/* no character */
		"\xdf", "\xe2\x86", "\xf0\x90\x8d", "\xc3\xc3\xa4", "\xe2\x86\xe2",	/* cut */
	};

	add(to, "%c%s%s", 'A' + below(26), PICK(broken), after);
}

static void add_character(struct bytes *to)
{
	static const char *const respelt[] = {
		"e\u0301", "o\u030b", "7\u0301", "\ufeff", "\u200b", "’", "–", "\u00a0", "ế",
		"e\u0323\u0302", "ɓ", "ﬁ", "℃", "１", "ガ", "か\u3099", "🇩🇪",
		"👩\U0001f3fd\u200d🚀", "♥\ufe0f\u200d🩹", "1\ufe0f\u20e3",
	};
	static const __u8 controls[] = { 0x0b, 0x0e, 0x10, 0x1f, 0x7f };
	static const __u8 hd44780_codes[] = {
		0x0f, 0x5c, 0x7e, 0x90, 0xb6, 0xde, 0xdf, 0xe1, 0xed, 0xef, 0xf4, 0xf5,
	};
	__u32 unicode = repertoire[below(repertoire_size)].unicode;
	unsigned int kind = below(20);

	if (kind < 9)
		add_byte(to, one_in(2) ? 'a' + below(26) : ' ' + below(64));
	else if (kind == 9)
		add_byte(to, one_in(2) ? below(DOGSIM_GLYPHS) : PICK(controls));
	else if (model.encoding == ROM_CODES)
		add_byte(to, 0x40 + below(0xc0));
	else if (model.encoding == HD44780)
		add_byte(to, PICK(hd44780_codes));
	else if (model.encoding == LATIN1)
		add_byte(to, unicode <= 0xff ? unicode : 'A' + below(26));
	else if (kind < 12)
		add(to, "%s", PICK(respelt));
	else if (kind > 12 || !one_in(3))
		add_utf8(to, unicode);
	else
		add_broken_utf8(to, ".");
}

void add_row(struct bytes *to, unsigned int length)
{
	while (length--)
		add_character(to);
}

void add_glyph_definition(struct bytes *to, unsigned int slots)
{
	unsigned int digits = one_in(2) ? 16 : below(20);

	add(to, "\e[LG%c", slots && !one_in(10) ? '0' + (int)below(slots) : "89/a;"[below(5)]);
	while (digits--)
		add_byte(to, one_in(40) ? 'z' : "0123456789abcdefABCDEF"[below(22)]);
	add_byte(to, ';');
}

static void add_move(struct bytes *to)
{
	static const char *const huge[] = {
		"255", "2147483647", "2147483648", "4294967295", "4294967296", "4294967297",
		"9223372036854775808", "18446744073709551615", "18446744073709551617",
	};
	unsigned int x = below(model.module->columns + 2), y = below(model.module->rows + 1);

	if (one_in(10))
		add(to, "\e[L%c%s;", "xy"[below(2)], PICK(huge));
	else if (one_in(4))
		add(to, one_in(2) ? "\e[Lx%u;" : "\e[Ly%u;", one_in(2) ? x : y);
	else
		add(to, "\e[Lx%uy%u;", x, y);
}

/* A few characters, or one control character or escape. Only @slots glyphs get defined. */
void add_lcd_operation(struct bytes *to, unsigned int slots)
{
	static const char *const moves[] = {
		"\n", "\n", "\r", "\b", "\t", "\e[H", "\e[Ll", "\e[Lr", "\e[Lk", "\e[Ly0;",
		"\r\n", "\r\r\n", "\r\e[m\e[K\n",
	};
	static const char *const broken[] = {
		"\e", "\e[", "\e[L", "\e[Lz", "\e[31m", "\e\e[H", "\e[Lx;", "\e[Lx1", "\e[Lxy1;",
		"\e[Lx-1;", "\e[Lx1y;", "\e[LG", "\e[2", "\e[Lx1x2y0;", "\e[1;1H", "\e[?25l",
		"\e(B\e[m", "\e[m\017", "\e[J", "\e[3J", "\e7", "\ec",
	};
	static const char *const clears[] = { "\f", "\e[2J", "\e[H\e[J" };
	unsigned int kind = below(100);

	if (kind < 45) {
		add_row(to, 1 + below(6));
	} else if (kind < 60) {
		/* These also end a character that was cut short. */
		if (model.encoding == UTF8 && one_in(5))
			add_broken_utf8(to, PICK(moves));
		else
			add(to, "%s", PICK(moves));
	} else if (kind < 72) {
		add_move(to);
	} else if (kind < 88) {
		add(to, "\e[L%c", one_in(30) ? 'd' : "DDDCcBb+-FffNnLRLR"[below(18)]);
	} else if (kind < 94) {
		add_glyph_definition(to, slots);
	} else if (kind < 97) {
		add(to, "%s", PICK(broken));
	} else if (kind < 99) {
		add(to, "%s", PICK(clears));
	} else if (one_in(4)) {
		add(to, "\e[L*");
	}
}

/* For the sysfs files and linedisp: with the escapes of terminals, of which some stay in view. */
void add_plain_row(struct bytes *to, unsigned int length)
{
	static const char *const escapes[] = {
		"\e[m", "\e[0;1;32m", "\e[38:5:208m", "\e[K", "\e[2K", "\e(B\e[m", "\e[m\017",
		"\e[?25l", "\e]8;;file:///a\a", "\e]8;;\e\\", "\e[2J", "\e[1;1H", "\e[3.",
	};

	while (length--) {
		if (one_in(12))
			add(to, "%s", PICK(escapes));
		add_character(to);
	}
}

/* For text or a row's file. Now and then it has too many rows, or one at the limit of length. */
void add_text(struct bytes *to, unsigned int most_rows)
{
	static const char *const endings[] = {
		"\n", "\n", "\r\n", "\r", "\x20\x20\n", "\t\n", "\r\e[m\n",
	};
	unsigned int rows = 1 + below(most_rows) + one_in(8);

	while (rows--) {
		if (one_in(20))
			for (unsigned int count = 255 + below(3); count; count--)
				add_byte(to, '0' + count % 10);
		else
			add_plain_row(to, below(model.module->columns + 4));
		if (rows || !to->length || one_in(2))
			add(to, "%s", PICK(endings));
	}
	if (one_in(8))
		add(to, "\n\n\n\n");
}

/* Changes, drops or repeats bytes, or cuts the input short. It never becomes empty. */
void mutate(struct bytes *input)
{
	static const __u8 telling[] = {
		0, '\n', '\r', '\e', ';', ' ', '-', 0x80, 0xcc, 0xf4, 0xff,
	};

	for (unsigned int count = 1 + below(3); count && input->length > 1; count--) {
		size_t at = below(input->length), span = 1 + below(input->length - at);

		switch (below(5)) {
		case 0:
			input->data[at] ^= BIT(below(8));
			break;
		case 1:
			input->data[at] = PICK(telling);
			break;
		case 2:
			memmove(input->data + at, input->data + at + 1, --input->length - at);
			break;
		case 3:
			for (size_t n = 0, total = one_in(20) ? PAGE : span; n < total; n++)
				add_byte(input, input->data[at + n % span]);
			break;
		default:
			input->length = at + 1;
		}
	}
}

/* A good value for a file that this display has. */
const char *pick_setting(const char **file)
{
	static const char *const encodings[] = {
		"utf8", "utf8", "utf8", "utf8", "latin1", "raw", "hd44780",
	};
	static const char *const roms[] = { "a", "b", "c" };
	static const char *const endings[] = { "message", "keep", "off" };
	static char number[20], glyph[8];
	unsigned int kind = below(10), layout = below(LAYOUTS);

	if (kind == 0) {
		*file = "encoding";
		return PICK(encodings);
	}
	if (kind == 1) {
		*file = "layout";
		return layout_names[model.module->layouts & BIT(layout) ? layout : NORMAL];
	}
	if (kind == 2 && model.module->ssd1803a) {
		*file = "rom";
		return PICK(roms);
	}
	if (kind == 3 && model.module->ssd1803a) {
		*file = "rotation";
		return one_in(2) ? "0" : "180";
	}
	if (kind == 4 && wiring.options & OPT_BACKLIGHT) {
		*file = "backlight";
		return one_in(2) ? "0" : "1";
	}
	if (kind == 5) {
		snprintf(glyph, sizeof(glyph), "glyph%u", below(DOGSIM_GLYPHS));
		snprintf(number, sizeof(number), "%08x%08X", below(~0U), below(~0U));
		*file = glyph;
		return number;
	}
	if (kind == 6) {
		*file = "enabled";
		return model.enabled && one_in(2) ? "0" : "1";
	}
	if (kind == 7) {
		*file = "at_shutdown";
		return PICK(endings);
	}
	if (kind == 8) {
		snprintf(number, sizeof(number), "%u %u %s", below(model.module->columns),
			 one_in(2) ? 0 : model_rows() - 1, one_in(2) ? "blink" : "underline");
		*file = "cursor";
		return one_in(3) ? "off" : number;
	}
	/* In this range every module stays readable. */
	*file = "contrast";
	snprintf(number, sizeof(number), "%u", 12 + below(24));
	return number;
}
