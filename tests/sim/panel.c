// SPDX-License-Identifier: GPL-2.0
/* What the two controllers share: power, reset, the busy time and most instructions. */
#include <linux/string.h>

#include "dogsim.h"

#define SSD1803A_PART_ID	0x1a
#define RESET_CONTRAST		0x20
#define RESET_GAIN		2
#define CONTRAST_LOW		GENMASK(3, 0)
#define GROUP			GENMASK(7, 4)

/* The entry sequences: 3, 3, 3, 2 on four wires; otherwise, on the ST7036, function set twice. */
#define ENTRY_NIBBLE_SETS	3
#define ENTRY_BYTE_SETS		2
#define ST7036_FIRST_NIBBLE_NS	US(1600)
#define ENTRY_UNSEEN_NS		MS(10)

static void restart(struct panel *p)
{
	p->decoder = (struct dogsim_decoder){ .wide = true, .increment = true };
	p->looks = (struct dogsim_looks){ .contrast = RESET_CONTRAST, .gain = RESET_GAIN };
	p->chip->reset(p);
	upset_ram(p);

	memset(&p->serial, 0, sizeof(p->serial));
	p->parallel.half = false;
	p->parallel.meant = (struct framing){ };
	p->busy_until = 0;
	p->entering_until = 0;
	p->settled_at = 0;
	p->function_sets = 0;
	p->read_primed = false;
	p->id_next = false;
	p->two_wire.rs = false;
	p->host_lit = false;
	p->charged = false;
	p->widened = false;
	p->grace = GRACE_NONE;
	view_redraw(p);
}

static const char *unready_for_power_off(const struct panel *p)
{
	/* A host cannot keep to the power-off sequence while its bus fails. */
	if (p->chip != &ssd1803a || p->failing)
		return NULL;
	return p->in_reset ? p->unready : ssd1803a_unready(p);
}

void panel_power(struct panel *p, bool on)
{
	const char *unready;

	p->powered = on;
	if (!on) {
		unready = unready_for_power_off(p);
		if (unready)
			fault(p, FAULT_POWER_OFF, "the supply went, but %s", unready);
		p->may_power_at = p->now + p->chip->off_ns;
		view_redraw(p);
		return;
	}

	restart(p);
	if (p->now < p->may_power_at)
		fault(p, FAULT_POWER_OFF, "the supply was off for less than %u ns",
		      p->chip->off_ns);
	p->unready = NULL;
	p->cold = true;
	p->reset_at = p->now;
	p->ready_at = p->now + p->chip->power_on_ns;
}

void panel_reset_pin(struct panel *p, bool level)
{
	u32 minimum = p->cold ? p->chip->first_reset_ns : p->chip->reset_ns;

	if (!level)
		p->unready = p->grace == GRACE_UPSET ? NULL : unready_for_power_off(p);
	p->in_reset = !level;
	if (!p->powered)
		return;

	if (!level) {
		p->reset_at = p->now;
		restart(p);
		return;
	}

	if (p->now - p->reset_at < minimum)
		fault(p, FAULT_RESET, "RESET low for %llu ns, less than %u", p->now - p->reset_at,
		      minimum);
	p->cold = false;
	p->ready_at = p->now + p->chip->after_reset_ns;
	p->grace = GRACE_NONE;
	view_redraw(p);
}

/* Whether the controller is running, at a moment when the host addresses it. */
bool panel_listens(struct panel *p)
{
	if (!p->powered)
		fault(p, FAULT_UNPOWERED, "traffic while the supply is off");
	else if (p->in_reset)
		fault(p, FAULT_RESET, "traffic while RESET is low");
	else if (p->now < p->ready_at && !board.lenient)
		fault(p, FAULT_EARLY, "traffic %llu ns too soon after power-on or reset",
		      p->ready_at - p->now);
	else
		return true;
	return false;
}

