// SPDX-License-Identifier: GPL-2.0
/*
 * The reference model of a scrolling row, written from the manual, and a player that rewrites
 * the row at random. The glass is compared with the model in the middle of every step.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "torture.h"

#define STEP_MS		200
#define REST_STEPS	4
#define GAP		3
#define FEW_CELLS	3
#define LETTERS		24

/* The words are letters alone, so all else in the row is its numbers. */
struct song {
	char words[LETTERS + 1];
	unsigned int track, seconds;
};

static struct {
	struct song song;
	char text[64];
	unsigned int first, rested;	/* the cell at the left edge; steps spent at the start */
	long long step_began;
} row;

static void model_step(void)
{
	if (row.first || ++row.rested == REST_STEPS) {
		row.first = (row.first + 1) % (strlen(row.text) + GAP);
		row.rested = 0;
	}
	row.step_began += STEP_MS * 1000;
}

/* Return whether the row has kept its place. */
static bool play(const struct song *song)
{
	unsigned int changed = 0;
	char line[sizeof(row.text) + 1];

	for (unsigned int i = 0; i < LETTERS; i++)
		changed += song->words[i] != row.song.words[i];
	row.song = *song;
	snprintf(row.text, sizeof(row.text), "%u. %s %u:%02u", song->track, song->words,
		 song->seconds / 60, song->seconds % 60);
	if (changed > FEW_CELLS) {
		row.first = 0;
		row.rested = 0;
		row.step_began = now_us();
	}

	snprintf(line, sizeof(line), "%s\n", row.text);
	must_put(DOG "row0", line);
	return changed <= FEW_CELLS;
}

static void expect_row(void)
{
	unsigned int length = strlen(row.text);
	struct dogsim_state state;

	sim_state(&state);
	for (unsigned int column = 0; column < state.columns; column++) {
		unsigned int at = (row.first + column) % (length + GAP);

		expect(state.picture.cells[0][column] == (at < length ? row.text[at] : ' '),
		       "the glass does not show '%s' from cell %u", row.text, row.first);
	}
}

static struct song changed_song(void)
{
	struct song song = row.song;
	unsigned int letters = one_in(12) ? FEW_CELLS + 1 + below(9) : below(FEW_CELLS + 1);

	for (unsigned int at = below(LETTERS); letters; letters--, at = (at + 1) % LETTERS)
		song.words[at] = 'a' + (song.words[at] - 'a' + 1 + below(25)) % 26;

	/* Numbers change the row's length, and the manual names no place beyond its new end. */
	if (row.first < LETTERS) {
		song.track = below(150);
		song.seconds = below(7000);
	}
	return song;
}

void scroll(char **words)
{
	struct song song = { .words = "abcdefghijklmnopqrstuvwx" };
	unsigned long steps = strtoul(words[0], NULL, 10), kept = 0, restarts = 0, laps = 0;
	char step_ms[8];

	expect(steps, "'%s' is no number", words[0]);
	snprintf(step_ms, sizeof(step_ms), "%d", STEP_MS);
	sleep_ms(1000);
	must_put(DOG "scroll_step_ms", step_ms);
	play(&song);

	for (step = 0; step < steps; step++) {
		sleep_us(row.step_began + STEP_MS * 1000 / 2 - now_us());
		expect_row();
		if (one_in(3)) {
			song = changed_song();
			if (play(&song))
				kept++;
			else
				restarts++;
			expect_row();
		}
		laps += row.first == strlen(row.text) + GAP - 1;
		model_step();
	}
	expect(kept && restarts && laps, "only %lu updates, %lu new texts and %lu laps", kept,
	       restarts, laps);
}
