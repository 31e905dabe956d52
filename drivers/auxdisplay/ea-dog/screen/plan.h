/* SPDX-License-Identifier: GPL-2.0 */
/* The choices that hold for a whole screen: its ROM, and the form of its letters. No I/O. */
#ifndef EA_DOG_PLAN_H
#define EA_DOG_PLAN_H

#include "screen/view.h"

/* The rows that stand still choose first, and those that scroll take what is left. */
enum ea_dog_group {
	EA_DOG_STILL,
	EA_DOG_SCROLLING,
	EA_DOG_GROUPS
};

/* For Greek and Cyrillic, from best to worst. Greek goes no further than capitals. */
enum ea_dog_form {
	EA_DOG_AS_WRITTEN,
	EA_DOG_IN_CAPITALS,
	EA_DOG_IN_LATIN,
	EA_DOG_FORMS
};

/* @form applies to Greek only if it is @greek_words, and not a few units or symbols. */
struct ea_dog_style {
	enum ea_dog_form form;
	bool greek_words;
};

struct ea_dog_plan {
	enum ea_dog_rom rom;
	struct ea_dog_style style[EA_DOG_GROUPS];
};

u16 ea_dog_restyle(const struct ea_dog_style *style, u16 ch);
void ea_dog_plan_make(struct ea_dog_plan *plan, const struct ea_dog_view *view,
		      const struct ea_dog_census *still, unsigned int room);

#endif
