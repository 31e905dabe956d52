// SPDX-License-Identifier: GPL-2.0
/* The manual's section "Recovery", a claim at a time. These need the guest's exact clock. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "recovery.h"

#define PERIOD_MS	500
#define REWRITE_MS	(PERIOD_MS / 4)
#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	1000
#define TIMER_SLACK_MS	9	/* two ticks, and the way to the bus */
#define FAILURES_TO_COLD	5
#define POWER_UP_MS	400
#define POWER_ON_MS	60	/* of those, before the first transfer */
#define FOLLOWER_MS	200
#define LONGEST_STEP_MS	8	/* of a rewrite that has no power-on wait */
#define RATION_MS	5000

void show_page(void)
{
	user_page(GLYPHS);
	expect_glass(UPDATE_MS);
}

void expect_complaints(unsigned int least, unsigned int most)
{
	unsigned int count = complaints();

	expect(count >= least && count <= most, "%u lines were logged", count);
}

int set_period(unsigned int ms)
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
		expect_glass(back_off + UPDATE_MS + (step >= FAILURES_TO_COLD) * 2 * POWER_UP_MS);
		stats = sim_stats();
		took += stats.changed_ns / 1000;
		expect(stats.failed == step, "%llu transfers failed", stats.failed);
		expect(took >= back_off * 1000, "the retries took only %lld us", took);
		expect(step >= FAILURES_TO_COLD || !stats.blanks, "the glass was blanked");
		expect_complaints(step == 1, 1);
	}
}

/* When the next transfer failed, in us */
static long long next_failure(unsigned int within_ms)
{
	for (unsigned int waited = 0; waited <= within_ms; waited += FIRST_RETRY_MS / 2) {
		struct dogsim_stats stats = sim_stats();

		expect(stats.failed <= 1, "a try went on after a failure");
		if (stats.failed)
			return stats.first_ns / 1000;
		sleep_ms(FIRST_RETRY_MS / 2);
	}
	die("no try within %u ms", within_ms);
}

static void schedule(void)
{
	long long due_ms = FIRST_RETRY_MS, last;

	sim_upset(UPSET_BUS, ~0U);
	user_print("\rA");
	last = next_failure(UPDATE_MS);
	for (step = 1; step <= 9; step++) {
		long long late_ms = TIMER_SLACK_MS + (step < FAILURES_TO_COLD ? 0 : POWER_ON_MS);
		long long now = next_failure(2 * LAST_RETRY_MS);

		expect(now - last >= due_ms * 1000 && now - last <= (due_ms + late_ms) * 1000,
		       "a retry came after %lld us, not %lld ms", now - last, due_ms);
		last = now;
		due_ms = 2 * due_ms < LAST_RETRY_MS ? 2 * due_ms : LAST_RETRY_MS;
	}
	expect_complaints(1, 1);
	sim_upset(UPSET_HEAL, 0);
	expect_glass(LAST_RETRY_MS + POWER_UP_MS);
}

/* A power-up shows in a pulse on RESET, and on an ST7036 in the wait for its follower. */
static void cold(void)
{
	expect(wiring.options & OPT_RESET || !model.module->ssd1803a, "this case needs RESET");

	for (step = FAILURES_TO_COLD - 1; step <= FAILURES_TO_COLD + 2; step++) {
		unsigned int power_ups = step + 1 - FAILURES_TO_COLD;
		struct traffic traffic;

		take_traffic();
		sim_upset(UPSET_BUS, step);
		user_page(GLYPHS);
		expect_glass(FIRST_RETRY_MS * BIT(step) + 2 * POWER_UP_MS);
		traffic = take_traffic();
		if (wiring.options & OPT_RESET)
			expect(traffic.resets == power_ups, "%u pulses on RESET", traffic.resets);
		if (!model.module->ssd1803a)
			expect((traffic.longest_pause_us >= FOLLOWER_MS * 1000) == !!power_ups,
			       "the last try's longest pause was %u us", traffic.longest_pause_us);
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

static struct dogsim_stats expect_plain_rewrite(void)
{
	struct dogsim_stats stats = sim_stats();
	struct traffic traffic = take_traffic();

	expect(stats.instructions > model_rows(), "nothing was rewritten");
	expect(!traffic.resets, "RESET was pulsed");
	expect(traffic.longest_pause_us < LONGEST_STEP_MS * 1000, "a pause of %u us",
	       traffic.longest_pause_us);
	return stats;
}

static void no_power_up(void)
{
	long long start = now_us();
	struct dogsim_stats stats;

	take_traffic();
	user_print("\e[LI");
	expect_glass(UPDATE_MS);
	stats = expect_plain_rewrite();
	expect((long long)stats.first_ns / 1000 - start < LONGEST_STEP_MS * 1000,
	       "\\e[LI begins with a wait");

	/* The last rewrite is more than a period ago, so one is due at once. */
	sleep_ms(PERIOD_MS);
	expect(!set_period(PERIOD_MS), "the period is refused");
	sleep_ms(PERIOD_MS / 2);
	set_period(0);
	expect_plain_rewrite();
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

void recovery(char **words)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} cases[] = {
		{ "retry", retry }, { "interrupt", interrupt }, { "text", text_error },
		{ "gone", gone }, { "flapping", flapping }, { "refresh", refresh },
		{ "demand", on_demand }, { "healthy", healthy }, { "shortest", shortest },
		{ "back-off", schedule }, { "cold", cold }, { "no-power-up", no_power_up },
		{ "flag", flag_broken }, { "slow-flag", flag_on_slow_bus },
		{ "noisy-start", flag_noisy_at_start },
		{ "unread", flag_never_read }, { "polled", flag_polled },
		{ "quicker", flag_speeds_up }, { "patience", flag_patience },
		{ "flag-rewrite", flag_causes_rewrite },
		{ "steady", host_steady }, { "core-clock", host_core_clock },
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
