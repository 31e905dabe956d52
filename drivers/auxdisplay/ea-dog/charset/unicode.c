// SPDX-License-Identifier: GPL-2.0
/*
 * As much of Unicode as a display with one character to a cell needs
 *
 * The compositions are Unicode's canonical ones. Twins and look-alikes are a
 * matter of judgement, and model-labelled. Each table is sorted by its first
 * column.
 */

#include <kunit/visibility.h>
#include <linux/bsearch.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset/unicode.h"

enum ea_dog_mark {
	GRAVE = 0x0300,
	ACUTE = 0x0301,
	CIRCUMFLEX = 0x0302,
	TILDE = 0x0303,
	MACRON = 0x0304,
	BREVE = 0x0306,
	DOT = 0x0307,
	DIAERESIS = 0x0308,
	RING = 0x030a,
	DOUBLE_ACUTE = 0x030b,
	CARON = 0x030c,
	COMMA = 0x0326,
	CEDILLA = 0x0327,
	OGONEK = 0x0328,
	SLASH = 0x0338,
};

struct ea_dog_composition {
	u16 ch;
	u16 base;
	u16 mark;
};

struct ea_dog_substitute {
	u16 ch;
	u16 by;
};

/*
 * Every precomposed character in a ROM, the font or the tables below must be
 * here, or decomposed text would show differently.
 */
