// SPDX-License-Identifier: GPL-2.0
/*
 * A controller drops a byte that arrives while it is executing the previous one.
 *
 * So each byte starts a timed wait, which is as long as the datasheet's slowest
 * chip takes. Where the busy flag can be read, it corrects that wait. A flag that
 * stays set lengthens it. A clear flag shortens it only if the controller also returns
 * the expected address or its part ID, because a broken line also reads as "not busy".
 *
 * If the flag shows that bytes may have been dropped, these functions return
 * -EAGAIN, and the panel sends everything again.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/processor.h>

#include "panel/bus.h"
#include "panel/instructions.h"

/* A shorter sleep would cost more in scheduling than it saves. */
#define EA_DOG_MIN_SLEEP_US	50
/* The end of a timed wait is spent watching the clock, so that it is not overshot. */
#define EA_DOG_SPIN_US		1
/* Polls are this far apart, except around the time when the flag should clear. */
#define EA_DOG_POLL_SLEEP_US	100
/* A flag that outlasts the timed wait by this much is taken for broken. */
#define EA_DOG_STUCK_NS		(10 * NSEC_PER_MSEC)

/* This address exists on every module, and is neither the part ID nor all zeros or ones. */
#define EA_DOG_TEST_ADDRESS	0x25

const char * const ea_dog_flag_faults[] = {
	[EA_DOG_FLAG_UNREADABLE] = "unreadable",
	[EA_DOG_FLAG_STUCK] = "stuck",
	[EA_DOG_FLAG_FLOATING] = "floating",
	[EA_DOG_FLAG_NOISY] = "noisy",
};

/* Set up the common part of @bus, and check that the module has pins for this @kind of bus. */
int ea_dog_bus_init(struct ea_dog_bus *bus, struct device *dev, const struct ea_dog_model *model,
		    unsigned int kind)
{
	bus->dev = dev;
	bus->model = model;
	if (!model)
		return dev_err_probe(dev, -ENODEV, "no compatible string names the module\n");

	if (!(model->buses & kind))
		return dev_err_probe(dev, -ENODEV, "%s has no %s interface\n", model->name,
				     kind == EA_DOG_BUS_I2C ? "I2C" : "parallel");
	return 0;
}
EXPORT_SYMBOL_NS_GPL(ea_dog_bus_init, "EA_DOG");

/* fsleep() may take twice as long as it is asked to. This is at most a sixteenth late. */
void ea_dog_delay(unsigned int us)
{
	if (us < EA_DOG_MIN_SLEEP_US)
		udelay(us);
	else
		usleep_range(us, us + us / 16);
}

/* The controller has just received a byte, and may need @us to execute it. */
void ea_dog_bus_start_wait(struct ea_dog_bus *bus, unsigned int us)
{
	bus->ready_at = ktime_add_us(ktime_get(), us);
}
EXPORT_SYMBOL_NS_GPL(ea_dog_bus_start_wait, "EA_DOG");

/* Return once the timed wait is over. This loops because udelay() may fall short. */
void ea_dog_bus_finish_wait(struct ea_dog_bus *bus)
{
	while (bus->ready_at) {
		s64 left_ns = ktime_to_ns(ktime_sub(bus->ready_at, ktime_get()));

		if (left_ns <= 0)
			return;
		/* On a slow CPU, calling a delay would take longer than the time that is left. */
		if (left_ns < 2 * EA_DOG_SPIN_US * NSEC_PER_USEC)
			cpu_relax();
		else
			ea_dog_delay((u32)left_ns / NSEC_PER_USEC - EA_DOG_SPIN_US);
	}
}
EXPORT_SYMBOL_NS_GPL(ea_dog_bus_finish_wait, "EA_DOG");

void ea_dog_bus_disable_flag(struct ea_dog_bus *bus, enum ea_dog_flag fault)
{
	dev_warn(bus->dev, "busy flag is %s; using timed waits from now on\n",
		 ea_dog_flag_faults[fault]);
	bus->flag = fault;
}

/* Read the status until the flag is clear. @status then has an address, or the part ID. */
static int ea_dog_bus_wait_for_flag(struct ea_dog_bus *bus, u8 *status)
{
	ktime_t now = ktime_get();
	int err;

	/* If the timed wait is already over, count EA_DOG_STUCK_NS from now instead. */
	bus->ready_at = max(bus->ready_at, now);
	for (;; now = ktime_get()) {
		s64 left_ns = ktime_to_ns(ktime_sub(bus->ready_at, now));

		err = bus->ops->read_status(bus, status, 1);
		if (err)
			return err;
		if (!(*status & EA_DOG_STATUS_BUSY))
			return 0;

		if (left_ns < -EA_DOG_STUCK_NS) {
			ea_dog_bus_disable_flag(bus, EA_DOG_FLAG_STUCK);
			return -EAGAIN;
		}
		/* Spin around the end of the timed wait, and sleep long before or after it. */
		if (abs(left_ns) > EA_DOG_POLL_SLEEP_US * NSEC_PER_USEC)
			ea_dog_delay(EA_DOG_POLL_SLEEP_US);
	}
}

