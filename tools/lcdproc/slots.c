// SPDX-License-Identifier: GPL-2.0
/*
 * Simplify a canvas until the controller's eight glyph slots are enough for it
 *
 * The driver hands out the slots, but it does not know what matters most on a crowded screen.
 * So the plug-in decides that first. Bars and big digits get their slots before letters do, and
 * letters before icons. The heartbeat comes last, so that nothing else flickers when it beats.
 */

#include "letters.h"
#include "pictures.h"
#include "slots.h"
#include "unicode/repertoire.h"

#define UNLIMITED	CANVAS_MAX_CELLS

/**
 * struct plan - a canvas while it is being simplified
 * @encoder: says which characters can be sent, and which ROM shows them
 * @cells: in reading order
 * @count: the number of @cells
 * @drawings: the different shapes that need a slot, among the cells that are done
 * @needed: the number of @drawings
 */
struct plan {
	const struct encoder *encoder;
	struct cell cells[CANVAS_MAX_CELLS];
	int count;
	char16_t drawings[CANVAS_MAX_CELLS];
	int needed;
};

static bool needs_no_slot(const struct plan *plan, char16_t ch)
{
	const struct ea_dog_character *character = ea_dog_character(ch);

	return ch >= PICTURES && encoder_has(plan->encoder, ch) &&
	       (character->code[plan->encoder->rom] || !character->drawing);
}

/* Count a slot for @ch if it needs one. Return false if it cannot be shown within @limit slots. */
static bool reserve_slot(struct plan *plan, char16_t ch, int limit)
{
	if (needs_no_slot(plan, ch))
		return true;

	if (ch >= PICTURES && !letter_rows(ch)) {
		/* Characters that look the same share one drawing. */
		ch = ea_dog_character(ch)->drawing;
		if (!ch)
			return false;
	}

	for (int i = 0; i < plan->needed; i++) {
		if (plan->drawings[i] == ch)
			return true;
	}
	if (plan->needed >= limit)
		return false;

	plan->drawings[plan->needed++] = ch;
	return true;
}

static int dots_that_differ(char16_t a, char16_t b)
{
	return __builtin_popcountll(picture_dots(a) ^ picture_dots(b));
}

/* Return what looks most like @shape: one of the first @count drawings, or a cell from the ROM. */
static char16_t nearest(const struct plan *plan, int count, char16_t shape)
{
	char16_t best = ' ';

	if (dots_that_differ(shape, full_cell.ch) < dots_that_differ(shape, best) &&
	    needs_no_slot(plan, full_cell.ch))
		best = full_cell.ch;
	for (int i = 0; i < count; i++) {
		if (dots_that_differ(shape, plan->drawings[i]) <= dots_that_differ(shape, best))
			best = plan->drawings[i];
	}
	return best;
}

/*
 * Return how wrong the shapes would look without the last drawing. Each cell's error is squared,
 * because many bars that are off by a little mislead less than one that is off by a lot.
 */
static int cost_without_last(const struct plan *plan)
{
	int cost = 0;

	for (const struct cell *cell = plan->cells; cell < plan->cells + plan->count; cell++) {
		int wrong;

		if (cell->kind != CELL_SHAPE)
			continue;
		wrong = dots_that_differ(cell->ch, nearest(plan, plan->needed - 1, cell->ch));
		cost += wrong * wrong;
	}
	return cost;
}

static void swap_with_last(struct plan *plan, int index)
{
	char16_t drawing = plan->drawings[index];

	plan->drawings[index] = plan->drawings[plan->needed - 1];
	plan->drawings[plan->needed - 1] = drawing;
}

static void drop_cheapest_drawing(struct plan *plan)
{
	int lowest = INT_MAX, index = 0;

	for (int i = 0; i < plan->needed; i++) {
		int cost;

		swap_with_last(plan, i);
		cost = cost_without_last(plan);
		swap_with_last(plan, i);
		if (cost < lowest) {
			lowest = cost;
			index = i;
		}
	}
	swap_with_last(plan, index);
	plan->needed--;
}

/* Bars are rounded only if they alone need more slots than there are. */
static void fit_shapes(struct plan *plan)
{
	for (int i = 0; i < plan->count; i++) {
		if (plan->cells[i].kind == CELL_SHAPE)
			reserve_slot(plan, plan->cells[i].ch, UNLIMITED);
	}
	while (plan->needed > DISPLAY_GLYPHS)
		drop_cheapest_drawing(plan);
	for (int i = 0; i < plan->count; i++) {
		if (plan->cells[i].kind == CELL_SHAPE)
			plan->cells[i].ch = nearest(plan, plan->needed, plan->cells[i].ch);
	}
}

/*
 * The driver is better at fitting text than this file is, since it can switch to another ROM, or
 * write Cyrillic and Greek in capitals. But it needs the text in UTF-8 or Latin-1 for that, and it
 * would take slots from a bar for the sake of an accent.
 */
static bool is_left_to_driver(const struct plan *plan, char16_t ch, bool has_shapes)
{
	if (plan->encoder->encoding == DISPLAY_LATIN1)
		return !has_shapes && encoder_has(plan->encoder, ch);

	return plan->encoder->encoding == DISPLAY_UTF8 &&
	       (!has_shapes || ea_dog_is_cyrillic(ch) || ea_dog_is_greek(ch));
}

/* A letter that gets no slot is replaced by its look-alike, such as "a" for "ã". */
static void fit_text(struct plan *plan)
{
	bool has_shapes = false;

	for (int i = 0; i < plan->count; i++)
		has_shapes |= plan->cells[i].kind == CELL_SHAPE;

	for (struct cell *cell = plan->cells; cell < plan->cells + plan->count; cell++) {
		int limit = is_left_to_driver(plan, cell->ch, has_shapes) ? UNLIMITED :
									    DISPLAY_GLYPHS;

		while (cell->kind == CELL_TEXT && !reserve_slot(plan, cell->ch, limit))
			cell->ch = ea_dog_character(cell->ch)->lookalike ?: '?';
	}
}

/*
 * If the text alone needs too many slots, the driver may switch to a ROM that lacks any of the
 * icons. Then every icon becomes ASCII, even one that the present ROM has.
 */
static void fit_icons(struct plan *plan, enum cell_kind kind)
{
	for (struct cell *cell = plan->cells; cell < plan->cells + plan->count; cell++) {
		if (cell->kind != kind)
			continue;
		if (plan->needed > DISPLAY_GLYPHS || !reserve_slot(plan, cell->ch, DISPLAY_GLYPHS))
			cell->ch = encoder_has(plan->encoder, cell->ascii) ? cell->ascii : '?';
	}
}

void slots_fit(struct page *page, const struct canvas *canvas, const struct encoder *encoder)
{
	struct plan plan = { .encoder = encoder };

	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++)
			plan.cells[plan.count++] = canvas->cell[y][x];
	}
	fit_shapes(&plan);
	fit_text(&plan);
	fit_icons(&plan, CELL_ICON);
	fit_icons(&plan, CELL_HEART);

	page->count = plan.count;
	for (int i = 0; i < plan.count; i++)
		page->chars[i] = plan.cells[i].ch;
}
