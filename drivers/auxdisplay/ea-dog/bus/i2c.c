// SPDX-License-Identifier: GPL-2.0
/*
 * EA DOG modules on I2C. Bytes follow each other without a pause: one takes 22.5 us
 * even at 400 kHz, and the SSD1803A is assumed to have executed the last by then.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus/framing.h"
#include "core.h"

/* A byte takes eight bits and the acknowledge. */
#define EA_DOG_I2C_BYTE_CLOCKS	9
/* Common USB bridges take about 60 bytes in one message, and not all of them declare it. */
#define EA_DOG_I2C_MAX_MESSAGE	EA_DOG_I2C_BURST_SIZE(32)

struct ea_dog_i2c {
	struct ea_dog_bus bus;
	u8 *buffer;
};

static u8 *ea_dog_i2c_buffer(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_i2c, bus)->buffer;
}

static int ea_dog_i2c_transfer(struct ea_dog_bus *bus, int length, u16 flags)
{
	int done = i2c_transfer_buffer_flags(to_i2c_client(bus->dev), ea_dog_i2c_buffer(bus),
					     length, flags | I2C_M_DMA_SAFE);

	/* This is a lost arbitration, but the panel would take -EAGAIN for dropped bytes. */
	if (done == -EAGAIN)
		return -EBUSY;
	if (done < 0)
		return done;
	return done == length ? 0 : -EIO;
}

static int ea_dog_i2c_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	size_t length = ea_dog_i2c_encode(ea_dog_i2c_buffer(bus), instruction, data, count);

	return ea_dog_i2c_transfer(bus, length, 0);
}

/* A control byte alone changes nothing but what the next read returns. */
static int ea_dog_i2c_select_status(struct ea_dog_bus *bus)
{
	*ea_dog_i2c_buffer(bus) = EA_DOG_I2C_INSTRUCTIONS;
	return ea_dog_i2c_transfer(bus, 1, 0);
}

/* This takes two transfers, since the datasheet shows no repeated start. */
static int ea_dog_i2c_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	int err;

	err = ea_dog_i2c_select_status(bus);
	if (err)
		return err;

	err = ea_dog_i2c_transfer(bus, count, I2C_M_RD);
	if (err)
		return err;

	memcpy(status, ea_dog_i2c_buffer(bus), count);
	return 0;
}

static int ea_dog_i2c_detect(struct ea_dog_bus *bus)
{
	int err = ea_dog_i2c_select_status(bus);

	if (!err)
		return 0;
	/* Adapters disagree on how to say that nobody answered. */
	if (err != -ENXIO && err != -EREMOTEIO && err != -EIO)
		return dev_err_probe(bus->dev, err, "the I2C bus does not work\n");

	return dev_err_probe(bus->dev, -ENXIO,
			     "no ACK at address 0x%02x: check the supply, SA0, IM1, reset, that SDA in and out are joined, and that the pull-ups are not too strong\n",
			     to_i2c_client(bus->dev)->addr);
}

static const struct ea_dog_bus_ops ea_dog_i2c_ops = {
	.write = ea_dog_i2c_write,
	.read_status = ea_dog_i2c_read_status,
	.detect = ea_dog_i2c_detect,
};

/* A multiplexer's bus may name no clock. It then runs at that of the nearest parent. */
static u32 ea_dog_i2c_clock_hz(struct i2c_adapter *adapter)
{
	u32 hz;

	for (; adapter; adapter = i2c_parent_is_i2c_adapter(adapter)) {
		if (!device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && hz)
			return hz;
	}
	return I2C_MAX_STANDARD_MODE_FREQ;
}

static int ea_dog_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	int size = min_not_zero(quirks ? quirks->max_write_len : 0, EA_DOG_I2C_MAX_MESSAGE);
	u32 clock_hz = ea_dog_i2c_clock_hz(client->adapter);
	struct device *dev = &client->dev;
	struct ea_dog_i2c *link;
	int err;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	/* The buffer is allocated on its own, to be safe for DMA. */
	link->buffer = devm_kmalloc(dev, size, GFP_KERNEL);
	if (!link->buffer)
		return -ENOMEM;

	err = ea_dog_bus_init(&link->bus, dev, i2c_get_match_data(client), EA_DOG_BUS_I2C);
	if (err)
		return err;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C) ||
	    size < EA_DOG_I2C_BURST_SIZE(1))
		return dev_err_probe(dev, -ENODEV, "the adapter cannot do plain 4-byte writes\n");

	if (clock_hz > I2C_MAX_FAST_MODE_FREQ)
		return dev_err_probe(dev, -EINVAL,
				     "the bus's clock-frequency is %u Hz, but %s takes at most %u Hz\n",
				     clock_hz, link->bus.model->name, I2C_MAX_FAST_MODE_FREQ);

	link->bus.ops = &ea_dog_i2c_ops;
	link->bus.byte_us = DIV_ROUND_UP(EA_DOG_I2C_BYTE_CLOCKS * USEC_PER_SEC, clock_hz);
	/* A new message also repeats the address byte. */
	link->bus.address_cost = 1 + EA_DOG_I2C_BURST_SIZE(0);
	link->bus.max_burst = size - EA_DOG_I2C_BURST_SIZE(0);
	link->bus.flag = EA_DOG_FLAG_UNVERIFIED;

	return ea_dog_probe(&link->bus);
}

static void ea_dog_i2c_shutdown(struct i2c_client *client)
{
	ea_dog_shutdown(&client->dev);
}

static const struct of_device_id ea_dog_i2c_of_match[] = EA_DOG_OF_IDS;
MODULE_DEVICE_TABLE(of, ea_dog_i2c_of_match);

static const struct i2c_device_id ea_dog_i2c_ids[] = {
	{ .name = "dogm204", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGM204] },
	{ .name = "dogs104", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGS104] },
	{ .name = "dogs164", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGS164] },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ea_dog_i2c_ids);

static struct i2c_driver ea_dog_i2c_driver = {
	.driver = {
		.name = "ea-dog",
		.of_match_table = ea_dog_i2c_of_match,
		.pm = pm_sleep_ptr(&ea_dog_pm_ops),
	},
	.id_table = ea_dog_i2c_ids,
	.probe = ea_dog_i2c_probe,
	.shutdown = ea_dog_i2c_shutdown,
};
module_i2c_driver(ea_dog_i2c_driver);

MODULE_DESCRIPTION("EA DOG character LCD modules on I2C");
MODULE_IMPORT_NS("EA_DOG");
MODULE_LICENSE("GPL");
