// SPDX-License-Identifier: GPL-2.0
/*
 * The choices that hold for a whole screen: its ROM, and the form of its letters.
 * They go by the whole text of a row that scrolls, so no step of it changes them.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "screen/plan.h"
#include "screen/slots.h"

/* What a reader loses with each distinct character. Any number of one is less than the next. */
#define EA_DOG_LOSS_CAPITAL	BIT_ULL(0)
#define EA_DOG_LOSS_LOOKALIKE	BIT_ULL(12)
#define EA_DOG_LOSS_LATIN	BIT_ULL(24)
#define EA_DOG_LOSS_UNKNOWN	BIT_ULL(36)
#define EA_DOG_UNREADABLE	U64_MAX

/* So many different small Greek letters are taken for words. */
#define EA_DOG_GREEK_WORDS	5

u16 ea_dog_restyle(const struct ea_dog_style *style, u16 ch)
{
	if (style->form == EA_DOG_AS_WRITTEN)
		return ch;
	if (ea_dog_is_greek(ch))
		return style->greek_words ? ea_dog_capital(ch) : ch;
	if (!ea_dog_is_cyrillic(ch))
		return ch;
	return style->form == EA_DOG_IN_LATIN ? ea_dog_character(ch)->lookalike :
						ea_dog_capital(ch);
}

static bool ea_dog_has_greek_words(const struct ea_dog_census *census)
{
	unsigned int at, letters = 0;

	for_each_set_bit(at, census->characters, EA_DOG_REPERTOIRE) {
		u16 ch = ea_dog_repertoire[at].ch;

		letters += ea_dog_is_greek(ch) && ea_dog_capital(ch) != ch;
	}
	return letters >= EA_DOG_GREEK_WORDS;
}

/* What is lost if @census is shown in @style. Adds to @picks. */
static u64 ea_dog_loss(const struct ea_dog_census *census, enum ea_dog_rom rom,
		       const struct ea_dog_style *style, struct ea_dog_picks *picks)
{
	unsigned int at;
	u64 loss = 0;

	for (enum ea_dog_rank rank = 0; rank < EA_DOG_RANKS; rank++) {
		for_each_set_bit(at, census->characters, EA_DOG_REPERTOIRE) {
			const struct ea_dog_character *c = &ea_dog_repertoire[at];
			u16 ch;

			if (ea_dog_rank(c->ch) != rank)
				continue;

			ch = ea_dog_restyle(style, c->ch);
			if (ch != c->ch) {
				loss += ch <= '~' ? EA_DOG_LOSS_LATIN : EA_DOG_LOSS_CAPITAL;
				c = ea_dog_character(ch);
			}

			if (ea_dog_pick(picks, rom, c))
				continue;
			if (rank == EA_DOG_RANK_CYRILLIC)
				return EA_DOG_UNREADABLE;
			loss += c->lookalike ? EA_DOG_LOSS_LOOKALIKE : EA_DOG_LOSS_UNKNOWN;
		}
	}
	return loss;
}

/* Choose the form that loses least, from @style's on. Returns its loss, and adds to @picks. */
static u64 ea_dog_choose_form(const struct ea_dog_census *census, enum ea_dog_rom rom,
			      struct ea_dog_style *style, struct ea_dog_picks *picks)
{
	const struct ea_dog_picks before = *picks;
	struct ea_dog_style tried = *style;
	u64 least = EA_DOG_UNREADABLE;

	for (; tried.form < EA_DOG_FORMS && least >= EA_DOG_LOSS_LOOKALIKE; tried.form++) {
		struct ea_dog_picks after = before;
		u64 loss = ea_dog_loss(census, rom, &tried, &after);

		if (loss < least) {
			least = loss;
			*style = tried;
			*picks = after;
		}
	}
	return least;
}

/* Choose the forms for @plan's ROM, and return what they lose. */
static u64 ea_dog_choose_forms(struct ea_dog_plan *plan, const struct ea_dog_view *view,
			       const struct ea_dog_census *still, unsigned int room)
{
	struct ea_dog_style *first = &plan->style[EA_DOG_STILL];
	struct ea_dog_style *second = &plan->style[EA_DOG_SCROLLING];
	struct ea_dog_picks picks = { .room = room };
	u64 loss;

	first->form = EA_DOG_AS_WRITTEN;
	loss = ea_dog_choose_form(still, plan->rom, first, &picks);

	/* On the narrowest glass there is a slot for every cell, whatever passes. */
	second->form = first->form;
	if (hweight8(view->scrolling) * view->model->columns <= room - picks.count)
		return loss;

	return loss + ea_dog_choose_form(&view->passing, plan->rom, second, &picks);
}

/* Plan for @view, whose other rows have @still in them, with @room slots for the font. */
void ea_dog_plan_make(struct ea_dog_plan *plan, const struct ea_dog_view *view,
		      const struct ea_dog_census *still, unsigned int room)
{
	struct ea_dog_plan other;
	u64 least;

	plan->rom = view->mode.rom;
	plan->style[EA_DOG_STILL].greek_words = ea_dog_has_greek_words(still);
	plan->style[EA_DOG_SCROLLING].greek_words = ea_dog_has_greek_words(&view->passing);
	least = ea_dog_choose_forms(plan, view, still, room);

	/* Raw codes refer to the preferred ROM. */
	if (!view->model->controller->selects_rom || still->rom_codes || view->passing.rom_codes)
		return;

	other = *plan;
	for (other.rom = EA_DOG_ROM_A; other.rom <= EA_DOG_ROM_C && least; other.rom++) {
		u64 loss;

		if (other.rom == view->mode.rom)
			continue;

		loss = ea_dog_choose_forms(&other, view, still, room);
		if (loss < least) {
			least = loss;
			*plan = other;
		}
	}
}
