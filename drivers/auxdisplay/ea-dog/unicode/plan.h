/* SPDX-License-Identifier: GPL-2.0 */
/* A plan says which ROM a frame uses, and which characters get a glyph slot or a fallback. */
#ifndef EA_DOG_UNICODE_PLAN_H
#define EA_DOG_UNICODE_PLAN_H

#include "screen/view.h"
#include "unicode/char-set.h"
#include "unicode/slots.h"

/*
 * Greek or Cyrillic text can need more glyph slots than there are. All of its letters then
 * fall back together, since a word that mixes scripts is harder to read. A later fallback
 * is a worse one.
 */
enum ea_dog_fallback {
	EA_DOG_NO_FALLBACK,
	EA_DOG_FALLBACK_CAPITALS,
	EA_DOG_FALLBACK_LATIN,		/* Cyrillic is transliterated, and Greek is in capitals. */
	EA_DOG_FALLBACKS
};

/* These are the ways in which a character can be shown wrongly, from the worst to the mildest. */
enum ea_dog_flaw {
	EA_DOG_FLAW_MIXED_SCRIPT,	/* It shows as a Latin letter among Cyrillic ones. */
	EA_DOG_FLAW_UNKNOWN,		/* It shows as a question mark. */
	EA_DOG_FLAW_LATIN,		/* It is transliterated, like the letters around it. */
	EA_DOG_FLAW_LOOKALIKE,		/* It shows as a plainer character, such as o for ő. */
	EA_DOG_FLAW_CAPITAL,		/* It shows as its capital. */
	EA_DOG_FLAWS
};

/* The cost of a plan is the number of different characters that have each flaw. */
struct ea_dog_cost {
	u8 count[EA_DOG_FLAWS];
};

/**
 * struct ea_dog_group_plan - the plan for either the static rows or the scrolling rows
 * @fallback: what is done to their Greek and Cyrillic letters
 * @greek_words: they have enough Greek letters to count as Greek words. If not, those
 *	letters are probably units, and keep their case: μA must not become ΜA.
 * @picks: the font's drawings that get a slot
 * @cost: what is shown wrongly
 */
struct ea_dog_group_plan {
	enum ea_dog_fallback fallback;
	bool greek_words;
	struct ea_dog_picks picks;
	struct ea_dog_cost cost;
};

/*
 * The static rows are planned first, and the scrolling rows carry on from that plan. So the
 * picks and the cost in @scrolling_rows are those of the whole frame.
 */
struct ea_dog_plan {
	enum ea_dog_rom rom;
	struct ea_dog_group_plan static_rows;
	struct ea_dog_group_plan scrolling_rows;
};

const struct ea_dog_character *ea_dog_apply_fallback(const struct ea_dog_group_plan *group,
						     const struct ea_dog_character *c);
void ea_dog_plan_make(struct ea_dog_plan *plan, const struct ea_dog_view *view,
		      const struct ea_dog_char_set *static_chars,
		      const struct ea_dog_char_set *scrolling_chars, unsigned int free_slots);
void ea_dog_plan_pick_visible(struct ea_dog_plan *plan, const struct ea_dog_char_set *visible);

#endif