static const struct ea_dog_composition ea_dog_compositions[] = {
	{ 0x00c0, 'A', GRAVE }, { 0x00c1, 'A', ACUTE },				/* À Á */
	{ 0x00c2, 'A', CIRCUMFLEX }, { 0x00c3, 'A', TILDE },			/* Â Ã */
	{ 0x00c4, 'A', DIAERESIS }, { 0x00c5, 'A', RING },			/* Ä Å */
	{ 0x00c7, 'C', CEDILLA }, { 0x00c8, 'E', GRAVE },			/* Ç È */
	{ 0x00c9, 'E', ACUTE }, { 0x00ca, 'E', CIRCUMFLEX },			/* É Ê */
	{ 0x00cb, 'E', DIAERESIS }, { 0x00cc, 'I', GRAVE },			/* Ë Ì */
	{ 0x00cd, 'I', ACUTE }, { 0x00ce, 'I', CIRCUMFLEX },			/* Í Î */
	{ 0x00cf, 'I', DIAERESIS }, { 0x00d1, 'N', TILDE },			/* Ï Ñ */
	{ 0x00d2, 'O', GRAVE }, { 0x00d3, 'O', ACUTE },				/* Ò Ó */
	{ 0x00d4, 'O', CIRCUMFLEX }, { 0x00d5, 'O', TILDE },			/* Ô Õ */
	{ 0x00d6, 'O', DIAERESIS }, { 0x00d9, 'U', GRAVE },			/* Ö Ù */
	{ 0x00da, 'U', ACUTE }, { 0x00db, 'U', CIRCUMFLEX },			/* Ú Û */
	{ 0x00dc, 'U', DIAERESIS }, { 0x00dd, 'Y', ACUTE },			/* Ü Ý */
	{ 0x00e0, 'a', GRAVE }, { 0x00e1, 'a', ACUTE },				/* à á */
	{ 0x00e2, 'a', CIRCUMFLEX }, { 0x00e3, 'a', TILDE },			/* â ã */
	{ 0x00e4, 'a', DIAERESIS }, { 0x00e5, 'a', RING },			/* ä å */
	{ 0x00e7, 'c', CEDILLA }, { 0x00e8, 'e', GRAVE },			/* ç è */
	{ 0x00e9, 'e', ACUTE }, { 0x00ea, 'e', CIRCUMFLEX },			/* é ê */
	{ 0x00eb, 'e', DIAERESIS }, { 0x00ec, 'i', GRAVE },			/* ë ì */
	{ 0x00ed, 'i', ACUTE }, { 0x00ee, 'i', CIRCUMFLEX },			/* í î */
	{ 0x00ef, 'i', DIAERESIS }, { 0x00f1, 'n', TILDE },			/* ï ñ */
	{ 0x00f2, 'o', GRAVE }, { 0x00f3, 'o', ACUTE },				/* ò ó */
	{ 0x00f4, 'o', CIRCUMFLEX }, { 0x00f5, 'o', TILDE },			/* ô õ */
	{ 0x00f6, 'o', DIAERESIS }, { 0x00f9, 'u', GRAVE },			/* ö ù */
	{ 0x00fa, 'u', ACUTE }, { 0x00fb, 'u', CIRCUMFLEX },			/* ú û */
	{ 0x00fc, 'u', DIAERESIS }, { 0x00fd, 'y', ACUTE },			/* ü ý */
	{ 0x00ff, 'y', DIAERESIS }, { 0x0100, 'A', MACRON },			/* ÿ Ā */
	{ 0x0101, 'a', MACRON }, { 0x0102, 'A', BREVE },			/* ā Ă */
	{ 0x0103, 'a', BREVE }, { 0x0104, 'A', OGONEK },			/* ă Ą */
	{ 0x0105, 'a', OGONEK }, { 0x0106, 'C', ACUTE },			/* ą Ć */
	{ 0x0107, 'c', ACUTE }, { 0x0108, 'C', CIRCUMFLEX },			/* ć Ĉ */
	{ 0x0109, 'c', CIRCUMFLEX }, { 0x010a, 'C', DOT },			/* ĉ Ċ */
	{ 0x010b, 'c', DOT }, { 0x010c, 'C', CARON },				/* ċ Č */
	{ 0x010d, 'c', CARON }, { 0x010e, 'D', CARON },				/* č Ď */
	{ 0x010f, 'd', CARON }, { 0x0112, 'E', MACRON },			/* ď Ē */
	{ 0x0113, 'e', MACRON }, { 0x0114, 'E', BREVE },			/* ē Ĕ */
	{ 0x0115, 'e', BREVE }, { 0x0116, 'E', DOT },				/* ĕ Ė */
	{ 0x0117, 'e', DOT }, { 0x0118, 'E', OGONEK },				/* ė Ę */
	{ 0x0119, 'e', OGONEK }, { 0x011a, 'E', CARON },			/* ę Ě */
	{ 0x011b, 'e', CARON }, { 0x011c, 'G', CIRCUMFLEX },			/* ě Ĝ */
	{ 0x011d, 'g', CIRCUMFLEX }, { 0x011e, 'G', BREVE },			/* ĝ Ğ */
	{ 0x011f, 'g', BREVE }, { 0x0120, 'G', DOT },				/* ğ Ġ */
	{ 0x0121, 'g', DOT }, { 0x0122, 'G', CEDILLA },				/* ġ Ģ */
	{ 0x0123, 'g', CEDILLA }, { 0x0124, 'H', CIRCUMFLEX },			/* ģ Ĥ */
	{ 0x0125, 'h', CIRCUMFLEX }, { 0x0128, 'I', TILDE },			/* ĥ Ĩ */
	{ 0x0129, 'i', TILDE }, { 0x012a, 'I', MACRON },			/* ĩ Ī */
	{ 0x012b, 'i', MACRON }, { 0x012c, 'I', BREVE },			/* ī Ĭ */
	{ 0x012d, 'i', BREVE }, { 0x012e, 'I', OGONEK },			/* ĭ Į */
	{ 0x012f, 'i', OGONEK }, { 0x0130, 'I', DOT },				/* į İ */
	{ 0x0134, 'J', CIRCUMFLEX }, { 0x0135, 'j', CIRCUMFLEX },		/* Ĵ ĵ */
	{ 0x0136, 'K', CEDILLA }, { 0x0137, 'k', CEDILLA },			/* Ķ ķ */
	{ 0x0139, 'L', ACUTE }, { 0x013a, 'l', ACUTE },				/* Ĺ ĺ */
	{ 0x013b, 'L', CEDILLA }, { 0x013c, 'l', CEDILLA },			/* Ļ ļ */
	{ 0x013d, 'L', CARON }, { 0x013e, 'l', CARON },				/* Ľ ľ */
	{ 0x0143, 'N', ACUTE }, { 0x0144, 'n', ACUTE },				/* Ń ń */
	{ 0x0145, 'N', CEDILLA }, { 0x0146, 'n', CEDILLA },			/* Ņ ņ */
	{ 0x0147, 'N', CARON }, { 0x0148, 'n', CARON },				/* Ň ň */
	{ 0x014c, 'O', MACRON }, { 0x014d, 'o', MACRON },			/* Ō ō */
	{ 0x014e, 'O', BREVE }, { 0x014f, 'o', BREVE },				/* Ŏ ŏ */
	{ 0x0150, 'O', DOUBLE_ACUTE }, { 0x0151, 'o', DOUBLE_ACUTE },		/* Ő ő */
	{ 0x0154, 'R', ACUTE }, { 0x0155, 'r', ACUTE },				/* Ŕ ŕ */
	{ 0x0156, 'R', CEDILLA }, { 0x0157, 'r', CEDILLA },			/* Ŗ ŗ */
	{ 0x0158, 'R', CARON }, { 0x0159, 'r', CARON },				/* Ř ř */
	{ 0x015a, 'S', ACUTE }, { 0x015b, 's', ACUTE },				/* Ś ś */
	{ 0x015c, 'S', CIRCUMFLEX }, { 0x015d, 's', CIRCUMFLEX },		/* Ŝ ŝ */
	{ 0x015e, 'S', CEDILLA }, { 0x015f, 's', CEDILLA },			/* Ş ş */
	{ 0x0160, 'S', CARON }, { 0x0161, 's', CARON },				/* Š š */
	{ 0x0162, 'T', CEDILLA }, { 0x0163, 't', CEDILLA },			/* Ţ ţ */
	{ 0x0164, 'T', CARON }, { 0x0165, 't', CARON },				/* Ť ť */
	{ 0x0168, 'U', TILDE }, { 0x0169, 'u', TILDE },				/* Ũ ũ */
	{ 0x016a, 'U', MACRON }, { 0x016b, 'u', MACRON },			/* Ū ū */
	{ 0x016c, 'U', BREVE }, { 0x016d, 'u', BREVE },				/* Ŭ ŭ */
	{ 0x016e, 'U', RING }, { 0x016f, 'u', RING },				/* Ů ů */
	{ 0x0170, 'U', DOUBLE_ACUTE }, { 0x0171, 'u', DOUBLE_ACUTE },		/* Ű ű */
	{ 0x0172, 'U', OGONEK }, { 0x0173, 'u', OGONEK },			/* Ų ų */
	{ 0x0174, 'W', CIRCUMFLEX }, { 0x0175, 'w', CIRCUMFLEX },		/* Ŵ ŵ */
	{ 0x0176, 'Y', CIRCUMFLEX }, { 0x0177, 'y', CIRCUMFLEX },		/* Ŷ ŷ */
	{ 0x0178, 'Y', DIAERESIS }, { 0x0179, 'Z', ACUTE },			/* Ÿ Ź */
	{ 0x017a, 'z', ACUTE }, { 0x017b, 'Z', DOT },				/* ź Ż */
	{ 0x017c, 'z', DOT }, { 0x017d, 'Z', CARON },				/* ż Ž */
	{ 0x017e, 'z', CARON }, { 0x0218, 'S', COMMA },				/* ž Ș */
	{ 0x0219, 's', COMMA }, { 0x021a, 'T', COMMA },				/* ș Ț */
	{ 0x021b, 't', COMMA }, { 0x0386, 0x0391, ACUTE },			/* ț Ά */
	{ 0x0388, 0x0395, ACUTE }, { 0x0389, 0x0397, ACUTE },			/* Έ Ή */
	{ 0x038a, 0x0399, ACUTE }, { 0x038c, 0x039f, ACUTE },			/* Ί Ό */
	{ 0x038e, 0x03a5, ACUTE }, { 0x038f, 0x03a9, ACUTE },			/* Ύ Ώ */
	{ 0x0390, 0x03ca, ACUTE }, { 0x03aa, 0x0399, DIAERESIS },		/* ΐ Ϊ */
	{ 0x03ab, 0x03a5, DIAERESIS }, { 0x03ac, 0x03b1, ACUTE },		/* Ϋ ά */
	{ 0x03ad, 0x03b5, ACUTE }, { 0x03ae, 0x03b7, ACUTE },			/* έ ή */
	{ 0x03af, 0x03b9, ACUTE }, { 0x03b0, 0x03cb, ACUTE },			/* ί ΰ */
	{ 0x03ca, 0x03b9, DIAERESIS }, { 0x03cb, 0x03c5, DIAERESIS },		/* ϊ ϋ */
	{ 0x03cc, 0x03bf, ACUTE }, { 0x03cd, 0x03c5, ACUTE },			/* ό ύ */
	{ 0x03ce, 0x03c9, ACUTE }, { 0x0401, 0x0415, DIAERESIS },		/* ώ Ё */
	{ 0x0403, 0x0413, ACUTE }, { 0x0407, 0x0406, DIAERESIS },		/* Ѓ Ї */
	{ 0x040c, 0x041a, ACUTE }, { 0x040e, 0x0423, BREVE },			/* Ќ Ў */
	{ 0x0419, 0x0418, BREVE }, { 0x0439, 0x0438, BREVE },			/* Й й */
	{ 0x0451, 0x0435, DIAERESIS }, { 0x0453, 0x0433, ACUTE },		/* ё ѓ */
	{ 0x0457, 0x0456, DIAERESIS }, { 0x045c, 0x043a, ACUTE },		/* ї ќ */
	{ 0x045e, 0x0443, BREVE }, { 0x2260, '=', SLASH },			/* ў ≠ */
};

