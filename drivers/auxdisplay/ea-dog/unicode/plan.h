/* SPDX-License-Identifier: GPL-2.0 */
/* The choice of a screen's ROM, of the form of its letters, and of what gets a glyph slot. */
#ifndef EA_DOG_UNICODE_PLAN_H
#define EA_DOG_UNICODE_PLAN_H

#include "screen/view.h"
#include "unicode/char-set.h"
#include "unicode/slots.h"

/* The forms in which Greek and Cyrillic can be shown, from the best to the worst. */
enum ea_dog_form {
	EA_DOG_AS_WRITTEN,
	EA_DOG_IN_CAPITALS,
	EA_DOG_IN_LATIN,	/* This is for Cyrillic. Greek stays in capitals. */
	EA_DOG_FORMS
};

/* The ways in which a character can fall short, from the worst to the mildest. */
enum ea_dog_flaw {
	EA_DOG_FLAW_MIXED_SCRIPT,	/* A Latin letter stands among Cyrillic ones. */
	EA_DOG_FLAW_UNKNOWN,		/* It shows as a question mark. */
	EA_DOG_FLAW_LATIN,		/* It is transliterated, like the rest. */
	EA_DOG_FLAW_LOOKALIKE,		/* A plainer character stands in for it. */
	EA_DOG_FLAW_CAPITAL,		/* It shows as its capital. */
	EA_DOG_FLAWS
};

/* How many different characters have each flaw. */
struct ea_dog_loss {
	u8 count[EA_DOG_FLAWS];
};

/* How a group of rows is shown. */
struct ea_dog_style {
	enum ea_dog_form form;
	bool greek_words;		/* its Greek is words, not units, so the form applies */
	struct ea_dog_picks picks;
	struct ea_dog_loss loss;
};

/* The style of the scrolling rows includes the picks and the loss of the static ones. */
struct ea_dog_plan {
	enum ea_dog_rom rom;
	struct ea_dog_style still;
	struct ea_dog_style scrolling;
};

const struct ea_dog_character *ea_dog_restyle(const struct ea_dog_style *style,
					      const struct ea_dog_character *c);
void ea_dog_plan_make(struct ea_dog_plan *plan, const struct ea_dog_view *view,
		      const struct ea_dog_char_set *still, const struct ea_dog_char_set *scrolling,
		      unsigned int free_slots);
void ea_dog_plan_fill_slots(struct ea_dog_plan *plan, const struct ea_dog_char_set *in_view);

#endif
