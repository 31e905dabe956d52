// SPDX-License-Identifier: GPL-2.0
/* The repertoire lists each character that a ROM or the font has, and the ways to show it. */

#include <kunit/visibility.h>
#include <linux/bsearch.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "unicode/repertoire.h"
#include "unicode/unicode.h"

struct ea_dog_case {
	u16 small;
	u16 capital;
};

#include "unicode/repertoire-tables.h"

/* Both kinds of entry begin with the character that they are sorted by. */
static int ea_dog_entry_cmp(const void *key, const void *entry)
{
	return *(const u16 *)key - *(const u16 *)entry;
}

const struct ea_dog_character *ea_dog_character(u16 ch)
{
	const struct ea_dog_character *found;

	/* The table starts with all of ASCII. */
	if (ch >= ' ' && ch <= '~')
		return &ea_dog_repertoire[ch - ' '];

	found = __inline_bsearch(&ch, ea_dog_repertoire, ARRAY_SIZE(ea_dog_repertoire),
				 sizeof(*found), ea_dog_entry_cmp);
	return found ?: &ea_dog_repertoire['?' - ' '];
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_character);

u16 ea_dog_capital(u16 ch)
{
	const struct ea_dog_case *found;

	found = __inline_bsearch(&ch, ea_dog_capitals, ARRAY_SIZE(ea_dog_capitals), sizeof(*found),
				 ea_dog_entry_cmp);
	return found ? found->capital : ch;
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_capital);
