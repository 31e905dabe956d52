// SPDX-License-Identifier: GPL-2.0
/* EA DOG modules on a 4-bit or 8-bit parallel bus made of GPIOs. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "bus/bus.h"
#include "bus/framing.h"
#include "core.h"

/*
 * The slower controller wants 250 ns for each phase of E, 40 ns of hold and
 * 20 ns of setup; hold and setup make up the low phase. Each delay allows for
 * falling short by one tick of a 19.2 MHz timer.
 */
#define EA_DOG_E_HIGH_NS	305
#define EA_DOG_HOLD_NS		95
#define EA_DOG_SETUP_NS		265

/* The most that a CPU's clock may rise by, after its calls were timed. */
#define EA_DOG_CPU_SPEED_UP	4
/* So many calls are timed at first, since any one may be interrupted. */
#define EA_DOG_FIRST_TIMINGS	4

/* A rough figure for a byte through an I2C port expander, to keep refreshing in bounds. */
#define EA_DOG_EXPANDER_BYTE_US	1500

/**
 * struct ea_dog_gpio - a parallel bus
 * @bus: as the core sees it
 * @data: D4 to D7, or D0 to D7
 * @enable: E
 * @rs: RS
 * @rw: R/W, or NULL
 * @expander: the lines are behind a slow bus
 * @reads_back: E is on a bus that may post its writes
 * @transit_ns: the least that a write to E has taken
 * @reading: R/W may be high, and the data lines inputs
 * @rs_level: of @rs, or -1 if that is not known
 */
struct ea_dog_gpio {
	struct ea_dog_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	bool expander;
	bool reads_back;
	u32 transit_ns;
	bool reading;
	int rs_level;
};

static struct ea_dog_gpio *to_ea_dog_gpio(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_gpio, bus);
}

/*
 * A write may be posted, as it is across PCIe, and a delay after it is then no
 * time on the pin. Reading the line back waits for it and for all before it.
 */
static int ea_dog_gpio_set(struct ea_dog_gpio *link, struct gpio_desc *line, bool level)
{
	int err;

	err = gpiod_set_value_cansleep(line, level);
	if (err)
		return err;

	if (link->reads_back)
		gpiod_get_value_cansleep(line);
	return 0;
}

static int ea_dog_gpio_time_e(struct ea_dog_gpio *link, bool level)
{
	ktime_t start = ktime_get();
	int err;

	err = ea_dog_gpio_set(link, link->enable, level);
	if (err)
		return err;

	link->transit_ns = min_t(u64, link->transit_ns, ktime_to_ns(ktime_sub(ktime_get(), start)));
	return 0;
}

/*
 * From one edge to the next lie the end of one write and the start of another:
 * a whole write's time. On a slow CPU that alone is longer than a pin needs.
 */
static void ea_dog_gpio_pause(struct ea_dog_gpio *link, unsigned int ns)
{
	if (link->transit_ns < EA_DOG_CPU_SPEED_UP * ns)
		ndelay(ns);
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

static int ea_dog_gpio_raise_e(struct ea_dog_gpio *link, unsigned int high_ns)
{
	int err;

	ea_dog_gpio_pause(link, EA_DOG_SETUP_NS);
	err = ea_dog_gpio_set(link, link->enable, true);
	ea_dog_gpio_pause(link, high_ns);
	return err;
}

static int ea_dog_gpio_lower_e(struct ea_dog_gpio *link)
{
	int err = ea_dog_gpio_set(link, link->enable, false);

	ea_dog_gpio_pause(link, EA_DOG_HOLD_NS);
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

/* This much can be done while the controller is still executing the last byte. */
static int ea_dog_gpio_present(struct ea_dog_gpio *link, bool rs, u8 byte)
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

/* The controller is idle meanwhile, and two lines or so take less time than an array. */
static int ea_dog_gpio_present_low_nibble(struct ea_dog_gpio *link, u8 byte)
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

	err = ea_dog_gpio_present_low_nibble(link, byte);
	if (err)
		return err;

	return ea_dog_gpio_raise_e(link, EA_DOG_E_HIGH_NS);
}

/*
 * Clock in what is presented, and with @both_nibbles also the rest of @byte.
 * At the pin, E rises within the wait's margin and falls a whole wait after it
 * last fell. One write's time of that passes by itself.
 */
static int ea_dog_gpio_clock_in(struct ea_dog_gpio *link, u8 byte, bool both_nibbles)
{
	struct ea_dog_bus *bus = &link->bus;
	const struct ea_dog_controller *controller = bus->model->controller;
	unsigned int transit_ns = min(link->transit_ns, controller->margin_ns);
	int err;

	ea_dog_gpio_pause(link, EA_DOG_SETUP_NS);
	ea_dog_bus_wait(bus, transit_ns + controller->margin_ns);
	err = ea_dog_gpio_time_e(link, true);
	if (err)
		return err;

	ea_dog_gpio_pause(link, EA_DOG_E_HIGH_NS);
	ea_dog_bus_wait(bus, transit_ns);
	if (both_nibbles) {
		err = ea_dog_gpio_next_nibble(link, byte);
		if (err)
			return err;
	}

	err = ea_dog_gpio_set(link, link->enable, false);
	ea_dog_bus_sent(bus, controller->exec_us);
	ea_dog_gpio_pause(link, EA_DOG_HOLD_NS);
	return err;
}

static int ea_dog_gpio_strobe(struct ea_dog_bus *bus, u8 instruction)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	int err;

	err = ea_dog_gpio_present(link, false, instruction);
	if (err)
		return err;

	return ea_dog_gpio_clock_in(link, instruction, false);
}