/* Two characters name each other where a ROM may have either one. */
static const struct ea_dog_substitute ea_dog_twins[] = {
	{ 0x00af, 0x203e }, { 0x0110, 0x00d0 }, { 0x0138, 0x043a },	/* ¯‾ ĐÐ ĸк */
	{ 0x0218, 0x015e }, { 0x0219, 0x015f }, { 0x021a, 0x0162 },	/* ȘŞ șş ȚŢ */
	{ 0x021b, 0x0163 }, { 0x02cb, '`' }, { 0x0386, 0x00c1 },	/* țţ ˋ ΆÁ */
	{ 0x0388, 0x00c9 }, { 0x038a, 0x00cd }, { 0x038c, 0x00d3 },	/* ΈÉ ΊÍ ΌÓ */
	{ 0x038e, 0x00dd }, { 0x0391, 'A' }, { 0x0392, 'B' },		/* ΎÝ Α Β */
	{ 0x0393, 0x0413 }, { 0x0395, 'E' }, { 0x0396, 'Z' },		/* ΓГ Ε Ζ */
	{ 0x0397, 'H' }, { 0x0399, 'I' }, { 0x039a, 'K' },		/* Η Ι Κ */
	{ 0x039c, 'M' }, { 0x039d, 'N' }, { 0x039f, 'O' },		/* Μ Ν Ο */
	{ 0x03a0, 0x041f }, { 0x03a1, 'P' }, { 0x03a4, 'T' },		/* ΠП Ρ Τ */
	{ 0x03a5, 'Y' }, { 0x03a6, 0x0424 }, { 0x03a7, 'X' },		/* Υ ΦФ Χ */
	{ 0x03aa, 0x00cf }, { 0x03ab, 0x0178 }, { 0x03ba, 0x043a },	/* ΪÏ ΫŸ κк */
	{ 0x03bc, 0x00b5 }, { 0x03bd, 'v' }, { 0x03bf, 'o' },		/* μµ ν ο */
	{ 0x03cc, 0x00f3 }, { 0x0401, 0x00cb }, { 0x0405, 'S' },	/* όó ЁË Ѕ */
	{ 0x0406, 'I' }, { 0x0407, 0x00cf }, { 0x0408, 'J' },		/* І ЇÏ Ј */
	{ 0x0410, 'A' }, { 0x0412, 'B' }, { 0x0413, 0x0393 },		/* А В ГΓ */
	{ 0x0415, 'E' }, { 0x041a, 'K' }, { 0x041c, 'M' },		/* Е К М */
	{ 0x041d, 'H' }, { 0x041e, 'O' }, { 0x041f, 0x03a0 },		/* Н О ПΠ */
	{ 0x0420, 'P' }, { 0x0421, 'C' }, { 0x0422, 'T' },		/* Р С Т */
	{ 0x0424, 0x03a6 }, { 0x0425, 'X' }, { 0x0430, 'a' },		/* ФΦ Х а */
	{ 0x0435, 'e' }, { 0x043e, 'o' }, { 0x0440, 'p' },		/* е о р */
	{ 0x0441, 'c' }, { 0x0443, 'y' }, { 0x0445, 'x' },		/* с у х */
	{ 0x0451, 0x00eb }, { 0x0455, 's' }, { 0x0456, 'i' },		/* ёë ѕ і */
	{ 0x0457, 0x00ef }, { 0x0458, 'j' }, { 0x203e, 0x00af },	/* їï ј ‾¯ */
	{ 0x2044, '/' }, { 0x2206, 0x0394 }, { 0x220f, 0x03a0 },	/* ⁄ ∆Δ ∏Π */
	{ 0x2211, 0x03a3 }, { 0x2219, 0x00b7 }, { 0x22c5, 0x00b7 },	/* ∑Σ ∙· ⋅· */
	{ 0x2500, '-' }, { 0x2502, '|' }, { 0x25ba, 0x25b6 },		/* ─ │ ►▶ */
	{ 0x25c4, 0x25c0 }, { 0x25c6, 0x2666 }, { 0x2714, 0x2713 },	/* ◄◀ ◆♦ ✔✓ */
	{ 0x2764, 0x2665 }, { 0x300c, 0xff62 }, { 0x300d, 0xff63 },	/* ❤♥ 「｢ 」｣ */
	{ 0xff62, 0x300c }, { 0xff63, 0x300d },				/* ｢「 ｣」 */
};

