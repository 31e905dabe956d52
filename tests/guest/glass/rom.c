// SPDX-License-Identifier: GPL-2.0
/*
 * The character ROMs from code 10 up, model-labelled from the charts in the controllers'
 * datasheets. U+FFFD stands for dots that have no certain name in Unicode.
 */
#include "glass.h"

#define CHART_WIDTH	16

static const char *const rom_a[] = {
	/* 10 */ "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█",
	/* 20 */ " !\"#¤%&'()*+,-./",
	/* 30 */ "0123456789:;<=>?",
	/* 40 */ "¡ABCDEFGHIJKLMNO",
	/* 50 */ "PQRSTUVWXYZÄÖÑÜ§",
	/* 60 */ "¿abcdefghijklmno",
	/* 70 */ "pqrstuvwxyzäöñüà",
	/* 80 */ "⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ",
	/* 90 */ "♪♫🔔♥♦�「」“”()αεδ∞",
	/* a0 */ "@£$¥èéùìòÇ�Øø�Åå",
	/* b0 */ "Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ",
	/* c0 */ "ΓΛΠΥ_ÈÊêçğŞşİı~◇",
	/* d0 */ "�����ƒ�����₧□·↑→",
	/* e0 */ "↓←ÁÍÓÚÝáíóúýÔôŮů",
	/* f0 */ "ČĚŘŠŽčěřšž[\\]{¦}",
};

static const char *const rom_b[] = {
	/* 10 */ "▶◀⏫⏬£¿¡♪��✓     ",
	/* 20 */ " !\"#$%&'()*+,-./",
	/* 30 */ "0123456789:;<=>?",
	/* 40 */ "@ABCDEFGHIJKLMNO",
	/* 50 */ "PQRSTUVWXYZ[\\]^_",
	/* 60 */ "`abcdefghijklmno",
	/* 70 */ "pqrstuvwxyz{|}~�",
	/* 80 */ "АБВГДЕЖЗИЙКЛМНОП",
	/* 90 */ "РСТУФХЦЧШЩЪЫЬЭЮЯ",
	/* a0 */ "ĂĄĆČĎĚĘĞğıİłŃŇŐŘ",
	/* b0 */ "ŚŞşŠŢŤŮŰŹŻŽ     ",
	/* c0 */ "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
	/* d0 */ "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
	/* e0 */ "àáâãäåæçèéêëìíîï",
	/* f0 */ "ðñòóôõö÷øùúûüýþÿ",
};

/* Also the ST7036's */
static const char *const rom_c[] = {
	/* 10 */ "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
	/* 20 */ " !\"#$%&'()*+,-./",
	/* 30 */ "0123456789:;<=>?",
	/* 40 */ "@ABCDEFGHIJKLMNO",
	/* 50 */ "PQRSTUVWXYZ[¥]^_",
	/* 60 */ "`abcdefghijklmno",
	/* 70 */ "pqrstuvwxyz{|}→←",
	/* 80 */ "ÇüéâäàåçêëèïîìÄÅ",
	/* 90 */ "ÉæÆôöòûùÿÖÜñÑªº¿",
	/* a0 */ " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
	/* b0 */ "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
	/* c0 */ "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
	/* d0 */ "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
	/* e0 */ "áíóú¢£¥₧ƒ¡ÃãÕõØø",
	/* f0 */ "˙¨˚ˋ´½¼×÷≤≥«»≠√‾",
};

static const char *const *const charts[] = {
	[ROM_A] = rom_a, [ROM_B] = rom_b, [ROM_C] = rom_c, [ROM_ST7036] = rom_c,
};

/* Codes 08 to 0F, where the SSD1803A repeats the glyph slots */
static const char st7036_low[] = "←┌┐└┘·®©";
static const char slots[] = "⓿❶❷❸❹❺❻❼";

/* The glyph slot that @code shows, or -1. */
int glyph_slot(enum dogsim_rom rom, __u8 code)
{
	if (code >= (rom == ROM_ST7036 ? DOGSIM_GLYPHS : 2 * DOGSIM_GLYPHS))
		return -1;
	return code % DOGSIM_GLYPHS;
}

static const char *next_character(const char *utf8)
{
	do
		utf8++;
	while ((*utf8 & 0xc0) == 0x80);
	return utf8;
}

static char *append_nth(char *text, const char *utf8, unsigned int n)
{
	while (n--)
		utf8 = next_character(utf8);
	for (const char *end = next_character(utf8); utf8 < end;)
		*text++ = *utf8++;
	*text = '\0';
	return text;
}

/* Writes @code as UTF-8 at @text, and returns the new end. */
char *append_cell(char *text, enum dogsim_rom rom, __u8 code)
{
	if (glyph_slot(rom, code) >= 0)
		return append_nth(text, slots, glyph_slot(rom, code));
	if (code < CHART_WIDTH)
		return append_nth(text, st7036_low, code - DOGSIM_GLYPHS);
	return append_nth(text, charts[rom][code / CHART_WIDTH - 1], code % CHART_WIDTH);
}

void row_text(const struct dogsim_state *state, unsigned int row, char text[ROW_BYTES])
{
	for (unsigned int column = 0; column < state->columns; column++)
		text = append_cell(text, state->picture.rom, state->picture.cells[row][column]);
}