/* Whether the controller can take a byte or a nibble now. One that it cannot take is lost. */
bool panel_accepts(struct panel *p)
{
	if (!panel_listens(p))
		return false;
	if (p->now >= p->busy_until || board.lenient)
		return true;

	/*
	 * The host cannot know of this wait if the busy flag was wrong. Nor can it if an upset
	 * slowed the controller, or changed the last byte's meaning or where that byte ended.
	 */
	if (p->misled || (p->widened && p->now >= p->due_at) ||
	    (p->grace == GRACE_UPSET && (p->slow || is_parallel(p)))) {
		p->stats.excused++;
		grace_begin(p, GRACE_UPSET);
	} else {
		fault(p, FAULT_BUSY, "a byte came %llu ns before the last was done, and is lost",
		      p->busy_until - p->now);
	}
	return false;
}

static void become_busy(struct panel *p, u32 ns)
{
	p->due_at = p->now + ns;
	if (p->looks.six_dots)
		ns = ns * 6 / 5;
	p->busy_until = p->now + ns;
	p->slow = ns > p->pace.byte;
	p->misled = false;
}

static void go_home(struct panel *p)
{
	ram_seek(p, RAM_DISPLAY, 0);
	memset(p->looks.shift, 0, sizeof(p->looks.shift));
	become_busy(p, p->pace.clear);
}

/* Executes an instruction of table 0, other than function set. */
void panel_common_instruction(struct panel *p, u8 byte)
{
	switch (opcode(byte)) {
	case OP_CLEAR:
		memset(p->ddram, DOGSIM_BLANK, sizeof(p->ddram));
		p->decoder.increment = true;
		go_home(p);
		view_redraw(p);
		break;
	case OP_HOME:
		go_home(p);
		break;
	case OP_ENTRY:
		p->decoder.increment = !!(byte & ENTRY_INCREMENT);
		p->decoder.autoshift = !!(byte & ENTRY_SHIFT);
		p->owed &= ~OWED_ENTRY;
		break;
	case OP_DISPLAY:
		p->looks.display = !!(byte & DISPLAY_ON);
		p->looks.cursor = !!(byte & DISPLAY_CURSOR);
		p->looks.blink = !!(byte & DISPLAY_BLINK);
		p->host_lit = p->looks.display;
		p->owed &= ~OWED_DISPLAY;
		break;
	case OP_SHIFT:
		if (byte & SHIFT_DISPLAY)
			ram_shift(p, !(byte & SHIFT_RIGHT));
		else
			ram_step(p, byte & SHIFT_RIGHT);
		break;
	case OP_GLYPH_ADDRESS:
		ram_seek(p, RAM_GLYPHS, byte);
		break;
	case OP_ADDRESS:
		ram_seek(p, RAM_DISPLAY, byte);
		break;
	default:
		fault(p, FAULT_CODE, "%02x is no instruction", byte);
	}
}

/* Executes an instruction from 40 to 7F of table 1. */
void panel_analog_instruction(struct panel *p, u8 byte)
{
	struct dogsim_looks *l = &p->looks;

	switch (byte & GROUP) {
	case OP_ICON_ADDRESS:
		ram_seek(p, RAM_ICONS, byte);
		break;
	case OP_POWER:
		l->icons = !!(byte & POWER_ICONS);
		l->booster = !!(byte & POWER_BOOSTER);
		l->contrast = (byte & POWER_CONTRAST) << 4 | (l->contrast & CONTRAST_LOW);
		p->owed &= ~OWED_POWER;
		if (l->icons)
			fault(p, FAULT_CODE, "%02x shows icon RAM on a glass without icons", byte);
		if (l->booster && at_5v(p))
			fault(p, FAULT_BOOSTER, "%02x starts the booster at 5 V", byte);
		break;
	case OP_FOLLOWER:
		l->follower = !!(byte & FOLLOWER_ON);
		l->gain = byte & FOLLOWER_GAIN;
		p->owed &= ~OWED_FOLLOWER;
		break;
	case OP_CONTRAST:
		l->contrast = (l->contrast & ~CONTRAST_LOW) | (byte & CONTRAST_LOW);
		p->owed &= ~OWED_CONTRAST;
		break;
	}
}

