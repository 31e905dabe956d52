// SPDX-License-Identifier: GPL-2.0
/*
 * From cells to a text that needs no more than eight glyphs
 *
 * The driver hands out the slots, but does not know what matters on a crowded
 * screen. Here a bar keeps its length and a word its accents before an icon
 * stays, and the heartbeat comes last, so that nothing else flickers with it.
 */

#include "frame.h"
#include "pictures.h"
#include "unicode/decode.h"
#include "unicode/repertoire.h"

#define MAX_CELLS	(DISPLAY_MAX_ROWS * DISPLAY_MAX_COLUMNS)

/* The cells in reading order, and the drawings that those which are settled need */
struct page {
	enum ea_dog_rom rom;
	struct cell cells[MAX_CELLS];
	int count;
	char16_t drawings[MAX_CELLS];
	int needed;
};

static enum ea_dog_rom rom_named(const char *name)
{
	if (*name < 'a' || *name > 'c')
		return EA_DOG_ROM_ST7036;
	return EA_DOG_ROM_A + *name - 'a';
}

/* Returns whether @ch can be shown with no more than @room drawings in all, and counts it if so. */
static bool afford(struct page *page, char16_t ch, int room)
{
	if (ch >= PICTURES) {
		const struct ea_dog_character *character = ea_dog_character(ch);

		if (character->code[page->rom] || !character->drawn)
			return true;
		ch = character->drawn;
	}

	for (int i = 0; i < page->needed; i++) {
		if (page->drawings[i] == ch)
			return true;
	}
	if (page->needed >= room)
		return false;

	page->drawings[page->needed++] = ch;
	return true;
}

static int distance(char16_t a, char16_t b)
{
	return __builtin_popcountll(picture_dots(a) ^ picture_dots(b));
}

/* What looks most like @shape, among the first @count drawings and the cells that need no slot */
static char16_t nearest(const struct page *page, int count, char16_t shape)
{
	char16_t best = ' ';

	if (ea_dog_character(full_cell.ch)->code[page->rom] &&
	    distance(shape, full_cell.ch) < distance(shape, best))
		best = full_cell.ch;
	for (int i = 0; i < count; i++) {
		if (distance(shape, page->drawings[i]) <= distance(shape, best))
			best = page->drawings[i];
	}
	return best;
}

/* How wrong the page looks without its last drawing. Squares favour many small errors. */
static int damage(const struct page *page)
{
	int sum = 0;

	for (const struct cell *cell = page->cells; cell < page->cells + page->count; cell++) {
		int wrong;

		if (cell->kind != CELL_SHAPE)
			continue;
		wrong = distance(cell->ch, nearest(page, page->needed - 1, cell->ch));
		sum += wrong * wrong;
	}
	return sum;
}

static void swap_with_last(struct page *page, int index)
{
	char16_t drawing = page->drawings[index];

	page->drawings[index] = page->drawings[page->needed - 1];
	page->drawings[page->needed - 1] = drawing;
}

static void drop_least_missed(struct page *page)
{
	int least = INT_MAX, index = 0;

	for (int i = 0; i < page->needed; i++) {
		int sum;

		swap_with_last(page, i);
		sum = damage(page);
		swap_with_last(page, i);
		if (sum < least) {
			least = sum;
			index = i;
		}
	}
	swap_with_last(page, index);
	page->needed--;
}

/* Bars are rounded only if they alone need more slots than there are. */
static void settle_shapes(struct page *page)
{
	for (int i = 0; i < page->count; i++) {
		if (page->cells[i].kind == CELL_SHAPE)
			afford(page, page->cells[i].ch, MAX_CELLS);
	}
	while (page->needed > DISPLAY_GLYPHS)
		drop_least_missed(page);
	for (int i = 0; i < page->count; i++) {
		if (page->cells[i].kind == CELL_SHAPE)
			page->cells[i].ch = nearest(page, page->needed, page->cells[i].ch);
	}
}

/*
 * Beside bars, a letter without a slot gives way to its look-alike. Otherwise, and for the scripts
 * that it turns into capitals, the driver does better: it may find the letters in another ROM.
 */
static void settle_text(struct page *page)
{
	bool has_shapes = false;

	for (int i = 0; i < page->count; i++)
		has_shapes |= page->cells[i].kind == CELL_SHAPE;

	for (struct cell *cell = page->cells; cell < page->cells + page->count; cell++) {
		bool gives_way = has_shapes && !ea_dog_is_cyrillic(cell->ch) &&
				 !ea_dog_is_greek(cell->ch);

		while (cell->kind == CELL_TEXT &&
		       !afford(page, cell->ch, gives_way ? DISPLAY_GLYPHS : MAX_CELLS))
			cell->ch = ea_dog_character(cell->ch)->lookalike ?: '?';
	}
}

/* Once the text needs too many, the ROM is the driver's choice, and may lack any icon. */
static void settle_icons(struct page *page, enum cell_kind kind)
{
	for (struct cell *cell = page->cells; cell < page->cells + page->count; cell++) {
		if (cell->kind == kind &&
		    (page->needed > DISPLAY_GLYPHS || !afford(page, cell->ch, DISPLAY_GLYPHS)))
			cell->ch = cell->plain;
	}
}

/* @rom_name is what the display's file "rom" holds, and empty if it has none. */
void frame_make(struct frame *frame, const struct canvas *canvas, const char *rom_name)
{
	struct page page = { .rom = rom_named(rom_name) };

	for (int y = 0; y < canvas->rows; y++) {
		for (int x = 0; x < canvas->columns; x++)
			page.cells[page.count++] = canvas->cell[y][x];
	}
	settle_shapes(&page);
	settle_text(&page);
	settle_icons(&page, CELL_ICON);
	settle_icons(&page, CELL_HEART);

	frame->pictures = 0;
	frame->length = 0;
	for (int i = 0; i < page.count; i++) {
		char16_t ch = page.cells[i].ch;

		if (ch < PICTURES)
			frame->pictures |= BIT(ch);
		frame->length += ea_dog_encode(ch, (u8 *)frame->text + frame->length);
		if ((i + 1) % canvas->columns == 0)
			frame->text[frame->length++] = '\n';
	}
}
