// SPDX-License-Identifier: GPL-2.0
/* Pacing: no byte may reach a controller that is still busy with the last. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>

#include "bus/bus.h"

/* A shorter sleep would cost more in scheduling than it saves. */
#define EA_DOG_MIN_SLEEP_US	50
#define EA_DOG_POLL_SLEEP_US	100
#define EA_DOG_STUCK_NS		(10 * NSEC_PER_MSEC)
/* The fastest oscillator still needs more than this part of a timed wait. */
#define EA_DOG_EARLY_DIVISOR	4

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

static void ea_dog_bus_stop_polling(struct ea_dog_bus *bus, const char *reason)
{
	dev_warn(bus->dev, "busy flag %s; using timed waits from now on\n", reason);
	bus->polls = false;
	bus->doubts++;
}

/*
 * The controller has just taken a byte, no sooner than @issued, and may need
 * @us for it. Timing from both sides stays safe when the caller is preempted.
 */
void ea_dog_bus_sent(struct ea_dog_bus *bus, ktime_t issued, unsigned int us)
{
	bus->earliest = ktime_add_us(issued, us / EA_DOG_EARLY_DIVISOR);
	bus->ready_at = ktime_add_us(ktime_get(), us);
}
EXPORT_SYMBOL_GPL(ea_dog_bus_sent);

/*
 * Cut the wait for the last byte short if the busy flag allows it. A line that
 * floats low always reads "ready", so that is believed only after "busy".
 * Returns the last status, or an error.
 */
int ea_dog_bus_poll(struct ea_dog_bus *bus)
{
	ktime_t now = ktime_get();
	bool was_busy = false;
	int status;

	if (!bus->polls || (ktime_after(now, bus->ready_at) && !bus->overran))
		return 0;

	/* A late poll of a slow controller gets the whole time before it counts as stuck. */
	bus->ready_at = max(bus->ready_at, now);
	while ((status = bus->ops->read_status(bus)) >= EA_DOG_STATUS_BUSY) {
		s64 left_ns = ktime_to_ns(ktime_sub(bus->ready_at, now));

		if (left_ns < -EA_DOG_STUCK_NS) {
			ea_dog_bus_stop_polling(bus, "is stuck");
			return status;
		}
		if (abs(left_ns) > EA_DOG_POLL_SLEEP_US * NSEC_PER_USEC)
			ea_dog_delay(EA_DOG_POLL_SLEEP_US);
		if (left_ns < 0 && !bus->overran) {
			bus->overran = true;
			bus->doubts++;
		}
		was_busy = true;
		now = ktime_get();
	}
	if (status < 0)
		return status;

	if (ktime_before(ktime_get(), bus->earliest))
		ea_dog_bus_stop_polling(bus, "is floating");
	else if (was_busy)
		bus->ready_at = 0;
	return status;
}
EXPORT_SYMBOL_GPL(ea_dog_bus_poll);

/* Wait until @lead_ns before the end of the last byte's time. A delay may return early. */
void ea_dog_bus_wait(struct ea_dog_bus *bus, unsigned int lead_ns)
{
	while (bus->ready_at) {
		s64 left_ns = ktime_to_ns(ktime_sub(bus->ready_at, ktime_get())) - lead_ns;

		if (left_ns <= 0)
			return;
		if (left_ns < NSEC_PER_USEC)
			ndelay(left_ns);
		else
			ea_dog_delay((u32)left_ns / NSEC_PER_USEC);
	}
}
EXPORT_SYMBOL_GPL(ea_dog_bus_wait);

/*
 * Noise can pass for "busy, then ready", but rarely also for the address 0 that
 * clear and home leave. Every other status holds the part's ID instead.
 */
static void ea_dog_bus_poll_home(struct ea_dog_bus *bus)
{
	ktime_t timed_end = bus->ready_at;
	int status = ea_dog_bus_poll(bus);

	if (bus->ready_at)
		return;

	if (status)
		status = bus->ops->read_status(bus);
	if (status > 0)
		ea_dog_bus_stop_polling(bus, "is noisy");

	if (status)
		bus->ready_at = timed_end;
	else
		bus->flag_proven = true;
}

/* Clear or home. A transfer that failed may have arrived, so it waits too. */
int ea_dog_bus_write_slow(struct ea_dog_bus *bus, u8 instruction)
{
	ktime_t issued = ktime_get();
	int err;

	err = ea_dog_bus_write(bus, instruction, NULL, 0);
	ea_dog_bus_sent(bus, issued, EA_DOG_SLOW_EXEC_US);
	if (!err)
		ea_dog_bus_poll_home(bus);
	ea_dog_bus_wait(bus, 0);
	return err;
}

int ea_dog_bus_instruct(struct ea_dog_bus *bus, const u8 *instructions, size_t count)
{
	int err = 0;

	while (count-- && !err)
		err = ea_dog_bus_write(bus, *instructions++, NULL, 0);
	return err;
}
