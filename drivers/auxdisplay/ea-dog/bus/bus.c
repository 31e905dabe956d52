// SPDX-License-Identifier: GPL-2.0
/* Pacing: no byte may reach a controller that is still busy with the last. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/processor.h>

#include "bus/bus.h"

/* A shorter sleep would cost more in scheduling than it saves. */
#define EA_DOG_MIN_SLEEP_US	50
#define EA_DOG_SPIN_US		1
#define EA_DOG_POLL_SLEEP_US	100
#define EA_DOG_STUCK_NS		(10 * NSEC_PER_MSEC)

/* On every glass, not the part ID, and what no dead line reads. */
#define EA_DOG_PROOF_ADDRESS	0x25
/* One wrong address may be interference, which a rewrite cures. */
#define EA_DOG_MAX_MISREADS	3

/* Start on a bus of this @kind, which the module must have. */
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
EXPORT_SYMBOL_GPL(ea_dog_bus_init);

/* As fsleep(), whose slack can double a wait, but at most a sixteenth late. */
void ea_dog_delay(unsigned int us)
{
	if (us < EA_DOG_MIN_SLEEP_US)
		udelay(us);
	else
		usleep_range(us, us + us / 16);
}

/* The controller has taken a byte by now, and may need @us for it. */
void ea_dog_bus_sent(struct ea_dog_bus *bus, unsigned int us)
{
	bus->ready_at = ktime_add_us(ktime_get(), us);
}
EXPORT_SYMBOL_GPL(ea_dog_bus_sent);

static void ea_dog_bus_stop_polling(struct ea_dog_bus *bus, const char *fault)
{
	dev_warn(bus->dev, "busy flag is %s; using timed waits from now on\n", fault);
	bus->flag_fault = fault;
	bus->flag_proven = false;
	bus->polls = false;
}

/* Returns the first status that is not busy, or an error. */
static int ea_dog_bus_await_flag(struct ea_dog_bus *bus)
{
	ktime_t now = ktime_get();

	/* A late poll of a slow controller gets the whole time before it counts as stuck. */
	bus->ready_at = max(bus->ready_at, now);
	for (;; now = ktime_get()) {
		s64 left_ns = ktime_to_ns(ktime_sub(bus->ready_at, now));
		u8 status;
		int err;

		err = bus->ops->read_status(bus, &status, 1);
		if (err)
			return err;
		if (!(status & EA_DOG_STATUS_BUSY))
			return status;

		if (left_ns < -EA_DOG_STUCK_NS) {
			ea_dog_bus_stop_polling(bus, "stuck");
			return -ETIMEDOUT;
		}
		if (abs(left_ns) > EA_DOG_POLL_SLEEP_US * NSEC_PER_USEC)
			ea_dog_delay(EA_DOG_POLL_SLEEP_US);
		if (left_ns < 0 && !bus->overran) {
			bus->overran = true;
			bus->doubts++;
		}
	}
}

/*
 * A dead line reads "ready" as soon as a quick controller does, so the flag ends
 * a wait only together with the right @address. Returns what came in its place,
 * @address itself, or an error.
 */
static int ea_dog_bus_await_address(struct ea_dog_bus *bus, u8 address)
{
	int status = ea_dog_bus_await_flag(bus);

	/* On the part ID's turn the datasheet's will do, and another needs the address after it. */
	if (status > 0 && status == bus->model->controller->part_id) {
		status = address;
	} else if (status > 0 && status != address) {
		u8 next;
		int err;

		err = bus->ops->read_status(bus, &next, 1);
		if (err)
			return err;
		if (next == address)
			status = next;
	}

	if (status == address)
		bus->ready_at = 0;
	return status;
}

/*
 * Stretch the wait for the last byte if the controller is slow. If that byte
 * leaves a known @address, which must not be 0, also cut it short.
 */
void ea_dog_bus_poll(struct ea_dog_bus *bus, u8 address)
{
	int status;

	if (!bus->polls || (ktime_after(ktime_get(), bus->ready_at) && !bus->overran))
		return;

	if (!address || !bus->flag_proven) {
		ea_dog_bus_await_flag(bus);
		return;
	}

	status = ea_dog_bus_await_address(bus, address);
	if (status < 0 || status == address)
		return;

	/* The rewrite that follows will tell a bad line from an upset controller. */
	bus->flag_proven = false;
	bus->doubts++;
	if (++bus->misreads == EA_DOG_MAX_MISREADS)
		ea_dog_bus_stop_polling(bus, "noisy");
}
EXPORT_SYMBOL_GPL(ea_dog_bus_poll);

/* Wait until @lead_ns before the end of the last byte's time. A delay may return early. */
void ea_dog_bus_wait(struct ea_dog_bus *bus, unsigned int lead_ns)
{
	while (bus->ready_at) {
		s64 left_ns = ktime_to_ns(ktime_sub(bus->ready_at, ktime_get())) - lead_ns;

		if (left_ns <= 0)
			return;
		/* On a slow CPU, a call for the last microseconds would outlast them. */
		if (left_ns < 2 * EA_DOG_SPIN_US * NSEC_PER_USEC)
			cpu_relax();
		else
			ea_dog_delay((u32)left_ns / NSEC_PER_USEC - EA_DOG_SPIN_US);
	}
}
EXPORT_SYMBOL_GPL(ea_dog_bus_wait);

/* Just after the controller was given an @address, nothing excuses another. */
static void ea_dog_bus_prove_flag(struct ea_dog_bus *bus, u8 address)
{
	int status = ea_dog_bus_await_address(bus, address);

	bus->flag_proven = status == address;
	if (status >= 0 && status != address)
		ea_dog_bus_stop_polling(bus, status ? "noisy" : "floating");
}

/* Clear or home. They leave the address that a dead line reads, so another is tried first. */
int ea_dog_bus_write_slow(struct ea_dog_bus *bus, u8 instruction)
{
	int err;

	if (bus->polls) {
		err = ea_dog_bus_write(bus, EA_DOG_SET_DDRAM | EA_DOG_PROOF_ADDRESS, NULL, 0);
		if (err)
			return err;

		ea_dog_bus_sent(bus, bus->model->controller->exec_us);
		ea_dog_bus_prove_flag(bus, EA_DOG_PROOF_ADDRESS);
	}

	/* A transfer that failed may have arrived, so it waits too. */
	err = ea_dog_bus_write(bus, instruction, NULL, 0);
	ea_dog_bus_sent(bus, EA_DOG_SLOW_EXEC_US);
	if (!err && bus->flag_proven)
		ea_dog_bus_prove_flag(bus, 0);
	ea_dog_bus_wait(bus, 0);
	return err;
}

int ea_dog_bus_instruct(struct ea_dog_bus *bus, const u8 *instructions, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		int err = ea_dog_bus_write(bus, instructions[i], NULL, 0);

		if (err)
			return err;
	}
	return 0;
}