/*
 * A precomposed letter falls back to its base unless it is listed here. Small
 * Cyrillic letters go by way of their capitals, which ROM B has.
 */
static const struct ea_dog_substitute ea_dog_lookalikes[] = {
	{ 0x005c, '/' }, { 0x0060, '\'' }, { 0x007c, 0x00a6 },		/* \ ` |¦ */
	{ 0x007e, '-' }, { 0x00a1, '!' }, { 0x00a2, 'c' },		/* ~ ¡ ¢ */
	{ 0x00a3, 'L' }, { 0x00a4, '*' }, { 0x00a5, 'Y' },		/* £ ¤ ¥ */
	{ 0x00a6, ':' }, { 0x00a7, 'S' }, { 0x00a8, '"' },		/* ¦ § ¨ */
	{ 0x00a9, 'C' }, { 0x00aa, 'a' }, { 0x00ab, '<' },		/* © ª « */
	{ 0x00ac, '-' }, { 0x00ae, 'R' }, { 0x00af, '-' },		/* ¬ ® ¯ */
	{ 0x00b0, 0x02da }, { 0x00b1, '+' }, { 0x00b2, '2' },		/* °˚ ± ² */
	{ 0x00b3, '3' }, { 0x00b4, '\'' }, { 0x00b5, 'u' },		/* ³ ´ µ */
	{ 0x00b6, 'P' }, { 0x00b7, '.' }, { 0x00b8, ',' },		/* ¶ · ¸ */
	{ 0x00b9, '1' }, { 0x00ba, 'o' }, { 0x00bb, '>' },		/* ¹ º » */
	{ 0x00bc, '/' }, { 0x00bd, '/' }, { 0x00be, '/' },		/* ¼ ½ ¾ */
	{ 0x00c6, 'A' }, { 0x00d0, 'D' }, { 0x00d7, 'x' },		/* Æ Ð × */
	{ 0x00d8, 'O' }, { 0x00de, 'P' }, { 0x00df, 's' },		/* Ø Þ ß */
	{ 0x00e6, 'a' }, { 0x00f0, 'd' }, { 0x00f7, '/' },		/* æ ð ÷ */
	{ 0x00f8, 'o' }, { 0x00fe, 'p' }, { 0x0110, 'D' },		/* ø þ Đ */
	{ 0x0111, 'd' }, { 0x0126, 'H' }, { 0x0127, 'h' },		/* đ Ħ ħ */
	{ 0x0131, 'i' }, { 0x0132, 'Y' }, { 0x0133, 'y' },		/* ı Ĳ ĳ */
	{ 0x0138, 'k' }, { 0x013f, 'L' }, { 0x0140, 'l' },		/* ĸ Ŀ ŀ */
	{ 0x0141, 'L' }, { 0x0142, 'l' }, { 0x0149, 'n' },		/* Ł ł ŉ */
	{ 0x014a, 'N' }, { 0x014b, 'n' }, { 0x0152, 'O' },		/* Ŋ ŋ Œ */
	{ 0x0153, 'o' }, { 0x0166, 'T' }, { 0x0167, 't' },		/* œ Ŧ ŧ */
	{ 0x017f, 's' }, { 0x0192, 'f' }, { 0x02c6, '^' },		/* ſ ƒ ˆ */
	{ 0x02c7, '^' }, { 0x02cb, '\'' }, { 0x02d9, '\'' },		/* ˇ ˋ ˙ */
	{ 0x02da, 0x2070 }, { 0x02dc, '~' }, { 0x0393, 'G' },		/* ˚⁰ ˜ Γ */
	{ 0x0394, 'D' }, { 0x0398, 'O' }, { 0x039b, 'L' },		/* Δ Θ Λ */
	{ 0x039e, 'X' }, { 0x03a0, 'P' }, { 0x03a3, 'S' },		/* Ξ Π Σ */
	{ 0x03a6, 'F' }, { 0x03a8, 'Y' }, { 0x03a9, 'O' },		/* Φ Ψ Ω */
	{ 0x03b1, 'a' }, { 0x03b2, 'b' }, { 0x03b3, 'y' },		/* α β γ */
	{ 0x03b4, 'd' }, { 0x03b5, 'e' }, { 0x03b6, 'z' },		/* δ ε ζ */
	{ 0x03b7, 'n' }, { 0x03b8, 0x0398 }, { 0x03b9, 'i' },		/* η θΘ ι */
	{ 0x03ba, 'k' }, { 0x03bb, 0x039b }, { 0x03bc, 'u' },		/* κ λΛ μ */
	{ 0x03be, 0x039e }, { 0x03c0, 0x03a0 }, { 0x03c1, 'p' },	/* ξΞ πΠ ρ */
	{ 0x03c2, 's' }, { 0x03c3, 's' }, { 0x03c4, 't' },		/* ς σ τ */
	{ 0x03c5, 'u' }, { 0x03c6, 0x03a6 }, { 0x03c7, 'x' },		/* υ φΦ χ */
	{ 0x03c8, 0x03a8 }, { 0x03c9, 'w' }, { 0x0402, 'h' },		/* ψΨ ω Ђ */
	{ 0x0404, 'E' }, { 0x0409, 0x041b }, { 0x040a, 0x041d },	/* Є ЉЛ ЊН */
	{ 0x040b, 'h' }, { 0x040f, 'U' }, { 0x0411, 'B' },		/* Ћ Џ Б */
	{ 0x0413, 'G' }, { 0x0414, 'D' }, { 0x0416, 'X' },		/* Г Д Ж */
	{ 0x0417, '3' }, { 0x0418, 'U' }, { 0x041b, 'L' },		/* З И Л */
	{ 0x041f, 'n' }, { 0x0423, 'Y' }, { 0x0424, 'F' },		/* П У Ф */
	{ 0x0426, 'U' }, { 0x0427, '4' }, { 0x0428, 'W' },		/* Ц Ч Ш */
	{ 0x0429, 'W' }, { 0x042a, 'b' }, { 0x042b, 'Y' },		/* Щ Ъ Ы */
	{ 0x042c, 'b' }, { 0x042d, 'E' }, { 0x042e, 'U' },		/* Ь Э Ю */
	{ 0x042f, 'R' }, { 0x0431, 0x0411 }, { 0x0432, 0x0412 },	/* Я бБ вВ */
	{ 0x0433, 0x0413 }, { 0x0434, 0x0414 }, { 0x0436, 0x0416 },	/* гГ дД жЖ */
	{ 0x0437, 0x0417 }, { 0x0438, 0x0418 }, { 0x0439, 0x0419 },	/* зЗ иИ йЙ */
	{ 0x043a, 0x041a }, { 0x043b, 0x041b }, { 0x043c, 0x041c },	/* кК лЛ мМ */
	{ 0x043d, 0x041d }, { 0x043f, 0x041f }, { 0x0442, 0x0422 },	/* нН пП тТ */
	{ 0x0444, 0x0424 }, { 0x0446, 0x0426 }, { 0x0447, 0x0427 },	/* фФ цЦ чЧ */
	{ 0x0448, 0x0428 }, { 0x0449, 0x0429 }, { 0x044a, 0x042a },	/* шШ щЩ ъЪ */
	{ 0x044b, 0x042b }, { 0x044c, 0x042c }, { 0x044d, 0x042d },	/* ыЫ ьЬ эЭ */
	{ 0x044e, 0x042e }, { 0x044f, 0x042f }, { 0x0452, 'h' },	/* юЮ яЯ ђ */
	{ 0x0454, 'e' }, { 0x0459, 0x043b }, { 0x045a, 0x043d },	/* є љл њн */
	{ 0x045b, 'h' }, { 0x045f, 'u' }, { 0x0490, 0x0413 },		/* ћ џ ҐГ */
	{ 0x0491, 0x0433 }, { 0x1e9e, 0x00df }, { 0x2020, '+' },	/* ґг ẞß † */
	{ 0x2022, 0x00b7 }, { 0x2026, '.' }, { 0x2039, '<' },		/* •· … ‹ */
	{ 0x203a, '>' }, { 0x203e, '-' }, { 0x2070, 'o' },		/* › ‾ ⁰ */
	{ 0x2074, '4' }, { 0x2075, '5' }, { 0x2076, '6' },		/* ⁴ ⁵ ⁶ */
	{ 0x2077, '7' }, { 0x2078, '8' }, { 0x2079, '9' },		/* ⁷ ⁸ ⁹ */
	{ 0x20a7, 'P' }, { 0x20ac, 'E' }, { 0x2103, 'C' },		/* ₧ € ℃ */
	{ 0x2109, 'F' }, { 0x2116, 'N' }, { 0x2122, 'T' },		/* ℉ № ™ */
	{ 0x2190, '<' }, { 0x2191, '^' }, { 0x2192, '>' },		/* ← ↑ → */
	{ 0x2193, 'v' }, { 0x2194, '-' }, { 0x2195, '|' },		/* ↓ ↔ ↕ */
	{ 0x2196, '\\' }, { 0x2197, '/' }, { 0x2198, '\\' },		/* ↖ ↗ ↘ */
	{ 0x2199, '/' }, { 0x21b5, '<' }, { 0x2206, 'D' },		/* ↙ ↵ ∆ */
	{ 0x220f, 'P' }, { 0x2211, 'S' }, { 0x2219, '.' },		/* ∏ ∑ ∙ */
	{ 0x221a, 'V' }, { 0x2248, '~' }, { 0x2260, '#' },		/* √ ≈ ≠ */
	{ 0x2264, '<' }, { 0x2265, '>' }, { 0x22c5, '.' },		/* ≤ ≥ ⋅ */
	{ 0x23eb, 0x25b2 }, { 0x23ec, 0x25bc }, { 0x2502, '|' },	/* ⏫▲ ⏬▼ │ */
	{ 0x250c, '+' }, { 0x2510, '+' }, { 0x2514, '+' },		/* ┌ ┐ └ */
	{ 0x2518, '+' }, { 0x251c, '+' }, { 0x2524, '+' },		/* ┘ ├ ┤ */
	{ 0x252c, '+' }, { 0x2534, '+' }, { 0x253c, '+' },		/* ┬ ┴ ┼ */
	{ 0x2580, 0x203e }, { 0x2581, '_' }, { 0x2582, '_' },		/* ▀‾ ▁ ▂ */
	{ 0x2583, '_' }, { 0x2584, '=' }, { 0x2585, '=' },		/* ▃ ▄ ▅ */
	{ 0x2586, 0x2588 }, { 0x2587, 0x2588 }, { 0x2588, '#' },	/* ▆█ ▇█ █ */
	{ 0x2589, 0x2588 }, { 0x258a, 0x2588 }, { 0x258b, 0x2588 },	/* ▉█ ▊█ ▋█ */
	{ 0x258c, 0x2588 }, { 0x258d, '|' }, { 0x258e, '|' },		/* ▌█ ▍ ▎ */
	{ 0x258f, '|' }, { 0x2591, ':' }, { 0x2592, '#' },		/* ▏ ░ ▒ */
	{ 0x2593, 0x2588 }, { 0x25a0, '#' }, { 0x25a1, 'o' },		/* ▓█ ■ □ */
	{ 0x25b2, '^' }, { 0x25b6, '>' }, { 0x25ba, '>' },		/* ▲ ▶ ► */
	{ 0x25bc, 'v' }, { 0x25c0, '<' }, { 0x25c4, '<' },		/* ▼ ◀ ◄ */
	{ 0x25c6, '*' }, { 0x25c7, 'o' }, { 0x25cb, 'o' },		/* ◆ ◇ ○ */
	{ 0x25cf, '*' }, { 0x2665, '*' }, { 0x2666, '*' },		/* ● ♥ ♦ */
	{ 0x266a, '*' }, { 0x266b, 0x266a }, { 0x2713, 'v' },		/* ♪ ♫♪ ✓ */
	{ 0x2714, 'v' }, { 0x2717, 'x' }, { 0x2764, '*' },		/* ✔ ✗ ❤ */
	{ 0x300c, '[' }, { 0x300d, ']' }, { EA_DOG_BELL, '!' },		/* 「 」 bell */
	{ 0xff62, '[' }, { 0xff63, ']' },				/* ｢ ｣ */
};

