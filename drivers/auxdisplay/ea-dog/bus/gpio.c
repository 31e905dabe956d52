// SPDX-License-Identifier: GPL-2.0
/*
 * EA DOG modules on a 4-bit or 8-bit parallel bus made of GPIOs.
 *
 * If R/W is wired, the busy flag is read before every byte. If it is not, or if the
 * module runs at 5 V or is behind a GPIO expander, each byte is followed by a timed wait.
 */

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

/* Besides its execution, a byte takes roughly this long for its strobes, and for a poll. */
#define EA_DOG_STROBES_US	6
#define EA_DOG_POLL_US		14
/* A byte through an I2C port expander takes roughly this long. */
#define EA_DOG_EXPANDER_BYTE_US	1500

/* This says which way R/W and the data lines are set. */
enum ea_dog_direction {
	EA_DOG_WRITING,
	EA_DOG_READING,
	EA_DOG_TURNING,		/* An error has left them partly turned. */
};

struct ea_dog_gpio {
	struct ea_dog_bus bus;
	struct gpio_descs *data;	/* D4 to D7, or D0 to D7 */
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *rw;		/* NULL if R/W is tied low */
	enum ea_dog_direction direction;
	int rs_level;			/* -1 if it is unknown */
};

static struct ea_dog_gpio *to_ea_dog_gpio(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_gpio, bus);
}

/*
 * A write may be posted, as it is across PCIe, and a delay could then be over before
 * the pin has changed. Reading the line back waits for this write and all earlier ones.
 * A port expander does not need that, since its writes return only when they are done.
 */
static int ea_dog_gpio_set(struct gpio_desc *line, bool level)
{
	int err;

	err = gpiod_set_value_cansleep(line, level);
	if (err)
		return err;

	if (!gpiod_cansleep(line))
		gpiod_get_value_cansleep(line);
	return 0;
}

static int ea_dog_gpio_set_rs(struct ea_dog_gpio *link, bool level)
{
	int err;

	if (link->rs_level == level)
		return 0;

	err = ea_dog_gpio_set(link->rs, level);
	link->rs_level = err ? -1 : level;
	return err;
}

static int ea_dog_gpio_raise_e(struct ea_dog_gpio *link)
{
	ndelay(EA_DOG_SETUP_NS);
	return ea_dog_gpio_set(link->enable, true);
}

static int ea_dog_gpio_lower_e(struct ea_dog_gpio *link)
{
	int err = ea_dog_gpio_set(link->enable, false);

	ndelay(EA_DOG_HOLD_NS);
	return err;
}

/* The host must let go of the data lines before R/W allows the module to drive them. */
static int ea_dog_gpio_start_reading(struct ea_dog_gpio *link)
{
	int err;

	link->direction = EA_DOG_TURNING;
	for (unsigned int line = 0; line < link->data->ndescs; line++) {
		err = gpiod_direction_input(link->data->desc[line]);
		if (err)
			return err;
	}

	err = ea_dog_gpio_set_rs(link, false);
	if (err)
		return err;

	err = ea_dog_gpio_set(link->rw, true);
	if (err)
		return err;

	link->direction = EA_DOG_READING;
	return 0;
}

/* The module must let go of the data lines before the host drives them to @levels. */
static int ea_dog_gpio_stop_reading(struct ea_dog_gpio *link, unsigned long levels)
{
	int err;

	link->direction = EA_DOG_TURNING;
	err = ea_dog_gpio_set(link->rw, false);
	if (err)
		return err;

	ndelay(link->bus.model->controller->release_ns);
	for (unsigned int line = 0; line < link->data->ndescs; line++) {
		err = gpiod_direction_output(link->data->desc[line], test_bit(line, &levels));
		if (err)
			return err;
	}

	link->direction = EA_DOG_WRITING;
	return 0;
}

static int ea_dog_gpio_set_lines(struct ea_dog_gpio *link, bool rs, unsigned long levels)
{
	struct gpio_descs *data = link->data;
	int err;

	if (link->direction == EA_DOG_WRITING)
		err = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	else
		err = ea_dog_gpio_stop_reading(link, levels);
	if (err)
		return err;

	return ea_dog_gpio_set_rs(link, rs);
}

