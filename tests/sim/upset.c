// SPDX-License-Identifier: GPL-2.0
/* Deliberate damage. Every random choice follows from the module's seed. */
#include <linux/errno.h>

#include "dogsim.h"

#define CONTRASTS	64
#define GAINS		8

u8 random_below(struct panel *p, unsigned int limit)
{
	/* The counter is hashed, so that neighbouring seeds give unrelated numbers. */
	u32 x = p->random += 0x9e3779b9;

	x = (x ^ x >> 16) * 0x7feb352d;
	x = (x ^ x >> 15) * 0x846ca68b;
	return (x ^ x >> 16) % limit;
}

static void fill(struct panel *p, u8 *ram, size_t size)
{
	while (size--)
		*ram++ = random_below(p, 256);
}

void upset_ram(struct panel *p)
{
	fill(p, p->ddram, sizeof(p->ddram));
	fill(p, p->cgram, sizeof(p->cgram));
	fill(p, p->icon_ram, sizeof(p->icon_ram));
}

static void scramble(struct panel *p)
{
	struct dogsim_decoder *d = &p->decoder;
	struct dogsim_looks *l = &p->looks;

	if (is_parallel(p)) {
		d->wide = random_below(p, 2);
		p->parallel.half &= !d->wide;
	}
	d->increment = random_below(p, 2);
	d->autoshift = random_below(p, 2);
	d->ram = random_below(p, RAM_ICONS + 1);
	ram_seek(p, d->ram, random_below(p, DOGSIM_DDRAM));

	l->display = random_below(p, 2);
	l->cursor = random_below(p, 2);
	l->blink = random_below(p, 2);
	l->two_lines = random_below(p, 2);
	l->tall = random_below(p, 2);
	l->icons = random_below(p, 2);
	l->booster = random_below(p, 2);
	l->follower = random_below(p, 2);
	l->gain = random_below(p, GAINS);
	l->contrast = random_below(p, CONTRASTS);
	p->chip->scramble(p);

	p->host_lit = false;
	p->settled_at = 0;
}

static void slip_nibble(struct panel *p)
{
	p->parallel.half = !p->parallel.half && !p->decoder.wide;
	p->parallel.half_rs = false;
	p->parallel.half_read = false;
	p->parallel.byte = random_below(p, 16) << 4;
}

/* Makes a module that has just been powered look as if other software had used it long ago. */
void upset_warm(struct panel *p)
{
	p->cold = false;
	p->reset_at = 0;
	p->ready_at = 0;
	if (p->in_reset)
		return;

	scramble(p);
	if (is_parallel(p) && random_below(p, 2))
		slip_nibble(p);
	if (p->bus == BUS_SPI && p->model->no_select)
		serial_half_frame(p);
	grace_begin(p, GRACE_WARM);
	view_redraw(p);
}

static void lose_power(struct panel *p)
{
	p->powered = false;
	p->may_power_at = 0;
	view_redraw(p);
}

static void regain_power(struct panel *p)
{
	struct framing meant = p->parallel.meant;

	p->gone = false;
	if (p->powered || (p->options & OPT_SWITCHED && !(board.levels & BIT(PIN_POWER))))
		return;

	panel_power(p, true);
	p->cold = false;
	p->reset_at = 0;
	p->parallel.meant = meant;
	grace_begin(p, GRACE_UPSET);
}

static int move_core_clock(u32 percent)
{
	if (!(board.options & OPT_TURBO))
		return -EOPNOTSUPP;
	if (percent < DOGSIM_CORE_SLOWEST || percent > DOGSIM_CORE_FASTEST)
		return -ERANGE;

	board.core_percent = percent;
	return 0;
}

int upset(struct panel *p, enum dogsim_upset_kind kind, u32 count)
{
	unsigned int slot;

	switch (kind) {
	case UPSET_RAM:
		upset_ram(p);
		for (slot = 0; slot < DOGSIM_GLYPHS; slot++)
			view_glyph_changed(p, slot);
		view_redraw(p);
		return 0;
	case UPSET_MODE:
		scramble(p);
		grace_begin(p, GRACE_UPSET);
		view_redraw(p);
		return 0;
	case UPSET_NIBBLE:
		if (p->bus != BUS_4BIT)
			return -EOPNOTSUPP;
		slip_nibble(p);
		grace_begin(p, GRACE_UPSET);
		return 0;
	case UPSET_POWER:
		lose_power(p);
		regain_power(p);
		return 0;
	case UPSET_GONE:
		lose_power(p);
		p->gone = true;
		return 0;
	case UPSET_BACK:
		regain_power(p);
		return 0;
	case UPSET_BUS:
		p->failures = count;
		return 0;
	case UPSET_BUSY:
		p->flag = FLAG_STUCK;
		return 0;
	case UPSET_FLOAT:
		p->flag = FLAG_FLOAT;
		return 0;
	case UPSET_NOISE:
		p->flag = FLAG_NOISE;
		return 0;
	case UPSET_HEAL:
		p->flag = FLAG_TRUE;
		p->failures = 0;
		return 0;
	case UPSET_CORE:
		return move_core_clock(count);
	}
	return -EINVAL;
}

/* Whether the transfer or strobe that starts now never reaches the controller. */
bool upset_fails_transfer(struct panel *p)
{
	p->failing = p->gone || p->failures;
	if (!p->failing)
		return false;

	if (p->failures)
		p->failures--;
	p->stats.failed++;
	wire_log(p, EVENT_FAILED, false, 0);

	/*
	 * SPI controllers and I2C report a failure. A host that only drives pins never learns of
	 * it.
	 */
	if (is_parallel(p) || p->options & OPT_SPI_GPIO)
		grace_begin(p, GRACE_UPSET);
	return true;
}

/* The status as it arrives at the host. */
u8 upset_status(struct panel *p, u8 status)
{
	u8 seen = status;

	if (p->flag == FLAG_STUCK)
		seen |= STATUS_BUSY;
	else if (p->flag == FLAG_FLOAT)
		seen = 0;
	else if (p->flag == FLAG_NOISE)
		seen = random_below(p, 256);

	if (status & ~seen & STATUS_BUSY)
		p->misled = true;
	return seen;
}