/* Both kinds of entry begin with the character that they are sorted by. */
static int ea_dog_entry_cmp(const void *key, const void *entry)
{
	return *(const u16 *)key - *(const u16 *)entry;
}

bool ea_dog_is_invisible(u32 ch)
{
	switch (ch) {
	case 0x00ad:			/* soft hyphen */
	case 0x034f:			/* grapheme joiner */
	case 0x061c:			/* Arabic letter mark */
	case 0x115f ... 0x1160:		/* Hangul fillers */
	case 0x17b4 ... 0x17b5:		/* Khmer inherent vowels */
	case 0x180b ... 0x180f:		/* Mongolian selectors */
	case 0x200b ... 0x200f:		/* zero width, direction marks */
	case 0x202a ... 0x202e:		/* direction embeddings */
	case 0x2060 ... 0x206f:		/* word joiner, direction isolates */
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0xfeff:			/* byte-order mark */
	case 0xfff9 ... 0xfffb:		/* annotation controls */
	case 0x1f3fb ... 0x1f3ff:	/* emoji modifiers */
	case 0xe0000 ... 0xe0fff:	/* tags, more variation selectors */
		return true;
	default:
		return false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_is_invisible);

/* Marks of scripts that cannot be shown at all count as unknown characters. */
bool ea_dog_is_combining(u32 ch)
{
	switch (ch) {
	case 0x0300 ... 0x034e:		/* diacritics, around the grapheme joiner */
	case 0x0350 ... 0x036f:
	case 0x0483 ... 0x0489:		/* Cyrillic */
	case 0x1ab0 ... 0x1aff:		/* extended diacritics */
	case 0x1dc0 ... 0x1dff:		/* supplementary diacritics */
	case 0x20d0 ... 0x20ff:		/* marks for symbols */
	case 0x2de0 ... 0x2dff:		/* Cyrillic letters above */
	case 0x3099 ... 0x309a:		/* kana voicing */
	case 0xfe20 ... 0xfe2f:		/* half marks */
		return true;
	default:
		return false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_is_combining);

/* Decomposed text is too rare to deserve a second, differently sorted table. */
u16 ea_dog_compose(u16 base, u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ea_dog_compositions); i++) {
		const struct ea_dog_composition *c = &ea_dog_compositions[i];

		if (c->base == base && c->mark == mark)
			return c->ch;
	}

	return base;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_compose);

