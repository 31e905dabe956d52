// SPDX-License-Identifier: GPL-2.0
/* What the manual says of the busy flag. */
#include "recovery.h"

#define SLOW_REWRITE_MS	35	/* on I2C at 100 kHz */
#define PATIENCE_MS	10	/* with a flag that stays up */
#define ST7036_BYTE_NS	28600	/* the least that a timed wait may be */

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

void flag_broken(void)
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
void flag_on_slow_bus(void)
{
	for (step = 0; step < 2; step++) {
		use_flag(UPSET_FLOAT, step);
		expect_complaints(0, 1);
	}
	sim_upset(UPSET_HEAL, 0);
}

/* Only now and then does noise pass for a true flag long enough to cost a byte. */
void flag_noisy_at_start(void)
{
	sim_upset(UPSET_NOISE, 0);
	for (step = 0; step < 40; step++) {
		expect(!rebind("unbind") && !rebind("bind"), "the display does not bind again");
		user_defaults();
	}
	sim_upset(UPSET_HEAL, 0);
}

void flag_never_read(void)
{
	user_print("\e[LI");
	show_page();
	expect(!sim_stats().status_reads, "the flag is read");
	expect_complaints(0, 0);
}

void flag_polled(void)
{
	struct traffic traffic;

	take_traffic();
	user_set("contrast", "25");
	show_page();
	traffic = take_traffic();
	if (wiring.bus >= BUS_4BIT) {
		expect(traffic.bytes, "nothing was sent");
		expect(!traffic.unpolled_bytes, "%u bytes of %u were sent without a poll",
		       traffic.unpolled_bytes, traffic.bytes);
		return;
	}

	expect(!sim_stats().status_reads, "the flag is read without a clear or a home");
	user_print("\e[LI");
	expect_glass(UPDATE_MS);
	expect(sim_stats().status_reads, "the flag is not read after a clear or a home");
}

/* On eight wires, where polling the quickest ST7036 beats any timed wait */
void flag_speeds_up(void)
{
	struct dogsim_stats stats;

	user_page(0);
	expect_glass(UPDATE_MS);
	stats = sim_stats();
	expect(stats.changed_ns - stats.first_ns <
	       (stats.instructions + stats.data) * ST7036_BYTE_NS,
	       "%llu bytes took %llu ns", stats.instructions + stats.data,
	       stats.changed_ns - stats.first_ns);
}

/* On a parallel bus */
void flag_patience(void)
{
	struct dogsim_stats stats;

	outrank_worker(true);
	sim_upset(UPSET_BUSY, 0);
	user_print("\rStuck");
	sleep_ms(PATIENCE_MS - 1);
	stats = sim_stats();
	expect(stats.status_reads, "the flag is not read");
	sleep_us(stats.first_ns / 1000 + (PATIENCE_MS + 1) * 1000 - now_us());
	expect(sim_stats().status_reads, "the driver gave up too soon");
	expect_glass(UPDATE_MS);
	expect(!sim_stats().status_reads, "the driver waited too long");
	expect_complaints(1, 1);
	sim_upset(UPSET_HEAL, 0);
	expect(!rebind("unbind") && !rebind("bind"), "the display does not bind again");
}

/* On a parallel bus: a wrong address shows that the controller has lost its state. */
void flag_causes_rewrite(void)
{
	sim_upset(UPSET_RAM, 0);
	sim_upset(UPSET_FLOAT, 0);
	user_print("\e[Lx3y0;ABC");
	expect_glass(UPDATE_MS);
	sim_upset(UPSET_HEAL, 0);
	expect(!rebind("unbind") && !rebind("bind"), "the display does not bind again");
}
