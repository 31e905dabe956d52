// SPDX-License-Identifier: GPL-2.0
/* EA DOG modules on a 4-bit or 8-bit parallel bus made of GPIOs. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "bus/framing.h"
#include "core.h"
#include "panel/instructions.h"

/*
 * The slower controller needs 250 ns for each phase of E, 40 ns of hold and 20 ns
 * of setup. Hold and setup together also make up the low phase. Each value allows
 * for ndelay() falling short by one tick of a 19.2 MHz timer.
 */
#define EA_DOG_E_HIGH_NS	305
#define EA_DOG_HOLD_NS		95
#define EA_DOG_SETUP_NS		265

/* GPIO writes may become this many times as fast as measured, if the CPU's clock rises. */
#define EA_DOG_CPU_SPEED_UP	4
/* The probe times this many writes, since any one of them may be interrupted. */
#define EA_DOG_FIRST_TIMINGS	4

/* A byte through an I2C port expander takes roughly this long. */
#define EA_DOG_EXPANDER_BYTE_US	1500

struct ea_dog_gpio {
	struct ea_dog_bus bus;
	struct gpio_descs *data;	/* D4 to D7, or D0 to D7 */
	struct gpio_desc *enable, *rs;
	struct gpio_desc *rw;		/* NULL if R/W is tied low */
	bool expander;			/* the lines are behind a slow bus */
	bool reads_back;		/* E is on a bus that may post its writes */
	u32 write_ns;			/* the shortest time that a write to E has taken */
	bool reading;			/* R/W may be high, and the data lines inputs */
	int rs_level;			/* -1 if it is unknown */
};

#define to_ea_dog_gpio(_bus)	container_of(_bus, struct ea_dog_gpio, bus)

/*
 * A write may be posted, as it is across PCIe, and a delay could then be over before
 * the pin has changed. Reading the line back waits for this write and all earlier ones.
 */
static int ea_dog_gpio_set(struct ea_dog_gpio *link, struct gpio_desc *line, bool level)
{
	int err = gpiod_set_value_cansleep(line, level);

	if (!err && link->reads_back)
		gpiod_get_value_cansleep(line);
	return err;
}

/* Set E, and measure how long a write takes. */
static int ea_dog_gpio_set_e_timed(struct ea_dog_gpio *link, bool level)
{
	ktime_t start = ktime_get();
	int err = ea_dog_gpio_set(link, link->enable, level);

	if (!err)
		link->write_ns = min_t(u64, link->write_ns, ktime_to_ns(ktime_get() - start));
	return err;
}

/* Keep two edges @ns apart. No delay is needed if the write of the second is sure to take that. */
static void ea_dog_gpio_delay(struct ea_dog_gpio *link, unsigned int ns)
{
	if (link->write_ns < EA_DOG_CPU_SPEED_UP * ns)
		ndelay(ns);
}

static void ea_dog_gpio_wait_setup(struct ea_dog_gpio *link)
{
	ea_dog_gpio_delay(link, EA_DOG_SETUP_NS);
}

static void ea_dog_gpio_wait_e_high(struct ea_dog_gpio *link)
{
	ea_dog_gpio_delay(link, EA_DOG_E_HIGH_NS);
}

static void ea_dog_gpio_wait_hold(struct ea_dog_gpio *link)
{
	ea_dog_gpio_delay(link, EA_DOG_HOLD_NS);
}

static void ea_dog_gpio_wait_access(struct ea_dog_gpio *link)
{
	ea_dog_gpio_delay(link, link->bus.model->controller->access_ns);
}

/*
 * Wait until @early_ns before the controller has executed the last byte. The GPIO write
 * that follows takes time too, so the wait ends that much sooner, within the margin.
 */
static void ea_dog_gpio_wait_execution(struct ea_dog_gpio *link, unsigned int early_ns)
{
	unsigned int credit_ns = min(link->write_ns, link->bus.model->controller->margin_ns);

	ea_dog_bus_finish_wait(&link->bus, early_ns + credit_ns);
}

static int ea_dog_gpio_set_rs(struct ea_dog_gpio *link, bool level)
{
	int err;

	if (link->rs_level == level)
		return 0;

	err = ea_dog_gpio_set(link, link->rs, level);
	link->rs_level = err ? -1 : level;
	return err;
}

static int ea_dog_gpio_lower_e(struct ea_dog_gpio *link)
{
	int err = ea_dog_gpio_set(link, link->enable, false);

	ea_dog_gpio_wait_hold(link);
	return err;
}

/* The host lets go of the data lines before the module may drive them, and the reverse. */
static int ea_dog_gpio_start_reading(struct ea_dog_gpio *link)
{
	int err;

	link->reading = true;
	for (unsigned int line = 0; line < link->data->ndescs; line++) {
		err = gpiod_direction_input(link->data->desc[line]);
		if (err)
			return err;
	}

	err = ea_dog_gpio_set_rs(link, false);
	if (err)
		return err;

	return ea_dog_gpio_set(link, link->rw, true);
}

