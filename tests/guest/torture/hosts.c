// SPDX-License-Identifier: GPL-2.0
/* The driver on hosts that do not do quite as they are asked. */
#include "recovery.h"

#define PERIOD_MS	400

static bool has_flag(void)
{
	if (wiring.options & OPT_5V)
		return false;
	return wiring.bus == BUS_I2C || wiring.options & (OPT_RW | OPT_SOD);
}

/* Every kind of traffic leaves the glass right, no byte is lost, and a flag stays in use. */
void host_steady(void)
{
	struct dogsim_stats stats;

	user_set("contrast", "25");
	user_print("\e[LF\e[LC\e[LL");
	show_page();
	expect(!user_text("Text\n", 5), "the host fails a write");
	expect_picture();
	user_print("\e[LI");
	show_page();
	user_print("\rA");
	expect_glass(UPDATE_MS);
	stats = sim_stats();
	expect(!stats.excused, "bytes were lost");
	expect(stats.status_reads || !has_flag(), "the flag is not read");

	expect(!set_period(PERIOD_MS), "the period is refused");
	sleep_ms(PERIOD_MS);
	expect_glass(UPDATE_MS);
	stats = sim_stats();
	expect(stats.data && !stats.glitches && !stats.excused, "a rewrite disturbed the glass");
	expect(stats.status_reads || !has_flag(), "the flag is not read any more");
	expect_complaints(0, 0);
}

static void rebind_at_true_clock(void)
{
	sim_upset(UPSET_CORE, 100);
	expect(!rebind("unbind") && !rebind("bind"), "the display does not bind again");
	user_defaults();
}

/* No byte may be lost to a rise, whenever it comes. */
static void rise_to(unsigned int percent)
{
	static const char *const short_bursts[] = { "AB", "ABCD" };

	for (unsigned int i = 0; i < ARRAY_SIZE(short_bursts); i++) {
		rebind_at_true_clock();
		sim_upset(UPSET_CORE, percent);
		user_print(short_bursts[i]);
		expect_glass(UPDATE_MS);
	}

	/* In the middle of an update */
	rebind_at_true_clock();
	user_page(GLYPHS);
	sleep_us(below(2000));
	sim_upset(UPSET_CORE, percent);
	expect_glass(UPDATE_MS);
	show_page();
}

void host_core_clock(void)
{
	static const unsigned int percents[] = { 125, 160, 200, DOGSIM_CORE_FASTEST };

	for (step = 0; step < ARRAY_SIZE(percents); step++)
		rise_to(percents[step]);

	for (unsigned int n = 0; n < 4; n++) {
		sim_upset(UPSET_CORE, n % 2 ? DOGSIM_CORE_FASTEST : DOGSIM_CORE_SLOWEST);
		show_page();
	}
	expect(!sim_stats().excused, "bytes were lost");
	expect_complaints(0, 0);
}