/* Put @rs and @levels on the lines, and have the controller latch them once it is ready. */
static int ea_dog_gpio_clock_in(struct ea_dog_gpio *link, bool rs, unsigned long levels)
{
	int err;

	err = ea_dog_gpio_set_lines(link, rs, levels);
	if (err)
		return err;

	ea_dog_bus_finish_wait(&link->bus);
	err = ea_dog_gpio_raise_e(link);
	if (err)
		return err;

	ndelay(EA_DOG_E_HIGH_NS);
	return ea_dog_gpio_lower_e(link);
}

/* Send @byte in @strobes parts, from its top bits down, and start the wait for its execution. */
static int ea_dog_gpio_send(struct ea_dog_gpio *link, bool rs, u8 byte, unsigned int strobes)
{
	struct ea_dog_bus *bus = &link->bus;
	int err = 0;

	for (unsigned int strobe = 0; strobe < strobes && !err; strobe++)
		err = ea_dog_gpio_clock_in(link, rs,
					   ea_dog_parallel_levels(byte, bus->data_lines, strobe));

	/* A byte may have arrived in spite of an error, so it gets the wait too. */
	ea_dog_bus_start_wait(bus, bus->model->controller->exec_us);
	return err;
}

static int ea_dog_gpio_strobe(struct ea_dog_bus *bus, u8 instruction)
{
	return ea_dog_gpio_send(to_ea_dog_gpio(bus), false, instruction, 1);
}

/* The controller's address counter should be at @address by now, unless that is 0. */
static int ea_dog_gpio_write_byte(struct ea_dog_bus *bus, bool rs, u8 byte, u8 address)
{
	int err;

	err = ea_dog_bus_poll(bus, address);
	if (err)
		return err;

	return ea_dog_gpio_send(to_ea_dog_gpio(bus), rs, byte, BITS_PER_BYTE / bus->data_lines);
}

static int ea_dog_gpio_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	int err;

	err = ea_dog_gpio_write_byte(bus, false, instruction, 0);
	if (err)
		return err;

	for (size_t i = 0; i < count; i++) {
		u8 address = 0;

		if (instruction & EA_DOG_SET_DDRAM)
			address = (instruction & EA_DOG_DDRAM_ADDRESS) + i;

		err = ea_dog_gpio_write_byte(bus, true, data[i], address);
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

	err = ea_dog_gpio_raise_e(link);
	if (err)
		return err;

	ndelay(link->bus.model->controller->access_ns);
	read_err = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	err = ea_dog_gpio_lower_e(link);
	*status = *status << data->ndescs | (levels & GENMASK(data->ndescs - 1, 0));
	return read_err ?: err;
}

static int ea_dog_gpio_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	struct ea_dog_gpio *link = to_ea_dog_gpio(bus);
	int err = 0;

	if (link->direction != EA_DOG_READING)
		err = ea_dog_gpio_start_reading(link);

	memset(status, 0, count);
	for (unsigned int bit = 0; !err && bit < count * BITS_PER_BYTE; bit += bus->data_lines)
		err = ea_dog_gpio_sample(link, &status[bit / BITS_PER_BYTE]);
	return err;
}

static void ea_dog_gpio_park(struct ea_dog_bus *bus)
{
	ea_dog_gpio_set_lines(to_ea_dog_gpio(bus), false, 0);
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
	/* The write that lowered E may be posted too. */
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
	if (gpiod_cansleep(link->enable) || gpiod_cansleep(link->data->desc[0])) {
		/* Behind a port expander, a byte outlasts any wait, so the flag is not read. */
		link->bus.byte_us = EA_DOG_EXPANDER_BYTE_US;
	} else {
		link->bus.byte_us = link->bus.model->controller->exec_us + EA_DOG_STROBES_US;
		if (link->rw) {
			link->bus.byte_us += EA_DOG_POLL_US;
			link->bus.flag = EA_DOG_FLAG_UNVERIFIED;
		}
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