static int ea_dog_gpio_stop_reading(struct ea_dog_gpio *link, unsigned long levels)
{
	int err;

	err = ea_dog_gpio_set(link, link->rw, false);
	if (err)
		return err;

	ndelay(link->bus.model->controller->release_ns);
	for (unsigned int line = 0; line < link->data->ndescs; line++) {
		err = gpiod_direction_output(link->data->desc[line], test_bit(line, &levels));
		if (err)
			return err;
	}

	link->reading = false;
	return 0;
}

/* Put RS and the first bits of @byte on the lines. The controller may still be busy. */
static int ea_dog_gpio_put_byte(struct ea_dog_gpio *link, bool rs, u8 byte)
{
	struct gpio_descs *data = link->data;
	unsigned long levels = ea_dog_parallel_levels(byte, data->ndescs, 0);
	int err;

	err = ea_dog_gpio_set_rs(link, rs);
	if (err)
		return err;

	if (link->reading)
		return ea_dog_gpio_stop_reading(link, levels);

	return gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
}

/* Unlike the first nibble, this one cannot overlap a wait, so only changed lines are set. */
static int ea_dog_gpio_put_low_nibble(struct ea_dog_gpio *link, u8 byte)
{
	struct gpio_descs *data = link->data;
	unsigned long levels = ea_dog_parallel_levels(byte, 4, 1);
	unsigned long changed = ea_dog_parallel_levels(byte, 4, 0) ^ levels;

	if (link->expander)
		return gpiod_set_array_value_cansleep(4, data->desc, data->info, &levels);

	for (; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);
		int err = gpiod_set_value_cansleep(data->desc[line], levels & BIT(line));

		if (err)
			return err;
	}
	return 0;
}

static int ea_dog_gpio_next_nibble(struct ea_dog_gpio *link, u8 byte)
{
	int err;

	err = ea_dog_gpio_lower_e(link);
	if (err)
		return err;

	err = ea_dog_gpio_put_low_nibble(link, byte);
	if (err)
		return err;

	ea_dog_gpio_wait_setup(link);
	err = ea_dog_gpio_set(link, link->enable, true);
	ea_dog_gpio_wait_e_high(link);
	return err;
}

/*
 * Clock in the levels that are on the lines, and with @both_nibbles also the rest of
 * @byte. The controller latches as E falls, so E may rise just before the wait ends.
 */
static int ea_dog_gpio_clock_in(struct ea_dog_gpio *link, u8 byte, bool both_nibbles)
{
	const struct ea_dog_controller *controller = link->bus.model->controller;
	int err;

	ea_dog_gpio_wait_setup(link);
	ea_dog_gpio_wait_execution(link, controller->margin_ns);
	err = ea_dog_gpio_set_e_timed(link, true);
	if (err)
		return err;

	ea_dog_gpio_wait_e_high(link);
	ea_dog_gpio_wait_execution(link, 0);
	if (both_nibbles) {
		err = ea_dog_gpio_next_nibble(link, byte);
		if (err)
			return err;
	}

	err = ea_dog_gpio_set(link, link->enable, false);
	ea_dog_bus_start_wait(&link->bus, controller->exec_us);
	ea_dog_gpio_wait_hold(link);
	return err;
}

static int ea_dog_gpio_strobe(struct ea_dog_bus *bus, u8 instruction)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	int err;

	err = ea_dog_gpio_put_byte(link, false, instruction);
	if (err)
		return err;

	return ea_dog_gpio_clock_in(link, instruction, false);
}

/*
 * Reversing the data lines for a poll can cost more time than the flag saves. So the
 * instruction and the first data byte are always polled, and the later bytes only while
 * polling ends before the timed wait would have, or if the controller is slow.
 */
static int ea_dog_gpio_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	bool poll = ea_dog_bus_polls(bus);

	for (size_t sent = 0; sent <= count; sent++) {
		u8 byte = sent ? data[sent - 1] : instruction;
		ktime_t timed_end = bus->ready_at;
		u8 address = 0;
		int err;

		if (sent && (instruction & EA_DOG_SET_DDRAM))
			address = (instruction & EA_DOG_DDRAM_ADDRESS) + sent - 1;
		err = poll ? ea_dog_bus_poll(bus, address) : 0;
		if (err)
			return err;

		err = ea_dog_gpio_put_byte(link, sent, byte);
		if (err)
			return err;

		/* Go on polling only if this poll has saved time. */
		if (poll && sent > 1)
			poll = bus->slow_controller ||
			       (address && ktime_before(ktime_get(), timed_end));

		err = ea_dog_gpio_clock_in(link, byte, bus->data_lines == 4);
		if (err)
			return err;
	}
	return 0;
}

