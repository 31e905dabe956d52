// SPDX-License-Identifier: GPL-2.0
/*
 * The property: after any mix of writes and upsets, the glass shows what the model predicts.
 * A round is a random number of operations and then a check. The upsets and the bind cycles
 * are spread evenly over the rounds.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "torture.h"

#define PERIOD_MS	400
#define UPDATE_MS	150
#define RETRY_MS	2000
/* Under KASAN, rewriting an SSD1803A through spi-gpio takes 300 ms, and two may be due. */
#define SPI_GPIO_MS	600
#define BRIEF_MS	"20"
#define AFTER_BRIEF_MS	50

static unsigned int slots;
static bool damaged;	/* in a way that the driver cannot know of */
static bool failing;	/* in a way that it can */

static void write_lcd(unsigned int operations)
{
	struct bytes input = { };
	size_t cut;

	while (operations--)
		add_lcd_operation(&input, slots);

	/* A write may end anywhere, even inside a character or an escape. */
	cut = one_in(4) ? below(input.length + 1) : 0;
	if (cut) {
		user_lcd(input.data, cut);
		sleep_us(below(2000));
	}
	user_lcd(input.data + cut, input.length - cut);
}

static bool is_blank(unsigned int row)
{
	for (unsigned int column = 0; column < model.module->columns; column++)
		if (model.cells[row][column] != ' ')
			return false;
	return true;
}

static void write_text(int row)
{
	struct bytes input = { };
	int error;

	add_text(&input, row < 0 ? model_rows() : 1);
	error = user_pieces(row, &input, one_in(2) ? 1 : 2 + below(4), one_in(8));
	expect(!error || error == EINVAL || failing, "text: %s", strerror(error));

	/* It shows when the write returns, unless the clear of its last rows is still pending. */
	if (!error && !damaged && !failing && row == WHOLE_SCREEN && !is_blank(model_rows() - 1))
		expect_picture();
}

/* The model has no clock, so this waits until whatever is timed has ended. */
static void write_notice(void)
{
	unsigned int kind = model.has_notice ? below(4) : 0;

	if (kind == 1)
		user_set("notice_ms", BRIEF_MS);
	if (kind == 0)
		write_text(NOTICE);
	else
		user_write(NOTICE, kind == 1 ? "brief\n" : "\n", kind == 1 ? 6 : 1);

	sleep_ms(AFTER_BRIEF_MS);
	if (kind == 1) {
		user_set("notice_ms", "0");
		model.has_notice = false;
	}
}

static void time_light_out(void)
{
	user_set("backlight_ms", BRIEF_MS);
	sleep_ms(AFTER_BRIEF_MS);
	user_set("backlight_ms", "0");
	model.backlight = false;
}

static void write_sysfs(void)
{
	struct bytes input = { };
	const char *file, *value;
	int error;

	if (one_in(model.has_notice ? 4 : 12)) {
		write_notice();
		return;
	}
	if (wiring.options & OPT_BACKLIGHT && one_in(20)) {
		time_light_out();
		return;
	}

	switch (below(8)) {
	case 0:
		write_text(WHOLE_SCREEN);
		break;
	case 1:
		write_text(below(model.module->rows));
		break;
	case 2:
		if (!model.has_message || one_in(4))
			add_plain_row(&input, 1 + below(model.module->columns + 4));
		add_byte(&input, '\n');
		user_message(input.data, input.length);
		break;
	default:
		value = pick_setting(&file);
		error = user_try(file, value);
		expect(!error || (error != EINVAL && failing), "%s: %s", file, strerror(error));
	}
}

static void upset(void)
{
	static const enum dogsim_upset_kind kinds[] = {
		UPSET_RAM, UPSET_MODE, UPSET_POWER, UPSET_BUS, UPSET_NIBBLE,
	};
	enum dogsim_upset_kind kind = kinds[below(ARRAY_SIZE(kinds) - (wiring.bus != BUS_4BIT))];

	sleep_us(below(3000));
	sim_upset(kind, 1 + below(6));
	damaged |= kind != UPSET_BUS || wiring.bus >= BUS_4BIT || wiring.options & OPT_SPI_GPIO;
	/* Without power, a module on I2C does not answer for a moment. */
	failing |= kind == UPSET_BUS || kind == UPSET_POWER;
}

static void check(void)
{
	sim_upset(UPSET_HEAL, 0);
	/* Nothing is sent to a module that is powered down, so nothing would mend it. */
	if (damaged && !model.enabled)
		user_try("enabled", "1");
	if (damaged && one_in(2)) {
		user_set("refresh_ms", "400");
		sleep_ms(PERIOD_MS);
	} else if (damaged) {
		/* A module that has just regained power is deaf. */
		sleep_ms(50);
		user_print("\n\e[LI");
		write_lcd(4);
	}
	expect_glass((failing ? RETRY_MS : damaged ? PERIOD_MS : UPDATE_MS) +
		     (wiring.options & OPT_SPI_GPIO ? SPI_GPIO_MS : 0));
	if (damaged)
		user_set("refresh_ms", "0");
	damaged = false;
	failing = false;
}

static void play(unsigned long operations, unsigned long upsets)
{
	/* Long rounds are for volume, which only /dev/lcd can take quickly. */
	unsigned int batch = 1 + operations / 16;

	if (wiring.options & OPT_TURBO && one_in(4))
		sim_upset(UPSET_CORE, 100 + below(DOGSIM_CORE_FASTEST - 100 + 1));

	outrank_worker(batch > 1 && !one_in(32));
	while (operations || upsets) {
		unsigned long count = 1 + below(batch);

		if (below(operations + upsets * batch) >= operations) {
			upset();
			upsets--;
			continue;
		}
		if (one_in(5)) {
			count = 1;
			write_sysfs();
		} else {
			count = count < operations ? count : operations;
			write_lcd(count);
		}
		operations -= count;
		step += count;
	}
}

static void cycle(void)
{
	/* With an update in flight */
	write_lcd(3);
	sleep_us(below(1000));
	expect(!rebind("unbind") && !exists(DOG), "the display does not unbind");
	expect(!rebind("bind"), "the display does not bind");
	user_defaults();
}

/* The part of @total that falls to @round. */
static unsigned long share(unsigned long total, unsigned long round, unsigned long rounds)
{
	return total * (round + 1) / rounds - total * round / rounds;
}

void property(char **words)
{
	unsigned long rounds = atol(words[0]), operations = atol(words[1]);
	unsigned long upsets = atol(words[2]), binds = atol(words[3]);

	user_start();
	slots = below(DOGSIM_GLYPHS + 1);
	for (unsigned long round = 0; round < rounds; round++) {
		play(share(operations, round, rounds), share(upsets, round, rounds));
		check();
		for (unsigned long count = share(binds, round, rounds); count; count--) {
			cycle();
			slots = below(DOGSIM_GLYPHS + 1);
		}
	}
	user_set("enabled", "1");
	user_write(NOTICE, "\n", 1);
	user_page(0);
	check();
}
