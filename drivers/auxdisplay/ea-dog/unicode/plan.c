// SPDX-License-Identifier: GPL-2.0
/*
 * Each ROM is tried with each form of the letters, and the pair that loses least
 * is chosen. The rows that stand still take their glyph slots first. The rows that
 * scroll count with their whole text, so that no step changes the ROM or the form.
 */

#include <linux/bitops.h>

#include "unicode/plan.h"

/* A text with so many different small Greek letters is taken to have Greek words. */
#define EA_DOG_GREEK_WORDS	5

const struct ea_dog_character *ea_dog_restyle(const struct ea_dog_style *style,
					      const struct ea_dog_character *c)
{
	if (style->form == EA_DOG_AS_WRITTEN)
		return c;
	if (ea_dog_is_cyrillic(c->ch) && style->form == EA_DOG_IN_LATIN)
		return ea_dog_character(c->lookalike);
	if (ea_dog_is_cyrillic(c->ch) || (ea_dog_is_greek(c->ch) && style->greek_words))
		return ea_dog_character(ea_dog_capital(c->ch));
	return c;
}

static bool ea_dog_has_greek_words(const struct ea_dog_char_set *set)
{
	unsigned int letters = 0;

	for (unsigned int i = 0; i < set->count; i++) {
		u16 ch = ea_dog_repertoire[set->index[i]].ch;

		letters += ea_dog_is_greek(ch) && ea_dog_capital(ch) != ch;
	}
	return letters >= EA_DOG_GREEK_WORDS;
}

/* Any number of one flaw is better than a single worse one. */
static bool ea_dog_loses_less(const struct ea_dog_loss *a, const struct ea_dog_loss *b)
{
	for (enum ea_dog_flaw flaw = 0; flaw < EA_DOG_FLAWS; flaw++) {
		if (a->count[flaw] != b->count[flaw])
			return a->count[flaw] < b->count[flaw];
	}
	return false;
}

/* Losses only add up, so @after is worse than @before unless nothing more was lost. */
static bool ea_dog_lost_more(const struct ea_dog_loss *after, const struct ea_dog_loss *before)
{
	return ea_dog_loses_less(before, after);
}

/* Give the character a slot if it needs one and one is free, and count what it loses. */
static void ea_dog_place(struct ea_dog_style *style, enum ea_dog_rom rom,
			 const struct ea_dog_character *written)
{
	const struct ea_dog_character *c = ea_dog_restyle(style, written);
	u8 *count = style->loss.count;

	if (c != written)
		count[c->ch <= '~' ? EA_DOG_FLAW_LATIN : EA_DOG_FLAW_CAPITAL]++;
	if (ea_dog_pick(&style->picks, rom, c))
		return;

	if (ea_dog_is_cyrillic(written->ch))
		count[EA_DOG_FLAW_MIXED_SCRIPT]++;
	else
		count[c->lookalike ? EA_DOG_FLAW_LOOKALIKE : EA_DOG_FLAW_UNKNOWN]++;
}

/* Hand out the free slots to the characters of @set, by rank and then in reading order. */
static void ea_dog_place_all(struct ea_dog_style *style, enum ea_dog_rom rom,
			     const struct ea_dog_char_set *set)
{
	unsigned int first = style->picks.count;

	for (enum ea_dog_rank rank = 0; rank < EA_DOG_RANKS; rank++) {
		for (unsigned int i = 0; i < set->count; i++) {
			const struct ea_dog_character *c = &ea_dog_repertoire[set->index[i]];

			if (ea_dog_rank(c->ch) == rank)
				ea_dog_place(style, rom, c);
		}
	}
	for (unsigned int i = 0; i < set->count; i++)
		ea_dog_pick_instead(&style->picks, first, rom,
				    ea_dog_restyle(style, &ea_dog_repertoire[set->index[i]]));
}

/* Add @set to @style in the form that loses least, among the style's own and the worse ones. */
static void ea_dog_choose_form(struct ea_dog_style *style, enum ea_dog_rom rom,
			       const struct ea_dog_char_set *set)
{
	const struct ea_dog_style before = *style;

	ea_dog_place_all(style, rom, set);
	for (enum ea_dog_form form = before.form + 1; form < EA_DOG_FORMS; form++) {
		struct ea_dog_style tried = before;

		if (!ea_dog_lost_more(&style->loss, &before.loss))
			return;

		tried.form = form;
		ea_dog_place_all(&tried, rom, set);
		if (ea_dog_loses_less(&tried.loss, &style->loss))
			*style = tried;
	}
}

static struct ea_dog_plan ea_dog_try_rom(enum ea_dog_rom rom, const struct ea_dog_view *view,
					 const struct ea_dog_char_set *still,
					 const struct ea_dog_char_set *scrolling,
					 unsigned int free_slots)
{
	struct ea_dog_plan plan = { .rom = rom, .still.picks.room = free_slots };

	plan.still.greek_words = ea_dog_has_greek_words(still);
	ea_dog_choose_form(&plan.still, rom, still);

	plan.scrolling = plan.still;
	plan.scrolling.greek_words = ea_dog_has_greek_words(scrolling);
	/* Nothing is lost if there is a free slot for every scrolling cell, as on a DOGM081. */
	if (hweight8(view->scrolling) * view->model->columns > free_slots - plan.still.picks.count)
		ea_dog_choose_form(&plan.scrolling, rom, scrolling);
	return plan;
}

/* @free_slots is the number of slots that the user's own glyphs leave for the font. */
void ea_dog_plan_make(struct ea_dog_plan *plan, const struct ea_dog_view *view,
		      const struct ea_dog_char_set *still, const struct ea_dog_char_set *scrolling,
		      unsigned int free_slots)
{
	static const struct ea_dog_loss no_loss;

	*plan = ea_dog_try_rom(view->mode.rom, view, still, scrolling, free_slots);

	/* Raw codes mean the shapes of the preferred ROM, so they rule out the others. */
	if (!view->model->controller->selects_rom || still->rom_codes || scrolling->rom_codes)
		return;

	for (enum ea_dog_rom rom = EA_DOG_ROM_A; rom <= EA_DOG_ROM_C; rom++) {
		struct ea_dog_plan other;

		if (rom == view->mode.rom || !ea_dog_lost_more(&plan->scrolling.loss, &no_loss))
			continue;

		other = ea_dog_try_rom(rom, view, still, scrolling, free_slots);
		if (ea_dog_loses_less(&other.scrolling.loss, &plan->scrolling.loss))
			*plan = other;
	}
}

/* Of a scrolling text, only the part that is @in_view needs slots in this frame. */
void ea_dog_plan_fill_slots(struct ea_dog_plan *plan, const struct ea_dog_char_set *in_view)
{
	plan->scrolling.picks = plan->still.picks;
	ea_dog_place_all(&plan->scrolling, plan->rom, in_view);
}
