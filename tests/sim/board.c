// SPDX-License-Identifier: GPL-2.0
/* The board: its lock, its clock and the modules attached to it. */
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "dogsim.h"

/* A Pi's pulls after reset, and the resistors on its I2C pins */
#define PI_PULL_UPS		GENMASK(8, 0)
#define I2C_PULL_UPS		(BIT(PIN_SDA) | BIT(PIN_SCL))

struct board board;

static unsigned long irq_flags;

void board_init(void)
{
	raw_spin_lock_init(&board.lock);
	board.tick_ns = div_u64((u64)NSEC_PER_SEC << TICK_FRACTION_BITS, arch_timer_get_cntfrq());
}

/* What to subtract from the board's clock to get CLOCK_MONOTONIC. Call with the lock held. */
u64 board_monotonic_offset(void)
{
	u64 monotonic = ktime_get_ns();

	return clock_ns() - monotonic;
}

/* Writes and bytes that are still under way take effect here, each with its own time. */
static noinline void catch_up(void)
{
	journal_catch_up();
	posted_catch_up();
	spi_catch_up();
}

/* Takes the lock, and sets board.now. */
void board_lock(void)
	__acquires(&board.lock)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&board.lock, flags);
	irq_flags = flags;
	if (!board.held)
		board.now = clock_ns();
	if (board.journaled || board.options & (OPT_POSTED | OPT_EARLY))
		catch_up();
}

/*
 * Takes the lock on behalf of glass. The time spent catching up is not the driver's, so cpu_ns
 * leaves it out.
 */
void board_lock_to_look(void)
	__acquires(&board.lock)
{
	board_lock();
	if (!board.held)
		board.now = clock_ns();
}

void board_unlock(void)
	__releases(&board.lock)
{
	if (!board.held)
		board.cpu_ns += clock_ns() - board.now;
	raw_spin_unlock_irqrestore(&board.lock, irq_flags);
}

/* Holds up the CPU, as a slow register access does. Call with the lock held. */
void board_stall_until(u64 when)
{
	while (clock_ns() < when)
		cpu_relax();
	board.now = max(board.now, when);
}

void board_wait_until(u64 when)
{
	ktime_t left;

	/*
	 * Sleep while the clock is held too, so that it is not ahead of real time at its release.
	 */
	while ((left = when - clock_ns()) > 0) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&left, HRTIMER_MODE_REL);
	}

	if (READ_ONCE(board.held)) {
		board_lock();
		board.now = max(board.now, when);
		board_unlock();
	}
}

int board_hold_clock(bool lenient)
{
	int err = -EBUSY;

	board_lock();
	if (!board.held) {
		board.held = true;
		board.lenient = lenient;
		err = 0;
	}
	board_unlock();
	return err;
}

void board_release_clock(void)
{
	board_lock();
	board.held = false;
	board.lenient = false;
	board.now = clock_ns();
	board_unlock();
}

static const char *clash(const struct panel *p)
{
	unsigned int i;

	if (board.count == DOGSIM_PANELS)
		return "the board holds four modules at most";

	for (i = 0; i < board.count; i++) {
		const struct panel *other = board.panels[i];

		if (is_parallel(p) && is_parallel(other))
			return "another module has the parallel pins";
		if (p->bus == other->bus &&
		    (p->options ^ other->options) & (OPT_SPI_GPIO | OPT_I2C_GPIO))
			return "another module has that bus on a different host";
		if (p->bus != other->bus || (p->options ^ other->options) & (OPT_CS1 | OPT_ADDR3D))
			continue;
		return p->bus == BUS_SPI ? "another module has that chip select" :
					   "another module has that address";
	}
	return NULL;
}

static void choose_hosts(u32 options)
{
	u32 added = options & ~board.options;

	posted_flush();
	if (added & OPT_TURBO)
		board.core_percent = DOGSIM_CORE_FASTEST;
	if (added & OPT_UNPINNED)
		pins_pull(PI_PULL_UPS, PI_PULL_UPS);
	if (added & OPT_I2C_GPIO)
		pins_pull(I2C_PULL_UPS, I2C_PULL_UPS);
	board.options |= options;
	i2c_declare_quirks();
}

static void restore_ideal_hosts(void)
{
	board.options = 0;
	pins_pull(GENMASK(PIN_COUNT - 1, 0), 0);
	spi_forget();
	spi_declare_min_clock(0);
	i2c_declare_quirks();
	i2c_pins_forget();
	sn3218_reset();
}

static void plug_in(struct panel *p, u32 min_clock_hz)
{
	choose_hosts(p->options);
	if (p->options & OPT_MIN_CLOCK)
		spi_declare_min_clock(min_clock_hz);
	p->index = board.count;
	board.panels[board.count++] = p;

	p->now = board.now;
	p->cpu_before = board.cpu_ns;
	p->in_reset = p->options & OPT_RESET && !(board.levels & BIT(PIN_RESET));
	parallel_init(p);
	p->wire.quiet_since = p->now;
	wire_log(p, EVENT_MODULE, false, 0);
	if (p->in_reset)
		wire_log(p, EVENT_RESET, false, 0);

	p->chip->reset(p);
	view_redraw(p);
	if (p->options & OPT_SWITCHED && !(board.levels & BIT(PIN_POWER)))
		return;
	panel_power(p, true);
	if (p->options & OPT_WARM)
		upset_warm(p);
}

static void discard(struct panel *p)
{
	wire_free(&p->wire);
	kfree(p);
}

int board_attach(struct dogsim_attach *request)
{
	const char *refusal;
	struct panel *p;

	p = kzalloc(sizeof(*p), GFP_KERNEL);
	if (!p)
		return -ENOMEM;
	if (wire_init(&p->wire)) {
		kfree(p);
		return -ENOMEM;
	}

	request->wiring[sizeof(request->wiring) - 1] = '\0';
	p->options = request->options;
	p->random = request->seed;
	refusal = model_wire_up(p, request->wiring);
	if (!refusal) {
		board_lock();
		refusal = clash(p);
		if (!refusal)
			plug_in(p, request->min_clock_hz);
		request->panel = p->index;
		board_unlock();
	}

	strscpy(request->refusal, refusal ?: "", sizeof(request->refusal));
	if (refusal) {
		discard(p);
		return 0;
	}
	return request->options & OPT_PI_LEDS ? pi_leds_start() : 0;
}

void board_detach(void)
{
	struct panel *panels[DOGSIM_PANELS];
	unsigned int count;

	board_lock();
	posted_flush();
	memcpy(panels, board.panels, sizeof(panels));
	count = board.count;
	board.count = 0;
	restore_ideal_hosts();
	board_unlock();

	pi_leds_stop();
	while (count--)
		discard(panels[count]);
}
