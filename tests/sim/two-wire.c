// SPDX-License-Identifier: GPL-2.0
/* What answers on I2C, and the SSD1803A's control bytes. */
#include <linux/i2c.h>

#include "dogsim.h"

#define MODULE_ADDRESS	0x3c
#define SN3218_ADDRESS	0x54

#define CONTROL_SINGLE	BIT(7)	/* Co */
#define CONTROL_DATA	BIT(6)	/* D/C# */

struct panel *two_wire_panel(u8 address)
{
	unsigned int i;

	for (i = 0; i < board.count; i++) {
		struct panel *p = board.panels[i];

		if (p->bus == BUS_I2C && address == MODULE_ADDRESS + !!(p->options & OPT_ADDR3D))
			return p;
	}
	return NULL;
}

/* Answers for an address that no module has. Only the SN3218 can be there. */
bool two_wire_other_acknowledges(u8 address, bool read)
{
	if (address != SN3218_ADDRESS || read || !(board.options & OPT_SN3218))
		return false;

	sn3218_addressed();
	return true;
}

static bool acknowledges(struct panel *p, u32 hz)
{
	if (upset_fails_transfer(p))
		return false;

	if (hz > I2C_MAX_FAST_MODE_FREQ)
		fault(p, FAULT_CLOCK, "an I2C clock of %u Hz", hz);
	else if (panel_listens(p))
		return true;

	p->failing = true;
	p->stats.failed++;
	wire_log(p, EVENT_FAILED, false, 0);
	return false;
}

/* A message begins. Returns whether the module acknowledges its address. */
bool two_wire_addressed(struct panel *p, u8 address, bool read, u32 hz)
{
	wire_begin(p);
	p->stats.bytes++;
	if (!acknowledges(p, hz))
		return false;

	p->two_wire.control_due = true;
	if (read)
		p->id_next = false;
	else
		wire_log(p, EVENT_I2C, false, address);
	return true;
}

void two_wire_write(struct panel *p, u8 byte)
{
	struct two_wire *port = &p->two_wire;

	p->stats.bytes++;
	wire_log(p, EVENT_MORE, false, byte);

	if (port->control_due) {
		if (byte & ~(CONTROL_SINGLE | CONTROL_DATA))
			fault(p, FAULT_FRAME, "control byte %02x", byte);
		port->single = byte & CONTROL_SINGLE;
		port->rs = byte & CONTROL_DATA;
		port->control_due = false;
		return;
	}

	if (panel_accepts(p))
		panel_write(p, port->rs, byte);
	port->control_due = port->single;
}

u8 two_wire_read(struct panel *p, bool first)
{
	u8 byte = panel_peek(p, p->two_wire.rs);
	u64 now = p->now;

	panel_did_read(p, p->two_wire.rs);
	p->stats.bytes++;

	/* In the log, the pause before a message ends where that message begins. */
	p->now = board.now;
	wire_log(p, first ? EVENT_READ : EVENT_MORE, p->two_wire.rs, byte);
	p->now = now;
	return byte;
}
