// SPDX-License-Identifier: GPL-2.0
/* A module's SPI pins: plain bytes on the ST7036, frames on the SSD1803A. */
#include "dogsim.h"

/* A frame, in wire order: 1 1 1 1 1 R/W RS 0, then payloads of D0..D3 0000 D4..D7 0000. */
#define SYNC_ONES	5
#define HEADER_BITS	3
#define HEADER_READ	BIT(0)
#define HEADER_RS	BIT(1)
#define HEADER_ZERO	BIT(2)
#define PAYLOAD_BITS	16
#define PAYLOAD_PADDING	0xf0f0

static unsigned int select_of(const struct panel *p)
{
	return p->options & OPT_CS1 ? 1 : 0;
}

bool serial_hears(const struct panel *p)
{
	return p->bus == BUS_SPI && (p->model->no_select || board.selected & BIT(select_of(p)));
}

void serial_log(struct panel *p, u8 byte, bool first)
{
	enum dogsim_event_kind kind = p->chip == &st7036 ? EVENT_SPI_RS : EVENT_SPI;

	wire_log(p, first ? kind : EVENT_MORE, high(PIN_SPI_RS), byte);
	p->stats.bytes++;
}

static void enter_phase(struct serial *s, int phase)
{
	s->phase = phase;
	s->count = 0;
	s->bits = 0;
}

static void header_done(struct panel *p)
{
	struct serial *s = &p->serial;

	s->rs = s->bits & HEADER_RS;
	if (s->bits & HEADER_ZERO) {
		fault(p, FAULT_FRAME, "a start byte that ends in 1");
		enter_phase(s, SERIAL_IDLE);
	} else {
		enter_phase(s, s->bits & HEADER_READ ? SERIAL_READ : SERIAL_WRITE);
	}
}

static void payload_done(struct panel *p)
{
	struct serial *s = &p->serial;
	u16 bits = s->bits;

	enter_phase(s, SERIAL_WRITE);
	if (bits & PAYLOAD_PADDING)
		fault(p, FAULT_FRAME, "a payload with a 1 in its padding");
	else if (panel_accepts(p))
		panel_write(p, s->rs, (bits & 0x0f) | bits >> 4);
}

static bool shift_out(struct panel *p)
{
	struct serial *s = &p->serial;
	bool level;

	if (!s->count)
		s->bits = panel_peek(p, s->rs);
	level = s->bits & BIT(s->count);

	/* Only a whole byte counts as read, since the next start byte clocks out a part of one. */
	if (++s->count == BITS_PER_BYTE) {
		wire_log(p, EVENT_READ, s->rs, p->options & OPT_SOD ? s->bits : 0);
		panel_did_read(p, s->rs);
		s->count = 0;
	}
	return level;
}

/* One rising clock edge with SID at @sid. Returns SOD. */
static bool frame_bit(struct panel *p, bool sid)
{
	struct serial *s = &p->serial;

	if (s->phase == SERIAL_HEADER) {
		s->bits |= sid << s->count;
		if (++s->count == HEADER_BITS)
			header_done(p);
		return false;
	}

	if (!sid && s->ones && s->phase != SERIAL_WRITE)
		fault(p, FAULT_FRAME, "SID high outside a start byte or a payload");
	s->ones = sid ? s->ones + 1 : 0;
	if (s->ones == SYNC_ONES) {
		s->ones = 0;
		enter_phase(s, SERIAL_HEADER);
	} else if (s->phase == SERIAL_READ) {
		return shift_out(p);
	} else if (s->phase == SERIAL_WRITE) {
		s->bits |= sid << s->count;
		if (++s->count == PAYLOAD_BITS)
			payload_done(p);
	}
	return false;
}

/* The ST7036 samples RS at a byte's last clock. */
static void plain_byte(struct panel *p, u8 byte)
{
	if (!(board.outputs & BIT(PIN_SPI_RS)))
		fault(p, FAULT_FLOATING, "a byte while RS is not driven");
	if (panel_accepts(p))
		panel_write(p, high(PIN_SPI_RS), byte);
}

/* One rising clock edge, now. Returns what the module puts on MISO. */
bool serial_bit(struct panel *p, bool level)
{
	struct serial *s = &p->serial;

	s->last_edge = p->now;
	if (!panel_listens(p))
		return false;
	if (p->chip == &ssd1803a)
		return frame_bit(p, level) && p->options & OPT_SOD;

	s->bits = s->bits << 1 | level;
	if (++s->count == BITS_PER_BYTE) {
		s->count = 0;
		plain_byte(p, s->bits);
	}
	return false;
}

/* Clocks in @byte from @start on. Returns what the module puts on MISO. */
u8 serial_byte(struct panel *p, u8 byte, u64 start, u32 period)
{
	u64 first_edge = start + period / 2;
	u8 miso = 0;
	int bit;

	p->now = first_edge;
	p->serial.last_edge = first_edge + (BITS_PER_BYTE - 1) * period;
	if (!panel_listens(p))
		return 0;

	if (p->chip == &st7036) {
		p->now = p->serial.last_edge;
		plain_byte(p, byte);
		return 0;
	}

	for (bit = BITS_PER_BYTE - 1; bit >= 0; bit--, p->now += period)
		miso |= frame_bit(p, byte & BIT(bit)) << bit;
	return p->options & OPT_SOD ? miso : 0;
}

static void deselect(struct panel *p)
{
	struct serial *s = &p->serial;

	if (p->now < s->last_edge)
		fault(p, FAULT_HOLD, "chip select rose before the last clock, and a byte is lost");
	else if (s->last_edge && p->now < s->last_edge + p->timing->spi_select_hold)
		fault(p, FAULT_HOLD, "chip select rose less than %u ns after the last clock",
		      p->timing->spi_select_hold);
	if (s->phase == SERIAL_HEADER || (s->phase != SERIAL_READ && s->count))
		fault(p, FAULT_FRAME, "chip select rose in the middle of a frame");
	enter_phase(s, SERIAL_IDLE);
	s->ones = 0;
}

void serial_select(unsigned int select, bool level)
{
	u8 before = board.selected;
	unsigned int i;

	board.selected = level ? before & ~BIT(select) : before | BIT(select);

	for (i = 0; i < board.count && board.selected != before; i++) {
		struct panel *p = board.panels[i];

		if (p->bus != BUS_SPI)
			continue;
		p->now = board.now;
		if (!level && (p->model->no_select || select_of(p) == select))
			p->stats.messages++;
		if (level && !p->model->no_select && select_of(p) == select)
			deselect(p);
	}
}

/* Leaves the first bits of a write in the shift register, cut off anywhere. */
void serial_half_frame(struct panel *p)
{
	u32 frame = GENMASK(SYNC_ONES - 1, 0);
	unsigned int count, bit;

	frame |= (random_below(p, 2) ? HEADER_RS : 0) << SYNC_ONES;
	frame |= random_below(p, 16) << BITS_PER_BYTE;
	frame |= random_below(p, 16) << 2 * BITS_PER_BYTE;
	count = random_below(p, BITS_PER_BYTE + PAYLOAD_BITS);
	for (bit = 0; bit < count; bit++)
		frame_bit(p, frame & BIT(bit));
}
