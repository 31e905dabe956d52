/* SPDX-License-Identifier: GPL-2.0 */
/* A bus driver provides these operations, and all bus drivers share these waits. */
#ifndef EA_DOG_PANEL_BUS_H
#define EA_DOG_PANEL_BUS_H

#include <linux/ktime.h>

#include "model.h"

/* A burst is an instruction and its data bytes. The longest fills the whole glyph RAM. */
#define EA_DOG_MAX_BURST	64

/* Clear and home take 1.17 ms on the slowest ST7036, and an assumed 1.53 ms on the SSD1803A. */
#define EA_DOG_SLOW_EXEC_US	2000

/*
 * A status byte holds the busy flag and the address counter. In every second one the
 * SSD1803A puts its part ID in place of the address, so it takes a pair to see both.
 */
#define EA_DOG_STATUS_BUSY	BIT(7)
#define EA_DOG_STATUS_PAIR	2

struct device;
struct ea_dog_bus;

/**
 * struct ea_dog_bus_ops - a way to reach the controller. Every call may sleep.
 * @write: send an instruction and then @count data bytes, none of them while the
 *	controller is busy. Return -EAGAIN if earlier bytes may have been lost.
 * @read_status: read @count status bytes, at most EA_DOG_STATUS_PAIR, in one go
 * @strobe: parallel only. Clock in the top bits of an instruction, one for each
 *	data line, whichever width the controller is set to.
 * @detect: optional. Check that a controller answers, and log why if none does.
 * @park: optional. Drive the lines low, so that they feed no unpowered module.
 */
struct ea_dog_bus_ops {
	int (*write)(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count);
	int (*read_status)(struct ea_dog_bus *bus, u8 *status, size_t count);
	int (*strobe)(struct ea_dog_bus *bus, u8 instruction);
	int (*detect)(struct ea_dog_bus *bus);
	void (*park)(struct ea_dog_bus *bus);
};

/* This says how far the busy flag is trusted. Only the last two states poll it. */
enum ea_dog_flag {
	EA_DOG_FLAG_UNREADABLE,	/* The wiring does not allow reads. */
	EA_DOG_FLAG_STUCK,	/* It stayed busy for too long. */
	EA_DOG_FLAG_FLOATING,	/* The status read as 0 when it should not. */
	EA_DOG_FLAG_NOISY,	/* The status had wrong addresses. */
	EA_DOG_FLAG_UNVERIFIED,	/* It may lengthen a timed wait, but not shorten one. */
	EA_DOG_FLAG_VERIFIED,	/* It may also shorten one. */
};

struct ea_dog_bus {
	struct device *dev;
	const struct ea_dog_model *model;
	const struct ea_dog_bus_ops *ops;
	unsigned int data_lines;	/* 4 or 8, or 0 on a serial bus */
	unsigned int byte_us;		/* time that one data byte takes */
	unsigned int address_cost;	/* data bytes that take as long as starting a burst */
	unsigned int max_burst;		/* most data bytes that the host takes at once, or 0 */
	enum ea_dog_flag flag;
	ktime_t ready_at;		/* end of the timed wait, or 0 if the flag has ended it */
};

extern const char * const ea_dog_flag_faults[EA_DOG_FLAG_UNVERIFIED];

int ea_dog_bus_init(struct ea_dog_bus *bus, struct device *dev, const struct ea_dog_model *model,
		    unsigned int kind);
void ea_dog_delay(unsigned int us);
void ea_dog_bus_start_wait(struct ea_dog_bus *bus, unsigned int us);
void ea_dog_bus_finish_wait(struct ea_dog_bus *bus);
int ea_dog_bus_poll(struct ea_dog_bus *bus, u8 address);
void ea_dog_bus_disable_flag(struct ea_dog_bus *bus, enum ea_dog_flag fault);
int ea_dog_bus_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count);
int ea_dog_bus_write_slow(struct ea_dog_bus *bus, u8 instruction);

static inline bool ea_dog_bus_polls(const struct ea_dog_bus *bus)
{
	return bus->flag >= EA_DOG_FLAG_UNVERIFIED;
}

#endif