/*
 * Wait for the flag to clear, and set @found to the address that comes with it. If that
 * is @expected, the line works, and so the timed wait is ended.
 */
static int ea_dog_bus_wait_for_address(struct ea_dog_bus *bus, u8 expected, u8 *found)
{
	u8 next;
	int err;

	err = ea_dog_bus_wait_for_flag(bus, found);
	if (err)
		return err;

	/*
	 * Every second status of the SSD1803A has its part ID in place of the address.
	 * The datasheet's ID is as good a sign of a working line as the address is.
	 * Any other value may be a glitch or a later chip's ID, so the next status decides.
	 */
	if (*found && *found == bus->model->controller->part_id) {
		*found = expected;
	} else if (*found && *found != expected) {
		err = bus->ops->read_status(bus, &next, 1);
		if (!err && next == expected)
			*found = expected;
	}

	if (*found == expected)
		bus->ready_at = 0;
	return err;
}

/* A read that fails does no harm, since the timed wait still applies. Only -EAGAIN matters. */
static int ea_dog_ignore_read_error(int err)
{
	return err == -EAGAIN ? err : 0;
}

/*
 * Read the flag until it is clear, if it is in use. @address is where the last byte has
 * left the address counter. If that is unknown it is 0, and the timed wait still applies.
 */
int ea_dog_bus_poll(struct ea_dog_bus *bus, u8 address)
{
	u8 found;
	int err;

	if (!ea_dog_bus_polls(bus))
		return 0;

	if (!address || bus->flag != EA_DOG_FLAG_VERIFIED)
		return ea_dog_ignore_read_error(ea_dog_bus_wait_for_flag(bus, &found));

	err = ea_dog_bus_wait_for_address(bus, address, &found);
	if (err || found == address)
		return ea_dog_ignore_read_error(err);

	/* Either the line is bad or the controller was disturbed. The retry tests the line. */
	bus->flag = EA_DOG_FLAG_UNVERIFIED;
	return -EAGAIN;
}
EXPORT_SYMBOL_NS_GPL(ea_dog_bus_poll, "EA_DOG");

/* The last instruction has set @address, so reading another one means that the line is bad. */
static int ea_dog_bus_verify_flag(struct ea_dog_bus *bus, u8 address)
{
	u8 found;
	int err;

	bus->flag = EA_DOG_FLAG_UNVERIFIED;
	err = ea_dog_bus_wait_for_address(bus, address, &found);
	if (err)
		return ea_dog_ignore_read_error(err);

	if (found == address)
		bus->flag = EA_DOG_FLAG_VERIFIED;
	else
		ea_dog_bus_disable_flag(bus, found ? EA_DOG_FLAG_NOISY : EA_DOG_FLAG_FLOATING);
	return 0;
}

/*
 * Send an instruction and its data, in pieces that the host can take. Only an instruction
 * that sets an address has several data bytes, so each piece starts with its own address.
 */
int ea_dog_bus_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	size_t sent = 0;

	while (bus->max_burst && count - sent > bus->max_burst) {
		int err = bus->ops->write(bus, instruction + sent, data + sent, bus->max_burst);

		if (err)
			return err;
		sent += bus->max_burst;
	}
	return bus->ops->write(bus, instruction + sent, data + sent, count - sent);
}

/*
 * Send a clear or a home, and wait for it. These set the address to 0, which is
 * also what a broken line reads. So the flag is first verified with another address,
 * and only then may it end the long wait.
 */
int ea_dog_bus_write_slow(struct ea_dog_bus *bus, u8 instruction)
{
	int err;

	if (ea_dog_bus_polls(bus)) {
		err = ea_dog_bus_write(bus, EA_DOG_SET_DDRAM | EA_DOG_TEST_ADDRESS, NULL, 0);
		if (err)
			return err;

		ea_dog_bus_start_wait(bus, bus->model->controller->exec_us);
		err = ea_dog_bus_verify_flag(bus, EA_DOG_TEST_ADDRESS);
		if (err)
			return err;
	}

	/* A transfer that reports an error may have arrived, so it gets the wait too. */
	err = ea_dog_bus_write(bus, instruction, NULL, 0);
	ea_dog_bus_start_wait(bus, EA_DOG_SLOW_EXEC_US);
	if (!err && bus->flag == EA_DOG_FLAG_VERIFIED)
		err = ea_dog_bus_verify_flag(bus, 0);
	ea_dog_bus_finish_wait(bus);
	return err;
}
