// SPDX-License-Identifier: GPL-2.0
/*
 * Choosing how to show a text whose characters are not all in the ROM. Each of the
 * controller's ROMs is tried with each fallback, and the pair that costs least is used.
 *
 * Nothing else on the glass may change when a row scrolls by a step. So the static rows get
 * their glyph slots first, and the ROM and the fallback are chosen for the whole text of the
 * scrolling rows, and not just for the part that is passing.
 */

#include <linux/bitops.h>

#include "unicode/plan.h"

/* A text with this many different small Greek letters is taken to have Greek words. */
#define EA_DOG_GREEK_WORDS	5

/* Return the character that replaces @c under the group's fallback, which may be @c itself. */
const struct ea_dog_character *ea_dog_apply_fallback(const struct ea_dog_group_plan *group,
						     const struct ea_dog_character *c)
{
	if (group->fallback == EA_DOG_NO_FALLBACK)
		return c;
	if (ea_dog_is_cyrillic(c->ch) && group->fallback == EA_DOG_FALLBACK_LATIN)
		return ea_dog_character(c->lookalike);
	if (ea_dog_is_cyrillic(c->ch) || (ea_dog_is_greek(c->ch) && group->greek_words))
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

/* The worst flaw decides, so any number of mild flaws costs less than a single worse one. */
static bool ea_dog_costs_less(const struct ea_dog_cost *a, const struct ea_dog_cost *b)
{
	for (enum ea_dog_flaw flaw = 0; flaw < EA_DOG_FLAWS; flaw++) {
		if (a->count[flaw] != b->count[flaw])
			return a->count[flaw] < b->count[flaw];
	}
	return false;
}

/* Give the character a slot if it needs one and one is free. Add any flaw to the group's cost. */
static void ea_dog_plan_char(struct ea_dog_group_plan *group, enum ea_dog_rom rom,
			     const struct ea_dog_character *written)
{
	const struct ea_dog_character *c = ea_dog_apply_fallback(group, written);
	u8 *count = group->cost.count;

	if (c != written)
		count[c->ch <= '~' ? EA_DOG_FLAW_LATIN : EA_DOG_FLAW_CAPITAL]++;
	if (ea_dog_pick(&group->picks, rom, c))
		return;

	if (ea_dog_is_cyrillic(written->ch))
		count[EA_DOG_FLAW_MIXED_SCRIPT]++;
	else
		count[c->lookalike ? EA_DOG_FLAW_LOOKALIKE : EA_DOG_FLAW_UNKNOWN]++;
}

/* Hand out the free slots to the characters of @set, by priority and then in reading order. */
static void ea_dog_plan_chars(struct ea_dog_group_plan *group, enum ea_dog_rom rom,
			      const struct ea_dog_char_set *set)
{
	unsigned int earlier_picks = group->picks.count;

	for (enum ea_dog_priority priority = 0; priority < EA_DOG_PRIORITIES; priority++) {
		for (unsigned int i = 0; i < set->count; i++) {
			const struct ea_dog_character *c = &ea_dog_repertoire[set->index[i]];

			if (ea_dog_slot_priority(c->ch) == priority)
				ea_dog_plan_char(group, rom, c);
		}
	}

	for (unsigned int i = 0; i < set->count; i++) {
		const struct ea_dog_character *c = &ea_dog_repertoire[set->index[i]];

		ea_dog_evict_similar_glyph(&group->picks, earlier_picks, rom,
					   ea_dog_apply_fallback(group, c));
	}
}

/* Add @set to @group with the cheapest fallback. Only the group's own and worse ones are tried. */
static void ea_dog_choose_fallback(struct ea_dog_group_plan *group, enum ea_dog_rom rom,
				   const struct ea_dog_char_set *set)
{
	const struct ea_dog_group_plan before = *group;

	ea_dog_plan_chars(group, rom, set);
	for (enum ea_dog_fallback next = before.fallback + 1; next < EA_DOG_FALLBACKS; next++) {
		struct ea_dog_group_plan tried = before;

		/* If @set has added nothing to the cost, no other fallback can do better. */
		if (!ea_dog_costs_less(&before.cost, &group->cost))
			return;

		tried.fallback = next;
		ea_dog_plan_chars(&tried, rom, set);
		if (ea_dog_costs_less(&tried.cost, &group->cost))
			*group = tried;
	}
}

static struct ea_dog_plan ea_dog_try_rom(enum ea_dog_rom rom, const struct ea_dog_view *view,
					 const struct ea_dog_char_set *static_chars,
					 const struct ea_dog_char_set *scrolling_chars,
					 unsigned int free_slots)
{
	unsigned int scrolling_cells = hweight8(view->scrolling) * view->model->columns;
	struct ea_dog_plan plan = { .rom = rom, .static_rows.picks.room = free_slots };

	plan.static_rows.greek_words = ea_dog_has_greek_words(static_chars);
	ea_dog_choose_fallback(&plan.static_rows, rom, static_chars);

	plan.scrolling_rows = plan.static_rows;
	plan.scrolling_rows.greek_words = ea_dog_has_greek_words(scrolling_chars);

	/* No fallback is needed if every scrolling cell can have its own slot, as on a DOGM081. */
	if (scrolling_cells > free_slots - plan.static_rows.picks.count)
		ea_dog_choose_fallback(&plan.scrolling_rows, rom, scrolling_chars);
	return plan;
}

/* @free_slots is the number of slots that the user's own glyphs leave for the font. */
void ea_dog_plan_make(struct ea_dog_plan *plan, const struct ea_dog_view *view,
		      const struct ea_dog_char_set *static_chars,
		      const struct ea_dog_char_set *scrolling_chars, unsigned int free_slots)
{
	const struct ea_dog_cost *cost = &plan->scrolling_rows.cost;
	static const struct ea_dog_cost no_cost;

	*plan = ea_dog_try_rom(view->mode.rom, view, static_chars, scrolling_chars, free_slots);

	/* A raw code would have another shape in another ROM, so it keeps the preferred one. */
	if (!view->model->controller->selects_rom || static_chars->rom_codes ||
	    scrolling_chars->rom_codes)
		return;

	for (enum ea_dog_rom rom = EA_DOG_ROM_A; rom <= EA_DOG_ROM_C; rom++) {
		struct ea_dog_plan other;

		if (rom == view->mode.rom || !ea_dog_costs_less(&no_cost, cost))
			continue;

		other = ea_dog_try_rom(rom, view, static_chars, scrolling_chars, free_slots);
		if (ea_dog_costs_less(&other.scrolling_rows.cost, cost))
			*plan = other;
	}
}

/*
 * The plan has picked drawings for the whole text of the scrolling rows, but one frame needs
 * slots only for the characters that are @visible in them. Pick again, for those alone.
 */
void ea_dog_plan_pick_visible(struct ea_dog_plan *plan, const struct ea_dog_char_set *visible)
{
	plan->scrolling_rows.picks = plan->static_rows.picks;
	ea_dog_plan_chars(&plan->scrolling_rows, plan->rom, visible);
}
