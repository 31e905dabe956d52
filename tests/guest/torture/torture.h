/* SPDX-License-Identifier: GPL-2.0 */
/*
 * torture has the robustness tests that would be too slow as scripts.
 * See Documentation/development/soak.md.
 */
#ifndef TORTURE_H
#define TORTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#include "../../sim/abi.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))
#define PICK(...)		((__VA_ARGS__)[below(ARRAY_SIZE(__VA_ARGS__))])

#define DOG			"/sys/class/ea-dog/dog0/"
#define PAGE			4096

struct bytes {
	size_t length;
	char data[2 * PAGE];
};

/* system.c */
extern unsigned long seed, step;

noreturn void die(const char *format, ...);
#define expect(condition, ...)	((condition) ? (void)0 : die(__VA_ARGS__))

unsigned int below(unsigned int limit);
bool one_in(unsigned int n);
long long now_us(void);
void sleep_us(long long us);
void sleep_ms(long long ms);
void outrank_worker(bool outrank);
int put_bytes(const char *path, const void *data, size_t length);
int put(const char *path, const char *text);
void must_put(const char *path, const char *text);
void get(const char *path, struct bytes *content);
bool exists(const char *path);
const char *linedisp_file(const char *name);
int rebind(const char *verb);
unsigned int complaints(void);
void sim_request(unsigned long command, void *argument);
void sim_state(struct dogsim_state *state);
struct dogsim_stats sim_stats(void);
void sim_upset(enum dogsim_upset_kind kind, unsigned int count);
void expect_no_fault(void);

/* charset.c. A cell holds a Unicode character, or RAW and a ROM code. */
#define RAW			BIT(31)
#define DRAWN			0x100	/* not in the ROM, but in the driver's font */
#define ANY_CODE		0x101	/* some look-alike that the manual does not name */

struct character {
	__u32 unicode;
	__u16 code[3];		/* in ROM A, B and C */
	__u16 plain;		/* if no slot is left; for Cyrillic, its sound */
	__u32 capital;		/* of a small Cyrillic letter */
	__u32 near;		/* the bar that it may borrow */
};

extern const struct character repertoire[];
extern const unsigned int repertoire_size;

#define LONGEST_SPELLING	4

/* The cell that an accent may still join, and the last two characters that count for emoji */
struct speller {
	__u32 *letter;
	__u32 last, last_but_one;
};

struct character look_up(__u32 unicode);
unsigned int spell(struct speller *speller, __u32 unicode, __u32 cells[LONGEST_SPELLING]);
int utf8_decode(const __u8 *bytes, size_t length, __u32 *unicode);

/* model.c */
#define LONGEST_LINE		80
#define LONGEST_ESCAPE		24

enum layout { NORMAL, TALL, TALL_TOP, TALL_MIDDLE, TALL_BOTTOM, LAYOUTS };
enum encoding { UTF8, LATIN1, ROM_CODES, HD44780 };

struct module {
	const char *name;
	unsigned int rows, columns, line, layouts;
	bool ssd1803a;
};

struct model {
	const struct module *module;

	/* charlcd */
	unsigned long x, y;
	char escape[LONGEST_ESCAPE + 1];
	int escape_length;
	bool light_flag, flashing;

	/* The unfinished character */
	__u8 partial[4];
	unsigned int partial_length;
	struct speller speller;

	__u32 cells[DOGSIM_ROWS][LONGEST_LINE];
	__u32 message[DOGSIM_COLUMNS];
	bool has_message;
	__u32 notice[DOGSIM_ROWS][LONGEST_LINE];
	enum layout notice_layout;
	bool has_notice;
	__u8 glyphs[DOGSIM_GLYPHS][DOGSIM_GLYPH_ROWS];
	unsigned int kept_rows, shift, contrast, rom;
	enum layout layout;
	enum encoding encoding;
	bool enabled, display, cursor, blink, backlight, rotated, layout_by_escape;
};

extern struct model model;
extern const char *const layout_names[LAYOUTS];

void model_start(const char *wiring);
unsigned int model_rows(void);
unsigned int model_tall_rows(void);
__u32 model_cell(unsigned int row, unsigned int column);
void model_lcd(const char *data, size_t length);
void model_flash_ends(void);
bool model_takes_codes(void);
__u32 model_byte(__u8 byte);
void model_set(const char *file, const char *value);

/* model-text.c */
#define WHOLE_SCREEN		(-1)
#define NOTICE			(-2)

/* One open file: text, notice, or a row's. */
struct text_file {
	int row;
	bool written, continues, ends_in_feed;
	struct bytes so_far;
};

bool model_write(struct text_file *file, const char *data, size_t length, bool soon_after_first,
		 bool soon_after_last);
void model_message(const char *data, size_t length);
void model_raise_notice(void);

/* choice.c: the model's ROM, script and slots. Which slot is which is left to the driver. */
enum script { AS_WRITTEN, CAPITALS, BY_SOUND, SCRIPTS };

struct choice {
	unsigned int rom, user_slots, count;
	enum script script;
	__u32 drawn[DOGSIM_GLYPHS];
};

int slot_of(unsigned int code);
struct choice choose(void);
unsigned int chosen_code(const struct choice *choice, __u32 cell, __u32 *drawn);

/* judge.c */
const char *picture_differs(const struct dogsim_state *state);
const char *glass_differs(const struct dogsim_state *state);
void expect_picture(void);
void expect_glass(unsigned int within_ms);

/* user.c: each action goes to the driver and to the model. */
extern struct dogsim_state wiring;

void user_start(void);
void user_defaults(void);
void user_lcd(const char *data, size_t length);
void user_print(const char *text);
int user_text(const char *data, size_t length);
int user_write(int row, const char *data, size_t length);
int user_pieces(int row, const struct bytes *text, unsigned int count, bool pause);
int user_try(const char *file, const char *value);
void user_message(const char *data, size_t length);
void user_set(const char *file, const char *value);
void user_page(unsigned int glyphs);
void print_history(void);

/* input.c */
void add(struct bytes *to, const char *format, ...);
void add_byte(struct bytes *to, unsigned int byte);
void add_utf8(struct bytes *to, __u32 unicode);
void add_broken_utf8(struct bytes *to, const char *after);
void add_glyph_definition(struct bytes *to, unsigned int slots);
void add_lcd_operation(struct bytes *to, unsigned int slots);
void add_row(struct bytes *to, unsigned int length);
void add_plain_row(struct bytes *to, unsigned int length);
void add_text(struct bytes *to, unsigned int most_rows);
void mutate(struct bytes *input);
const char *pick_setting(const char **file);

/* overlay.c */
__u32 handle_of(const char *node);
void set_property(const char *node, const char *name, const __u32 *cells, unsigned int count);
void restore_property(void);

/* The commands */
void property(char **words);
void recovery(char **words);
void calls(char **words);
void fuzz(char **words);
void flood(char **words);
void allocations(char **words);
void reloads(char **words);
void resources(char **words);
void scribble(char **words);
void scroll(char **words);
void twins(char **words);

#endif