u16 ea_dog_plain(u16 ch)
{
	switch (ch) {
	case 0x00a0:			/* no-break space */
	case 0x1680:			/* Ogham space */
	case 0x2000 ... 0x200a:		/* spaces of set widths */
	case 0x202f:			/* narrow no-break space */
	case 0x205f:			/* mathematical space */
	case 0x3000:			/* ideographic space */
		return ' ';
	case 0x02b9:			/* modifier prime */
	case 0x02bc:			/* modifier apostrophe */
	case 0x2018 ... 0x201b:		/* single quotes */
	case 0x2032:			/* prime */
	case 0x2035:			/* reversed prime */
		return '\'';
	case 0x02ba:			/* modifier double prime */
	case 0x201c ... 0x201f:		/* double quotes */
	case 0x2033:			/* double prime */
	case 0x2036:			/* reversed double prime */
		return '"';
	case 0x2010 ... 0x2015:		/* hyphens and dashes */
	case 0x2212:			/* minus */
		return '-';
	case 0x037e:			/* Greek question mark */
		return ';';
	case 0x0387:			/* Greek ano teleia */
		return 0x00b7;
	case 0x2126:			/* ohm */
		return 0x03a9;
	case 0x212a:			/* kelvin */
		return 'K';
	case 0x212b:			/* angstrom */
		return 0x00c5;
	default:
		return ch;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_plain);

u16 ea_dog_twin(u16 ch)
{
	const struct ea_dog_substitute *twin;

	twin = bsearch(&ch, ea_dog_twins, ARRAY_SIZE(ea_dog_twins),
		       sizeof(*twin), ea_dog_entry_cmp);

	return twin ? twin->by : 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_twin);

u16 ea_dog_lookalike(u16 ch)
{
	const struct ea_dog_composition *composition;
	const struct ea_dog_substitute *lookalike;

	lookalike = bsearch(&ch, ea_dog_lookalikes, ARRAY_SIZE(ea_dog_lookalikes),
			    sizeof(*lookalike), ea_dog_entry_cmp);
	if (lookalike)
		return lookalike->by;

	composition = bsearch(&ch, ea_dog_compositions, ARRAY_SIZE(ea_dog_compositions),
			      sizeof(*composition), ea_dog_entry_cmp);

	return composition ? composition->base : 0;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_lookalike);
