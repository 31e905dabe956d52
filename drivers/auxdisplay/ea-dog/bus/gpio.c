// SPDX-License-Identifier: GPL-2.0
/* EA DOG modules on a 4-bit or 8-bit parallel bus made of GPIOs. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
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

/* E rises this long before the timed wait ends, which is within that wait's margin. */
#define EA_DOG_E_LEAD_NS	1000

/* A rough figure for a byte through an I2C port expander, to keep refreshing in bounds. */
#define EA_DOG_EXPANDER_BYTE_US	1500

struct ea_dog_gpio {
	struct ea_dog_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	bool reading;
};

static struct ea_dog_gpio *to_ea_dog_gpio(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_gpio, bus);
}

static int ea_dog_gpio_raise_e(struct ea_dog_gpio *link, unsigned int high_ns)
{
	int err;

	ndelay(EA_DOG_SETUP_NS);
	err = gpiod_set_value_cansleep(link->enable, 1);
	ndelay(high_ns);
	return err;
}

static int ea_dog_gpio_lower_e(struct ea_dog_gpio *link)
{
	int err = gpiod_set_value_cansleep(link->enable, 0);

	ndelay(EA_DOG_HOLD_NS);
	return err;
}

/* The host lets go of the data lines before the module may drive them, and the reverse. */
static int ea_dog_gpio_start_reading(struct ea_dog_gpio *link)
{
	int err = 0;

	link->reading = true;
	for (unsigned int line = 0; line < link->data->ndescs && !err; line++)
		err = gpiod_direction_input(link->data->desc[line]);

	return err ?: gpiod_set_value_cansleep(link->rs, 0) ?:
		      gpiod_set_value_cansleep(link->rw, 1);
}

static int ea_dog_gpio_stop_reading(struct ea_dog_gpio *link, unsigned long levels)
{
	int err = gpiod_set_value_cansleep(link->rw, 0);

	for (unsigned int line = 0; line < link->data->ndescs && !err; line++)
		err = gpiod_direction_output(link->data->desc[line], test_bit(line, &levels));

	link->reading = err;
	return err;
}

static int ea_dog_gpio_set_data(struct ea_dog_gpio *link, u8 byte, unsigned int strobe)
{
	struct gpio_descs *data = link->data;
	unsigned long levels = ea_dog_parallel_levels(byte, data->ndescs, strobe);

	if (link->reading)
		return ea_dog_gpio_stop_reading(link, levels);

	return gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
}

/* This much can be done while the controller is still executing the last byte. */
static int ea_dog_gpio_present(struct ea_dog_gpio *link, bool rs, u8 byte)
{
	return gpiod_set_value_cansleep(link->rs, rs) ?: ea_dog_gpio_set_data(link, byte, 0);
}

/* Clock in what is presented, and with @both_nibbles also the rest of @byte. */
static int ea_dog_gpio_clock_in(struct ea_dog_gpio *link, u8 byte, bool both_nibbles)
{
	struct ea_dog_bus *bus = &link->bus;
	ktime_t issued;
	int err;

	ea_dog_bus_wait(bus, EA_DOG_E_LEAD_NS);
	err = ea_dog_gpio_raise_e(link, EA_DOG_E_HIGH_NS);
	ea_dog_bus_wait(bus, 0);
	if (!err && both_nibbles)
		err = ea_dog_gpio_lower_e(link) ?: ea_dog_gpio_set_data(link, byte, 1) ?:
		      ea_dog_gpio_raise_e(link, EA_DOG_E_HIGH_NS);
	if (err)
		return err;

	issued = ktime_get();
	err = gpiod_set_value_cansleep(link->enable, 0);
	ea_dog_bus_sent(bus, issued, bus->model->controller->exec_us);
	ndelay(EA_DOG_HOLD_NS);
	return err;
}

static int ea_dog_gpio_strobe(struct ea_dog_bus *bus, u8 instruction)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);

	return ea_dog_gpio_present(link, false, instruction) ?:
	       ea_dog_gpio_clock_in(link, instruction, false);
}

/*
 * Turning the lines round for a poll can cost more than the flag saves. So a
 * burst is polled up to its first data byte, and beyond only for as long as
 * that beats the timed wait, or if the controller is slower than that wait.
 */
static int ea_dog_gpio_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	bool poll = bus->flag_proven;

	for (size_t sent = 0; sent <= count; sent++) {
		u8 byte = sent ? data[sent - 1] : instruction;
		ktime_t timed_end = bus->ready_at;
		int err;

		if (poll)
			ea_dog_bus_poll(bus);

		err = ea_dog_gpio_present(link, sent, byte);
		if (err)
			return err;

		if (poll && sent > 1)
			poll = bus->overran || ktime_before(ktime_get(), timed_end);

		err = ea_dog_gpio_clock_in(link, byte, bus->data_lines == 4);
		if (err)
			return err;
	}
	return 0;
}

static int ea_dog_gpio_read_status(struct ea_dog_bus *bus)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	int busy, err;

	err = link->reading ? 0 : ea_dog_gpio_start_reading(link);
	if (!err)
		err = ea_dog_gpio_raise_e(link, bus->model->controller->access_ns);
	if (err)
		return err;

	busy = gpiod_get_value_cansleep(link->data->desc[bus->data_lines - 1]);
	err = ea_dog_gpio_lower_e(link);

	/* The second nibble says nothing useful, but keeps the controller in phase. */
	if (!err && bus->data_lines == 4)
		err = ea_dog_gpio_raise_e(link, EA_DOG_E_HIGH_NS) ?: ea_dog_gpio_lower_e(link);
	return err ?: busy > 0 ? EA_DOG_STATUS_BUSY : busy;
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
	if (gpiod_cansleep(link->enable) || gpiod_cansleep(link->data->desc[0])) {
		/* Here turning the lines round to poll would take longer than any wait. */
		link->bus.byte_us = EA_DOG_EXPANDER_BYTE_US;
	} else {
		link->bus.byte_us = link->bus.model->controller->exec_us;
		link->bus.polls = link->rw;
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