static void check_entry(struct panel *p, bool function_set, u8 byte)
{
	u8 seen = p->function_sets;

	if (seen >= ENTRY_NIBBLE_SETS)
		return;
	if (!seen)
		p->first_byte_at = p->now;
	p->function_sets = function_set ? seen + 1 : U8_MAX;

	if (p->bus != BUS_4BIT) {
		if (p->chip == &st7036 && !function_set && seen < ENTRY_BYTE_SETS)
			fault(p, FAULT_ENTRY, "%02x came before the second function set", byte);
	} else if (!function_set || !(byte & FUNCTION_WIDE)) {
		fault(p, FAULT_ENTRY, "the first nibbles are not 3, 3, 3, 2");
		p->function_sets = U8_MAX;
	} else if (p->chip == &st7036 && seen == 1 &&
		   p->now - p->first_byte_at < ST7036_FIRST_NIBBLE_NS) {
		fault(p, FAULT_ENTRY, "the second nibble came %llu ns after the first",
		      p->now - p->first_byte_at);
	}
}

/*
 * The sequence that starts 4-bit mode makes function sets whose low bits nobody chose: 33, or a
 * single nibble together with the unwired D3..D0. Until the host has sent a proper one, they count
 * neither as a fault nor as a change of the glass.
 */
static void check_width(struct panel *p, bool function_set, u8 byte)
{
	if (p->bus == BUS_8BIT && function_set && !(byte & FUNCTION_WIDE))
		fault(p, FAULT_WIDTH, "%02x selects 4 bits on an 8-bit wiring", byte);
	if (p->bus != BUS_4BIT)
		return;

	if (function_set && (p->decoder.wide || byte == ENTRY_PAIR)) {
		if (!p->entering_until)
			p->entering_until = p->now + ENTRY_UNSEEN_NS;
	} else if (p->decoder.wide) {
		fault(p, FAULT_WIDTH, "nibble %x was taken for a byte, in 8-bit mode", byte >> 4);
	}

	if (!function_set && p->entering_until) {
		p->entering_until = 0;
		view_sync(p);
	}
}

/* Whether the controller frames bytes as the host does. */
static bool in_step(const struct panel *p)
{
	if (p->bus == BUS_4BIT)
		return !p->decoder.wide && !p->parallel.slipped;
	return p->bus != BUS_8BIT || p->decoder.wide;
}

/* Executes a byte that panel_accepts() has let in. */
void panel_write(struct panel *p, bool rs, u8 byte)
{
	bool function_set = !rs && opcode(byte) == OP_FUNCTION;
	bool was_in_step = in_step(p);

	check_entry(p, function_set, byte);
	check_width(p, function_set, byte);
	become_busy(p, p->pace.byte);
	p->read_primed = false;
	p->id_next = false;

	if (rs) {
		p->stats.data++;
		if (p->decoder.awaited)
			ssd1803a_argument(p, byte);
		else
			ram_write(p, byte);
		return;
	}

	p->stats.instructions++;
	p->chip->instruction(p, byte);
	view_sync(p);
	if (p->grace)
		grace_note(p, byte, was_in_step);
}

/* The byte that a read starting now returns. */
u8 panel_peek(struct panel *p, bool rs)
{
	bool busy = p->now < p->busy_until || p->now < p->ready_at;
	u8 status = p->id_next ? SSD1803A_PART_ID : p->decoder.address;

	if (!rs)
		return upset_status(p, status | (busy ? STATUS_BUSY : 0));

	/* The SSD1803A's first read after an address is a dummy. */
	if (busy || (p->chip == &ssd1803a && !p->read_primed))
		return random_below(p, 256);
	return ram_peek(p);
}

void panel_did_read(struct panel *p, bool rs)
{
	if (!rs) {
		p->stats.status_reads++;
		p->id_next = p->chip == &ssd1803a && !p->id_next;
		return;
	}

	if (!panel_accepts(p))
		return;
	if (p->chip != &ssd1803a || p->read_primed)
		ram_step(p, p->decoder.increment);
	p->read_primed = true;
	if (p->chip == &st7036)
		become_busy(p, p->pace.byte);
}
