/* SPDX-License-Identifier: GPL-2.0 */
/*
 * glass looks at, upsets and scripts the simulated modules.
 * See Documentation/development/simulator.md.
 */
#ifndef GLASS_H
#define GLASS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#include "../../sim/abi.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1U << (n))

#define GLYPH_WIDTH		5

/* A row of the widest glass in UTF-8 */
#define ROW_BYTES		(4 * DOGSIM_COLUMNS + 1)

/* device.c. Lists of words end in NULL. */
extern unsigned int panel;
extern const char *script_name;
extern unsigned int script_line;

noreturn void die(const char *format, ...);
unsigned long number(const char *word, int base, unsigned long max, const char *what);
int try_request(unsigned long command, void *argument);
void request(unsigned long command, void *argument);
void get_state(struct dogsim_state *state);
void wait_for_quiet(void);
void attach_module(const char *wiring, __u32 options, char **words);
int upset_module(char **words);

/* rom.c */
int glyph_slot(enum dogsim_rom rom, __u8 code);
char *append_cell(char *text, enum dogsim_rom rom, __u8 code);
void row_text(const struct dogsim_state *state, unsigned int row, char text[ROW_BYTES]);

/* font.c */
void cell_dots(const struct dogsim_state *state, __u8 code, __u8 dots[DOGSIM_GLYPH_ROWS]);

/* picture.c */
int show_picture(char **words);

/* draw.c */
#define INK_OFF			"\033[0m"

const char *style(const char *escape);
const char *ink(const struct dogsim_state *state);
bool has_backlight(const struct dogsim_state *state);
bool backlight_on(const struct dogsim_state *state);
void print_caption(const struct dogsim_state *state);
int show_rows(char **words);
int show_frame(char **words);
int show_dots(char **words);

/* report.c */
int show_glyph(char **words);
int show_ddram(char **words);
int show_state(char **words);
int show_leds(char **words);
int show_stats(char **words);
int show_wire(char **words);
int show_faults(char **words);

/* play.c */
int play(char **words);
int replay(char **words);

#endif
