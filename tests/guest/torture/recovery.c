// SPDX-License-Identifier: GPL-2.0
/* The manual's section "Recovery", a claim at a time. These need the guest's exact clock. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "torture.h"

#define GLYPHS		3
#define UPDATE_MS	100
#define PERIOD_MS	500
#define REWRITE_MS	(PERIOD_MS / 4)
#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	1000
#define POWER_UP_MS	400
#define SLOW_REWRITE_MS	35	/* on I2C at 100 kHz */
#define RATION_MS	5000
#define PATIENCE_MS	10	/* with a busy flag that stays up */

static void show_page(void)
{
	user_page(GLYPHS);
	expect_glass(UPDATE_MS);
}

static void expect_complaints(unsigned int least, unsigned int most)
{
	unsigned int count = complaints();

	expect(count >= least && count <= most, "%u lines were logged", count);
}

static int set_period(unsigned int ms)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", ms);
	return put(DOG "refresh_ms", text);
}

static void retry(void)
{
	for (step = 1; step <= 6; step++) {
		long long back_off = FIRST_RETRY_MS * (BIT(step) - 1), took;
		struct dogsim_stats stats;

		sim_stats();
		sim_upset(UPSET_BUS, step);
		took = -now_us();
		user_page(GLYPHS);
		expect_glass(back_off + UPDATE_MS + (step < 5 ? 0 : 2 * POWER_UP_MS));
		stats = sim_stats();
		took += stats.changed_ns / 1000;
		expect(stats.failed == step, "%llu transfers failed", stats.failed);
		expect(took >= back_off * 1000, "the retries took only %lld us", took);
		expect(step >= 5 || !stats.blanks, "the glass was blanked");
		expect_complaints(step == 1, 1);
	}
}

/* A failure may also leave the controller in the middle of a sequence. */
static void interrupt(void)
{
	unsigned int hits = 0;

	for (step = 0; step < 12; step++) {
		user_set("contrast", step % 2 ? "20" : "30");
		user_print(step % 2 ? "\e[Lf" : "\e[LF");
		if (model.module->ssd1803a)
			user_set("rom", step % 2 ? "a" : "b");
		user_page(GLYPHS);
		sleep_us(step * step * 25);
		sim_upset(UPSET_BUS, 1);
		expect_glass(FIRST_RETRY_MS + 2 * UPDATE_MS);
		sim_upset(UPSET_HEAL, 0);
		hits += sim_stats().failed;
	}
	expect(hits >= 4, "only %u updates were interrupted", hits);
}

static void text_error(void)
{
	int error, wanted = wiring.bus == BUS_I2C ? EREMOTEIO : EIO;

	sim_upset(UPSET_BUS, 1);
	error = user_text("Failed\n", 7);
	expect(error == wanted, "the write returned '%s'", strerror(error));
	expect_glass(FIRST_RETRY_MS + UPDATE_MS);
	expect(!user_text("Works\n", 6), "the error outlived the failure");
	expect_picture();
}

/* Since boot, to 10 ms. */
static double busy_seconds(void)
{
	struct bytes uptime;
	double up, idle;

	get("/proc/uptime", &uptime);
	expect(sscanf(uptime.data, "%lf %lf", &up, &idle) == 2, "cannot read the idle time");
	return up - idle;
}

static void gone(void)
{
	const unsigned int seconds = 20;
	unsigned long long tries;
	double busy;

	sim_upset(UPSET_GONE, 0);
	expect(user_text("Gone\n", 5), "a write to a missing module succeeded");
	sleep_ms(4000);
	sim_stats();
	busy = -busy_seconds();
	sleep_ms(seconds * 1000);
	busy += busy_seconds();
	tries = sim_stats().failed;
	expect(tries >= seconds / 2 && tries <= seconds + 1, "%llu tries in %u s", tries, seconds);
	expect(busy <= seconds * 0.002, "%.2f s of CPU in %u s", busy, seconds);

	/* A busy writer must not defeat the back-off. */
	for (step = 0; step < 20; step++) {
		user_page(0);
		sleep_ms(100);
	}
	tries = sim_stats().failed;
	expect(tries <= 3, "%llu tries in 2 s of writing", tries);
	expect_complaints(1, 1);

	sim_upset(UPSET_BACK, 0);
	expect_glass(LAST_RETRY_MS + 2 * POWER_UP_MS);
}