/*
 * Turning the lines round for a poll can cost more than the flag saves. So a
 * burst is polled up to its first data byte, and beyond only for as long as
 * that beats the timed wait, or if the controller is slower than that wait.
 */
static int ea_dog_gpio_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	bool poll = bus->polls;

	for (size_t sent = 0; sent <= count; sent++) {
		u8 byte = sent ? data[sent - 1] : instruction;
		ktime_t timed_end = bus->ready_at;
		u8 address = 0;
		int err;

		if (sent && (instruction & EA_DOG_SET_DDRAM))
			address = (instruction & EA_DOG_DDRAM_ADDRESS) + sent - 1;
		if (poll)
			ea_dog_bus_poll(bus, address);

		err = ea_dog_gpio_present(link, sent, byte);
		if (err)
			return err;

		if (poll && sent > 1)
			poll = bus->overran || (address && ktime_before(ktime_get(), timed_end));

		err = ea_dog_gpio_clock_in(link, byte, bus->data_lines == 4);
		if (err)
			return err;
	}
	return 0;
}

/* One read strobe. Returns the levels of the data lines, or an error. */
static int ea_dog_gpio_sample(struct ea_dog_gpio *link)
{
	struct gpio_descs *data = link->data;
	unsigned long levels = 0;
	int err, read_err;

	err = ea_dog_gpio_raise_e(link, link->bus.model->controller->access_ns);
	if (err)
		return err;

	read_err = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	err = ea_dog_gpio_lower_e(link);
	if (err)
		return err;
	if (read_err)
		return read_err;

	return levels & GENMASK(data->ndescs - 1, 0);
}

static int ea_dog_gpio_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	int ret;

	if (!link->reading) {
		ret = ea_dog_gpio_start_reading(link);
		if (ret)
			return ret;
	}

	for (size_t i = 0; i < count; i++) {
		status[i] = 0;
		for (unsigned int bits = 0; bits < BITS_PER_BYTE; bits += bus->data_lines) {
			ret = ea_dog_gpio_sample(link);
			if (ret < 0)
				return ret;
			status[i] = status[i] << bus->data_lines | ret;
		}
	}
	return 0;
}

static void ea_dog_gpio_park(struct ea_dog_bus *bus)
{
	ea_dog_gpio_present(to_ea_dog_gpio(bus), false, 0);
}

static const struct ea_dog_bus_ops ea_dog_gpio_ops = {
	.write = ea_dog_gpio_write,
	.read_status = ea_dog_gpio_read_status,
	.strobe = ea_dog_gpio_strobe,
	.park = ea_dog_gpio_park,
};

/* In an order that never drives a data line while the module may. */
static int ea_dog_gpio_get_lines(struct ea_dog_gpio *link, struct device *dev)
{
	link->enable = devm_gpiod_get(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(link->enable))
		return dev_err_probe(dev, PTR_ERR(link->enable), "cannot get enable-gpios\n");
	/* As in ea_dog_gpio_set(). */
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
		/* Here turning the lines round to poll would take longer than any wait. */
		link->bus.byte_us = EA_DOG_EXPANDER_BYTE_US;
	} else {
		link->bus.byte_us = link->bus.model->controller->exec_us;
		link->bus.polls = link->rw;
	}

	link->transit_ns = U32_MAX;
	for (unsigned int i = 0; i < EA_DOG_FIRST_TIMINGS; i++) {
		err = ea_dog_gpio_time_e(link, false);
		if (err)
			return dev_err_probe(dev, err, "cannot drive enable-gpios\n");
	}

	return ea_dog_probe(&link->bus);
}

static void ea_dog_gpio_shutdown(struct platform_device *pdev)
{
	ea_dog_shutdown(&pdev->dev);
}

/* Modules without this bus are listed so that they get an error message, and not silence. */
static const struct of_device_id ea_dog_gpio_of_match[] = {
	{ .compatible = "display-visions,dogm081", .data = &ea_dog_models[EA_DOGM081] },
	{ .compatible = "display-visions,dogm162", .data = &ea_dog_models[EA_DOGM162] },
	{ .compatible = "display-visions,dogm163", .data = &ea_dog_models[EA_DOGM163] },
	{ .compatible = "display-visions,dogm204", .data = &ea_dog_models[EA_DOGM204] },
	{ .compatible = "display-visions,dogs104", .data = &ea_dog_models[EA_DOGS104] },
	{ .compatible = "display-visions,dogs164", .data = &ea_dog_models[EA_DOGS164] },
	{ }
};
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
MODULE_LICENSE("GPL");
