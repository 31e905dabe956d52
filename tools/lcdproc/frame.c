// SPDX-License-Identifier: GPL-2.0
/*
 * From cells to text and eight glyphs
 *
 * The kernel could draw most of these pictures from UTF-8, but does not know
 * what matters on a crowded screen. Here a bar keeps its length and a word its
 * accents before an icon gets a slot, and the heartbeat comes last, so that
 * nothing else flickers with it.
 */

#include <limits.h>

#include "frame.h"

#define MAX_CELLS	(MAX_ROWS * MAX_COLUMNS)

/* What each ROM lacks of Latin-1. ROM A has all of a canvas's other symbols. */
static const char16_t * const rom_lacks[] = {
	[ROM_ST7036] = u"\\~¤¦¬¯°±²³µ¸¹¾ÀÁÂÈÊËÌÍÎÏÐÒÓÔÙÚÛÝÞßðýþ",
	[ROM_A] = u"`|¨©ª¬®¯°´¶¸º¾ÀÂÃËÌÎÏÐÒÕ×ÙÛÞâãëîïðõ÷ûþÿ",
};

/* For each that ROM A lacks, in the same order */
static const char rom_a_plain[] = "'I\"Ca-R-o'P,o/AAAEIIIDOOxUUPaaeiido/upy";

struct set {
	__u64 member[MAX_CELLS];
	int count;
};

static bool set_has(const struct set *set, __u64 value)
{
	for (int i = 0; i < set->count; i++) {
		if (set->member[i] == value)
			return true;
	}
	return false;
}

static void set_add(struct set *set, __u64 value)
{
	if (!set_has(set, value))
		set->member[set->count++] = value;
}

static struct set set_without(struct set set, int index)
{
	set.member[index] = set.member[--set.count];
	return set;
}

static bool in_rom(enum rom rom, char16_t ch)
{
	if (!ch)
		return false;
	if (rom == ROM_OTHER)
		return ch < '~' && ch != '\\';
	if (ch > UCHAR_MAX)
		return rom == ROM_A || ch == u'←' || ch == u'→';

	for (const char16_t *lacked = rom_lacks[rom]; *lacked; lacked++) {
		if (*lacked == ch)
			return false;
	}
	return true;
}

/* The pictures of one @kind that need a slot, or for text the characters */
static struct set claims(const struct canvas *canvas, enum rom rom, enum cell_kind kind)
{
	struct set set = { .count = 0 };

	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++) {
			const struct cell *cell = &canvas->cell[y][x];

			if (cell->kind == kind && !in_rom(rom, cell->ch))
				set_add(&set, kind == CELL_TEXT ? cell->ch : cell->dots);
		}
	}
	return set;
}

static int distance(__u64 a, __u64 b)
{
	return __builtin_popcountll(a ^ b);
}

/* What looks most like @dots, among @shapes and the cells that need no slot */
static struct cell nearest(const struct set *shapes, enum rom rom, __u64 dots)
{
	struct cell best = blank_cell;

	if (in_rom(rom, full_cell.ch) && distance(dots, full_cell.dots) < distance(dots, best.dots))
		best = full_cell;
	for (int i = 0; i < shapes->count; i++) {
		if (distance(dots, shapes->member[i]) <= distance(dots, best.dots))
			best = (struct cell){ .kind = CELL_SHAPE, .dots = shapes->member[i] };
	}
	return best;
}

/* How wrong @canvas looks with only these @shapes. Squares favour many small errors. */
static int damage(const struct canvas *canvas, enum rom rom, const struct set *shapes)
{
	int sum = 0;

	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++) {
			const struct cell *cell = &canvas->cell[y][x];
			int wrong;

			if (cell->kind != CELL_SHAPE)
				continue;
			wrong = distance(cell->dots, nearest(shapes, rom, cell->dots).dots);
			sum += wrong * wrong;
		}
	}
	return sum;
}

static struct set drop_least_missed(const struct canvas *canvas, enum rom rom, struct set shapes)
{
	int least = INT_MAX, index = 0;

	for (int i = 0; i < shapes.count; i++) {
		struct set rest = set_without(shapes, i);
		int sum = damage(canvas, rom, &rest);

		if (sum < least) {
			least = sum;
			index = i;
		}
	}
	return set_without(shapes, index);
}

static int find_slot(const struct frame *frame, __u64 dots)
{
	for (int slot = 0; slot < SLOTS; slot++) {
		if (frame->glyph[slot] == dots)
			return slot;
	}
	return -1;
}

/* A glyph that is redefined in view is wrong until the text follows, so those go last. */
static void assign_slots(struct frame *frame, const struct set *pictures)
{
	unsigned int was_in_view = frame->in_view;

	frame->in_view = 0;
	for (int slot = 0; slot < SLOTS; slot++) {
		if (set_has(pictures, frame->glyph[slot]))
			frame->in_view |= 1U << slot;
	}
	for (int i = 0; i < pictures->count; i++) {
		int slot;

		if (find_slot(frame, pictures->member[i]) >= 0)
			continue;

		slot = __builtin_ctz(~(frame->in_view | was_in_view));
		if (slot == SLOTS)
			slot = __builtin_ctz(~frame->in_view);
		frame->glyph[slot] = pictures->member[i];
		frame->in_view |= 1U << slot;
	}
}

static void append(struct frame *frame, char16_t ch)
{
	static const unsigned char leads[UTF8_LONGEST] = { 0x00, 0xc0, 0xe0 };
	int tails = (ch >= 0x80) + (ch >= 0x800);

	frame->text[frame->length++] = leads[tails] | ch >> 6 * tails;
	while (tails--)
		frame->text[frame->length++] = 0x80 | (ch >> 6 * tails & 0x3f);
}

/*
 * For a letter without a slot the kernel would leave ROM A, whose blocks the
 * bars need. So beside them, such a letter gives way here.
 */
static char16_t affordable(char16_t ch, const struct set *letters, int slots)
{
	for (int i = 0; rom_a_plain[i]; i++) {
		for (int rank = slots; rank < letters->count; rank++) {
			if (rom_lacks[ROM_A][i] == ch && letters->member[rank] == ch)
				return rom_a_plain[i];
		}
	}
	return ch;
}

/* Make @frame, which holds the previous one, show @canvas. */
void frame_update(struct frame *frame, const struct canvas *canvas, enum rom rom)
{
	struct set shapes = claims(canvas, rom, CELL_SHAPE);
	struct set letters = claims(canvas, rom, CELL_TEXT);
	int room = SLOTS - letters.count;
	struct set pictures;

	while (shapes.count > SLOTS)
		shapes = drop_least_missed(canvas, rom, shapes);

	pictures = shapes;
	for (enum cell_kind kind = CELL_ICON; kind <= CELL_HEART; kind++) {
		struct set icons = claims(canvas, rom, kind);

		for (int i = 0; i < icons.count && pictures.count < room; i++)
			set_add(&pictures, icons.member[i]);
	}
	assign_slots(frame, &pictures);

	frame->length = 0;
	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++) {
			struct cell cell = canvas->cell[y][x];

			if (cell.kind == CELL_SHAPE)
				cell = nearest(&shapes, rom, cell.dots);
			else if (cell.kind == CELL_TEXT && rom == ROM_A && shapes.count)
				cell.ch = affordable(cell.ch, &letters, SLOTS - shapes.count);

			if (cell.kind == CELL_TEXT || in_rom(rom, cell.ch))
				append(frame, cell.ch);
			else if (set_has(&pictures, cell.dots))
				append(frame, find_slot(frame, cell.dots));
			else
				append(frame, cell.plain);
		}
		append(frame, '\n');
	}
}
