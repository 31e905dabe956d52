// SPDX-License-Identifier: GPL-2.0
/* Mapping all of Unicode to the characters that a ROM or the font has. */

#include <kunit/visibility.h>
#include <linux/bsearch.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "unicode/unicode.h"

#define EA_DOG_FOLD_ROW		8
/*
 * A spelling is a replacement of several characters. The fold tables refer to one by this
 * number plus its index. That is in the private-use area, which no real replacement is.
 */
#define EA_DOG_FIRST_SPELLING	0xe000

/* The table of these is sorted by base, and then by mark. */
struct ea_dog_composition {
	u16 base;
	u16 mark;
	u16 ch;
};

/*
 * This holds the replacements for the characters from @row * EA_DOG_FOLD_ROW on. Each is
 * another character, a spelling, or 0 if the character stays. The table is sorted by row.
 */
struct ea_dog_fold_row {
	u16 row;
	u16 by[EA_DOG_FOLD_ROW];
};

/* A row whose replacements are all ASCII needs only a byte for each. */
struct ea_dog_ascii_row {
	u16 row;
	u8 by[EA_DOG_FOLD_ROW];
};

#include "unicode/unicode-tables.h"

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

/*
 * The voicing marks of kana are not listed, because the ROM shows them in a cell of their
 * own. Nor are the marks of scripts that cannot be shown at all.
 */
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
	case 0xfe20 ... 0xfe2f:		/* half marks */
		return true;
	default:
		return false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_is_combining);

static int ea_dog_composition_cmp(const void *key, const void *entry)
{
	const struct ea_dog_composition *a = key, *b = entry;

	return a->base == b->base ? a->mark - b->mark : a->base - b->base;
}

u16 ea_dog_compose(u16 base, u32 mark)
{
	const struct ea_dog_composition key = { base, mark }, *found;

	if (mark > U16_MAX)
		return base;

	found = bsearch(&key, ea_dog_compositions, ARRAY_SIZE(ea_dog_compositions), sizeof(key),
			ea_dog_composition_cmp);
	return found ? found->ch : base;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_compose);

/* Both kinds of row begin with their number. */
static int ea_dog_row_cmp(const void *key, const void *entry)
{
	return *(const int *)key - *(const u16 *)entry;
}

static u16 ea_dog_fold(u32 ch)
{
	const struct ea_dog_ascii_row *ascii;
	const struct ea_dog_fold_row *folds;
	int row = ch / EA_DOG_FOLD_ROW;

	folds = __inline_bsearch(&row, ea_dog_folds, ARRAY_SIZE(ea_dog_folds), sizeof(*folds),
				 ea_dog_row_cmp);
	if (folds)
		return folds->by[ch % EA_DOG_FOLD_ROW];

	ascii = __inline_bsearch(&row, ea_dog_ascii_folds, ARRAY_SIZE(ea_dog_ascii_folds),
				 sizeof(*ascii), ea_dog_row_cmp);
	return ascii ? ascii->by[ch % EA_DOG_FOLD_ROW] : 0;
}

unsigned int ea_dog_spell(u32 ch, u16 cells[EA_DOG_LONGEST_SPELLING])
{
	u16 by = ea_dog_fold(ch);
	unsigned int index = by - EA_DOG_FIRST_SPELLING;

	if (index < ARRAY_SIZE(ea_dog_spellings)) {
		const u16 *spelling = ea_dog_spellings[index];
		unsigned int count;

		for (count = 0; count < EA_DOG_LONGEST_SPELLING && spelling[count]; count++)
			cells[count] = spelling[count];
		return count;
	}

	if (by)
		cells[0] = by;
	else if (ch >= EA_DOG_FIRST_EMOJI && ch <= EA_DOG_LAST_EMOJI)
		cells[0] = EA_DOG_EMOJI(ch);
	else
		cells[0] = ch > U16_MAX ? EA_DOG_REPLACEMENT : ch;
	return 1;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_spell);
