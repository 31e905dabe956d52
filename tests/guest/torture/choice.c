// SPDX-License-Identifier: GPL-2.0
/* The reference model's choice of ROM, script and slots, from the manual's section on text. */
#include "torture.h"

#define CELLS	(DOGSIM_ROWS * DOGSIM_COLUMNS)

/* The manual's reasons for another ROM, the weightiest first */
enum flaw { QUESTION_MARKS, TRANSLITERATED, LOOKALIKES, IN_CAPITALS, FLAWS };

struct candidate {
	struct choice choice;
	unsigned int flaws[FLAWS];
};

/* The different characters in view, in reading order */
struct in_view {
	unsigned int count, user_slots;
	bool rom_codes;
	__u32 unicode[CELLS];
};

/* The slot that a ROM code shows, or -1. The SSD1803A repeats its slots at 08 to 0F. */
int slot_of(unsigned int code)
{
	return code < (model.module->ssd1803a ? 16 : 8) ? (int)code % DOGSIM_GLYPHS : -1;
}

static bool among(const __u32 *list, unsigned int count, __u32 unicode)
{
	while (count--)
		if (list[count] == unicode)
			return true;
	return false;
}

static bool is_drawn(const struct choice *choice, __u32 unicode)
{
	return among(choice->drawn, choice->count, unicode);
}

static bool is_cyrillic(__u32 unicode)
{
	return unicode >= U'Ѐ' && unicode <= U'ӿ';
}

static struct in_view look(void)
{
	unsigned int columns = model.module->columns;
	struct in_view view = { };

	for (unsigned int n = 0; n < model_rows() * columns; n++) {
		__u32 cell = model_cell(n / columns, n % columns);

		if (cell & RAW && slot_of(cell & ~RAW) >= 0)
			view.user_slots |= BIT(slot_of(cell & ~RAW));
		else if (cell & RAW)
			view.rom_codes |= cell != (RAW | ' ');
		else if (!among(view.unicode, view.count, cell))
			view.unicode[view.count++] = cell;
	}
	return view;
}

static struct character in_script(enum script script, __u32 unicode)
{
	struct character character = look_up(unicode);

	if (is_cyrillic(unicode) && script == BY_SOUND)
		return look_up(character.plain);
	return character.capital && script == CAPITALS ? look_up(character.capital) : character;
}

static void share_slots(struct choice *choice, const struct in_view *view)
{
	unsigned int spare = DOGSIM_GLYPHS - __builtin_popcount(view->user_slots);

	/* ASCII on the first pass, and Cyrillic on the second */
	for (unsigned int n = 0; n < 3 * view->count && choice->count < spare; n++) {
		struct character c = in_script(choice->script, view->unicode[n % view->count]);
		unsigned int pass = c.unicode < 0x80 ? 0 : is_cyrillic(c.unicode) ? 1 : 2;

		if (pass == n / view->count && c.code[choice->rom] == DRAWN &&
		    !is_drawn(choice, c.unicode))
			choice->drawn[choice->count++] = c.unicode;
	}

	for (unsigned int n = 0; n < view->count; n++) {
		struct character c = look_up(view->unicode[n]);

		if (c.plain != '*' || c.code[choice->rom] != DRAWN)
			continue;
		for (unsigned int i = 0; i < choice->count && !is_drawn(choice, c.unicode); i++)
			if (is_drawn(choice, look_up(choice->drawn[i]).near))
				choice->drawn[i] = c.unicode;
	}
}

/* Returns false if a Cyrillic letter cannot be shown this way. */
static bool weigh(struct candidate *candidate, const struct in_view *view)
{
	const struct choice *choice = &candidate->choice;
	enum flaw if_changed = choice->script == BY_SOUND ? TRANSLITERATED : IN_CAPITALS;

	for (unsigned int n = 0; n < view->count; n++) {
		struct character c = in_script(choice->script, view->unicode[n]);
		bool left_out = c.code[choice->rom] == DRAWN && !is_drawn(choice, c.unicode);

		if (left_out && is_cyrillic(c.unicode))
			return false;
		candidate->flaws[QUESTION_MARKS] += c.code[choice->rom] == '?';
		candidate->flaws[LOOKALIKES] += left_out;
		candidate->flaws[if_changed] |= c.unicode != view->unicode[n];
	}
	return true;
}

static bool is_better(const struct candidate *a, const struct candidate *b)
{
	for (enum flaw flaw = 0; flaw < FLAWS; flaw++)
		if (a->flaws[flaw] != b->flaws[flaw])
			return a->flaws[flaw] < b->flaws[flaw];
	return false;
}

struct choice choose(void)
{
	const unsigned int roms[] = { model.rom, ROM_A, ROM_B, ROM_C };
	struct candidate best = { .flaws = { ~0U } };
	struct in_view view = look();
	unsigned int count = model.module->ssd1803a && !view.rom_codes ? ARRAY_SIZE(roms) : 1;

	for (unsigned int n = 0; n < count * SCRIPTS; n++) {
		struct candidate candidate = { .choice = {
			.rom = roms[n / SCRIPTS],
			.script = n % SCRIPTS,
			.user_slots = view.user_slots,
		} };

		share_slots(&candidate.choice, &view);
		if (weigh(&candidate, &view) && is_better(&candidate, &best))
			best = candidate;
	}
	return best.choice;
}

/* A ROM code, ANY_CODE, or DRAWN with the character in @drawn. */
unsigned int chosen_code(const struct choice *choice, __u32 cell, __u32 *drawn)
{
	struct character c;

	if (cell & RAW)
		return cell & ~RAW;

	c = in_script(choice->script, cell);
	*drawn = is_drawn(choice, c.unicode) ? c.unicode : c.near;
	if (c.code[choice->rom] == DRAWN && !is_drawn(choice, *drawn))
		return c.plain;
	return c.code[choice->rom];
}