/* Strobe E once, and shift the levels of the data lines into @status. */
static int ea_dog_gpio_sample(struct ea_dog_gpio *link, u8 *status)
{
	struct gpio_descs *data = link->data;
	unsigned long levels = 0;
	int err, read_err;

	ea_dog_gpio_wait_setup(link);
	err = ea_dog_gpio_set(link, link->enable, true);
	if (err)
		return err;

	ea_dog_gpio_wait_access(link);
	read_err = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	err = ea_dog_gpio_lower_e(link);
	*status = *status << data->ndescs | (levels & GENMASK(data->ndescs - 1, 0));
	return read_err ?: err;
}

static int ea_dog_gpio_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	int err = link->reading ? 0 : ea_dog_gpio_start_reading(link);

	memset(status, 0, count);
	for (unsigned int bit = 0; !err && bit < count * BITS_PER_BYTE; bit += bus->data_lines)
		err = ea_dog_gpio_sample(link, &status[bit / BITS_PER_BYTE]);
	return err;
}

static void ea_dog_gpio_park(struct ea_dog_bus *bus)
{
	ea_dog_gpio_put_byte(to_ea_dog_gpio(bus), false, 0);
}

static const struct ea_dog_bus_ops ea_dog_gpio_ops = {
	.write = ea_dog_gpio_write,
	.read_status = ea_dog_gpio_read_status,
	.strobe = ea_dog_gpio_strobe,
	.park = ea_dog_gpio_park,
};

/* In this order, the host never drives a data line while the module may be driving it. */
static int ea_dog_gpio_get_lines(struct ea_dog_gpio *link, struct device *dev)
{
	link->enable = devm_gpiod_get(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(link->enable))
		return dev_err_probe(dev, PTR_ERR(link->enable), "cannot get enable-gpios\n");
	/* This write may be posted too. */
	gpiod_get_value_cansleep(link->enable);
	ndelay(EA_DOG_HOLD_NS);

	link->rw = devm_gpiod_get_optional(dev, "rw", GPIOD_OUT_LOW);
	if (IS_ERR(link->rw))
		return dev_err_probe(dev, PTR_ERR(link->rw), "cannot get rw-gpios\n");

	link->rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(link->rs))
		return dev_err_probe(dev, PTR_ERR(link->rs), "cannot get rs-gpios\n");

	link->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(link->data))
		return dev_err_probe(dev, PTR_ERR(link->data), "cannot get data-gpios\n");

	if (link->data->ndescs != 4 && link->data->ndescs != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, not 4 or 8\n",
				     link->data->ndescs);
	return 0;
}

static int ea_dog_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ea_dog_gpio *link;
	int err;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	err = ea_dog_bus_init(&link->bus, dev, device_get_match_data(dev), EA_DOG_BUS_PARALLEL);
	if (err)
		return err;

	err = ea_dog_gpio_get_lines(link, dev);
	if (err)
		return err;

	link->bus.ops = &ea_dog_gpio_ops;
	link->bus.data_lines = link->data->ndescs;
	link->bus.address_cost = 1;
	link->expander = gpiod_cansleep(link->enable) || gpiod_cansleep(link->data->desc[0]);
	link->reads_back = !gpiod_cansleep(link->enable);
	if (link->expander) {
		/* Here reversing the lines for a poll would take longer than any wait. */
		link->bus.byte_us = EA_DOG_EXPANDER_BYTE_US;
	} else {
		link->bus.byte_us = link->bus.model->controller->exec_us;
		link->bus.flag = link->rw ? EA_DOG_FLAG_UNVERIFIED : EA_DOG_FLAG_UNREADABLE;
	}

	link->write_ns = U32_MAX;
	for (unsigned int i = 0; i < EA_DOG_FIRST_TIMINGS; i++) {
		err = ea_dog_gpio_set_e_timed(link, false);
		if (err)
			return dev_err_probe(dev, err, "cannot drive enable-gpios\n");
	}

	return ea_dog_probe(&link->bus);
}

static void ea_dog_gpio_shutdown(struct platform_device *pdev)
{
	ea_dog_shutdown(&pdev->dev);
}

static const struct of_device_id ea_dog_gpio_of_match[] = EA_DOG_OF_IDS;
MODULE_DEVICE_TABLE(of, ea_dog_gpio_of_match);

static struct platform_driver ea_dog_gpio_driver = {
	.driver = {
		.name = "ea-dog",
		.of_match_table = ea_dog_gpio_of_match,
		.pm = pm_sleep_ptr(&ea_dog_pm_ops),
	},
	.probe = ea_dog_gpio_probe,
	.shutdown = ea_dog_gpio_shutdown,
};
module_platform_driver(ea_dog_gpio_driver);

MODULE_DESCRIPTION("EA DOG character LCD modules on a parallel bus of GPIOs");
MODULE_IMPORT_NS("EA_DOG");
MODULE_LICENSE("GPL");