/* Two failures a second, each with its recovery, must not fill the log. */
static void flapping(void)
{
	for (step = 0; step < 40; step++) {
		sim_upset(UPSET_BUS, 1);
		user_print(step % 2 ? "\rA" : "\rB");
		sleep_ms(100);
	}
	expect_glass(UPDATE_MS);
	expect_complaints(1, 10);
}

/* Settings that a power cycle does not bring back by luck. */
static void leave_defaults(void)
{
	user_set("contrast", "25");
	if (model.module->ssd1803a) {
		user_set("rom", "b");
		user_set("rotation", "180");
	}
	user_print("\e[LF\e[LC\e[LL");
	show_page();
}

static void each_upset(void (*repair)(enum dogsim_upset_kind kind))
{
	static const enum dogsim_upset_kind kinds[] = {
		UPSET_RAM, UPSET_MODE, UPSET_POWER, UPSET_MODE, UPSET_NIBBLE, UPSET_NIBBLE,
	};

	for (step = 0; step < ARRAY_SIZE(kinds) - (wiring.bus == BUS_4BIT ? 0 : 2); step++) {
		struct dogsim_state state;

		sim_upset(kinds[step], 0);
		sim_state(&state);
		expect(glass_differs(&state) || state.half_byte, "the upset did no harm");
		sim_stats();
		repair(kinds[step]);
	}
}

static void wait_a_period(enum dogsim_upset_kind kind)
{
	/* Half a byte does no harm until the next write. */
	if (kind == UPSET_NIBBLE)
		user_page(GLYPHS);
	sleep_ms(PERIOD_MS);
	expect_glass(REWRITE_MS);
	expect(kind != UPSET_RAM || !sim_stats().blanks, "the repair blanked the glass");
}

static void refresh(void)
{
	leave_defaults();
	expect(!set_period(PERIOD_MS), "the period is refused");
	/* Just after a rewrite, the wait for the next is longest. */
	sleep_ms(PERIOD_MS);
	expect_glass(REWRITE_MS);
	each_upset(wait_a_period);
}

static void reinitialise(enum dogsim_upset_kind kind)
{
	(void)kind;
	sleep_ms(50);
	user_print("\e[LI");
	user_lcd("\0\1\2ő ok", 8);
	expect_glass(UPDATE_MS);
}

static void on_demand(void)
{
	leave_defaults();
	each_upset(reinitialise);
}

static void healthy(void)
{
	leave_defaults();
	for (step = NORMAL; step < LAYOUTS; step++) {
		struct dogsim_stats stats;

		if (!(model.module->layouts & BIT(step)))
			continue;
		user_set("layout", layout_names[step]);
		user_print(step % 2 ? "\e[LL" : "\f");
		show_page();
		sim_stats();
		expect(!set_period(PERIOD_MS), "the period is refused");
		sleep_ms(PERIOD_MS);
		expect_glass(REWRITE_MS);
		set_period(0);
		stats = sim_stats();
		expect(stats.data >= model_rows() * model.module->columns, "nothing was rewritten");
		expect(!stats.glitches && !stats.blanks && !stats.excused,
		       "a right glass changed %llu times and blanked %llu times", stats.glitches,
		       stats.blanks);
	}
	sleep_ms(3 * PERIOD_MS);
	expect(!sim_stats().bytes, "the rewriting goes on at a period of 0");
}

