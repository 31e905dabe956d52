// SPDX-License-Identifier: GPL-2.0
/* Si-En's SN3218: 18 current sinks with a PWM each, which can only be written. */
#include <linux/string.h>

#include "dogsim.h"

#define REG_SHUTDOWN		0x00
#define REG_PWM			0x01	/* OUT1, and so on up to OUT18 */
#define REG_CONTROL		0x13	/* OUT1 to OUT6 from bit 0, and so on in two more */
#define REG_UPDATE		0x16
#define REG_RESET		0x17

#define SHUTDOWN_RUNNING	BIT(0)
#define CHANNELS_PER_CONTROL	6

/* Every register is 0 after power-on and after a reset. */
static struct {
	u8 written[REG_UPDATE];
	u8 updated[REG_UPDATE];	/* what the outputs follow, but for the shutdown register */
	u8 address;
	bool address_due;
} chip;

void sn3218_reset(void)
{
	memset(chip.written, 0, sizeof(chip.written));
	memset(chip.updated, 0, sizeof(chip.updated));
}

void sn3218_addressed(void)
{
	chip.address_due = true;
}

/* A message is a register's address, and then values for that register and the next ones. */
void sn3218_write(u8 byte)
{
	if (chip.address_due) {
		chip.address = byte;
		chip.address_due = false;
		return;
	}

	if (chip.address < REG_UPDATE)
		chip.written[chip.address] = byte;
	else if (chip.address == REG_UPDATE)
		memcpy(chip.updated, chip.written, sizeof(chip.updated));
	else if (chip.address == REG_RESET)
		sn3218_reset();
	chip.address++;
}

/* The duty cycle, 0 to 255. @channel is 0 for OUT1. */
u8 sn3218_output(unsigned int channel)
{
	u8 control = chip.updated[REG_CONTROL + channel / CHANNELS_PER_CONTROL];

	if (!(chip.written[REG_SHUTDOWN] & SHUTDOWN_RUNNING) ||
	    !(control & BIT(channel % CHANNELS_PER_CONTROL)))
		return 0;
	return chip.updated[REG_PWM + channel];
}
