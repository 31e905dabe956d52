/* SPDX-License-Identifier: GPL-2.0 */
/* What a bus driver gives to the core, and gets from it. */
#ifndef EA_DOG_BUS_H
#define EA_DOG_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "model.h"

/* The longest burst is all of the glyph RAM. */
#define EA_DOG_MAX_BURST	64

/* Clear and home: 1.17 ms on the slowest ST7036, an assumed 1.53 ms on SSD1803A. */
#define EA_DOG_SLOW_EXEC_US	2000

#define EA_DOG_SET_DDRAM	0x80
#define EA_DOG_DDRAM_ADDRESS	GENMASK(6, 0)

/* The rest of a status is the address, or every other time the SSD1803A's part ID. */
#define EA_DOG_STATUS_BUSY	BIT(7)
#define EA_DOG_STATUS_PAIR	2

struct device;
struct ea_dog_bus;

/**
 * struct ea_dog_bus_ops - a way to reach the controller; every call may sleep
 * @write: send an instruction and then @count data bytes, leaving the
 *	controller its execution time before each
 * @read_status: read @count status bytes, at most EA_DOG_STATUS_PAIR, in one go
 * @strobe: parallel only: clock in the top bits of an instruction, as many as
 *	there are data lines, whatever width the controller believes in
 * @detect: optional: check that a controller answers, and log why if not
 * @park: optional: drive the lines low, so that they feed no unpowered module
 */
struct ea_dog_bus_ops {
	int (*write)(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count);
	int (*read_status)(struct ea_dog_bus *bus, u8 *status, size_t count);
	int (*strobe)(struct ea_dog_bus *bus, u8 instruction);
	int (*detect)(struct ea_dog_bus *bus);
	void (*park)(struct ea_dog_bus *bus);
};

/**
 * struct ea_dog_bus - one display's connection
 * @dev: the display's device
 * @model: the module at the far end
 * @ops: the transport
 * @data_lines: 4 or 8 on a parallel bus. 0 on a serial one, whose clock is so
 *	slow that an ordinary instruction ends before the next byte arrives.
 * @byte_us: time that one data byte takes
 * @address_cost: how many data bytes take as long as starting a new burst
 * @polls: the busy flag is readable and has not been caught lying
 * @flag_proven: the last address that came with the flag was right
 * @flag_fault: why the flag is no longer polled, or NULL
 * @misreads: wrong addresses that came with the flag during this update
 * @overran: the flag has shown the controller to be slower than a timed wait
 * @doubts: counts the findings after which bytes may have been lost
 * @ready_at: every controller has finished the last byte by this time; 0 if this one has
 */
struct ea_dog_bus {
	struct device *dev;
	const struct ea_dog_model *model;
	const struct ea_dog_bus_ops *ops;
	unsigned int data_lines;
	unsigned int byte_us;
	unsigned int address_cost;
	bool polls;
	bool flag_proven;
	const char *flag_fault;
	unsigned int misreads;
	bool overran;
	unsigned int doubts;
	ktime_t ready_at;
};

int ea_dog_bus_init(struct ea_dog_bus *bus, struct device *dev, const struct ea_dog_model *model,
		    unsigned int kind);

void ea_dog_delay(unsigned int us);
void ea_dog_bus_sent(struct ea_dog_bus *bus, unsigned int us);
void ea_dog_bus_poll(struct ea_dog_bus *bus, u8 address);
void ea_dog_bus_wait(struct ea_dog_bus *bus, unsigned int lead_ns);
int ea_dog_bus_write_slow(struct ea_dog_bus *bus, u8 instruction);
int ea_dog_bus_instruct(struct ea_dog_bus *bus, const u8 *instructions, size_t count);

static inline int ea_dog_bus_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data,
				   size_t count)
{
	return bus->ops->write(bus, instruction, data, count);
}

#endif