static void shortest(void)
{
	unsigned int period = 100;
	struct dogsim_state state;
	long long start, quiet, took;
	struct bytes now;

	expect(set_period(1) == EINVAL && set_period(99) == EINVAL, "a period under 100 is taken");
	get(DOG "refresh_ms", &now);
	expect(!strcmp(now.data, "0\n"), "a refused period was stored");

	while (set_period(period) == EINVAL && period < 5000)
		period += period / 16;

	/* From one pause of the bus to the next */
	expect_glass(period);
	sim_stats();
	start = now_us();
	do {
		sleep_ms(10);
		sim_state(&state);
		quiet = state.quiet_ns / 1000;
		expect(now_us() - start < 3000LL * period, "no rewrite came and went");
	} while (quiet < 20000 || quiet > now_us() - start);
	took = now_us() - quiet;
	took -= sim_stats().first_ns / 1000;
	expect(took > 0 && took <= period * 1000 / 4, "a rewrite takes %lld us of every %u ms",
	       took, period);
}

/* How long a bind and two pages take, with the flag upset before or between them. */
static long long use_flag(enum dogsim_upset_kind kind, bool from_the_start)
{
	struct dogsim_stats stats;
	long long took = 0;

	expect(!rebind("unbind"), "the display does not unbind");
	sim_upset(from_the_start ? kind : UPSET_HEAL, 0);
	complaints();
	sim_stats();
	took -= now_us();
	expect(!rebind("bind"), "the display does not bind");
	expect(!put(DOG "text", "Up"), "the display does not come up");
	took += now_us();
	user_defaults();
	sim_upset(kind, 0);
	user_print("\e[LI");
	user_page(GLYPHS);
	took -= now_us();
	expect(!user_text("Text\n", 5), "the flag fails a write");
	took += now_us();
	expect_glass(UPDATE_MS);
	stats = sim_stats();
	expect(stats.status_reads, "the flag is never read");
	expect(!stats.excused || kind == UPSET_NOISE || wiring.bus >= BUS_4BIT,
	       "%llu bytes were lost", stats.excused);
	return took;
}

static void busy_flag(void)
{
	static const enum dogsim_upset_kind kinds[] = { UPSET_BUSY, UPSET_FLOAT, UPSET_NOISE };
	long long sound = use_flag(UPSET_HEAL, true);

	expect_complaints(0, 0);
	for (step = 0; step < 2 * ARRAY_SIZE(kinds); step++) {
		long long extra = use_flag(kinds[step / 2], step % 2) - sound;

		/* Bytes may have been lost by then, so the wait is followed by a rewrite. */
		expect(extra < (PATIENCE_MS + SLOW_REWRITE_MS) * 1000, "the flag cost %lld us",
		       extra);
		expect_complaints(1, 1);
		user_print("\e[LI");
		show_page();
		expect(!sim_stats().status_reads, "the flag is still read");
		expect_complaints(0, 0);
	}
	sim_upset(UPSET_HEAL, 0);
}

/* A slow bus cannot see the flag fall too soon, so it must not believe one that never rose. */
static void slow_flag(void)
{
	for (step = 0; step < 2; step++) {
		use_flag(UPSET_FLOAT, step);
		expect_complaints(0, 1);
	}
	sim_upset(UPSET_HEAL, 0);
}

/* Only now and then does noise pass for a true flag long enough to cost a byte. */
static void noisy_start(void)
{
	sim_upset(UPSET_NOISE, 0);
	for (step = 0; step < 40; step++) {
		expect(!rebind("unbind") && !rebind("bind"), "the display does not bind again");
		user_defaults();
	}
	sim_upset(UPSET_HEAL, 0);
}

void recovery(char **words)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} cases[] = {
		{ "retry", retry }, { "interrupt", interrupt }, { "text", text_error },
		{ "gone", gone }, { "flapping", flapping }, { "refresh", refresh },
		{ "demand", on_demand }, { "healthy", healthy }, { "shortest", shortest },
		{ "flag", busy_flag }, { "slow-flag", slow_flag }, { "noisy-start", noisy_start },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		if (strcmp(words[0], cases[i].name))
			continue;
		/* The last case may have failed halfway, or used up the log's ration. */
		sim_upset(UPSET_BACK, 0);
		sim_upset(UPSET_HEAL, 0);
		sleep_ms(RATION_MS);
		user_start();
		user_page(GLYPHS);
		expect_glass(POWER_UP_MS);
		complaints();
		sim_stats();
		cases[i].run();
		set_period(0);
		return;
	}
	die("no case '%s'", words[0]);
}
