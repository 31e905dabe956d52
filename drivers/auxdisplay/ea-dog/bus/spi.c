// SPDX-License-Identifier: GPL-2.0
/*
 * EA DOG modules on SPI. The clock is slowed until a byte on the wire lasts as
 * long as the controller needs to execute it, so that a burst needs no waits.
 */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus/bus.h"
#include "bus/framing.h"
#include "core.h"

/* ST7036: RS and chip select must outlast the last clock edge by 350 ns. */
#define EA_DOG_SPI_HOLD_US	1
/* SSD1803A: a pause of unstated length before each byte that it sends. */
#define EA_DOG_SPI_FETCH_US	10

struct ea_dog_spi {
	struct ea_dog_bus bus;
	struct gpio_desc *rs;
	u8 *buffer;
};

static struct ea_dog_spi *to_ea_dog_spi(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_spi, bus);
}

static int ea_dog_spi_send(struct ea_dog_spi *link, size_t length)
{
	struct spi_transfer transfer = {
		.tx_buf = link->buffer,
		.len = length,
		.delay = { .value = EA_DOG_SPI_HOLD_US, .unit = SPI_DELAY_UNIT_USECS },
	};

	return spi_sync_transfer(to_spi_device(link->bus.dev), &transfer, 1);
}

static int ea_dog_spi_write_rs(struct ea_dog_bus *bus, u8 instruction, const u8 *data,
			       size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err;

	link->buffer[0] = instruction;
	err = gpiod_set_value_cansleep(link->rs, 0) ?: ea_dog_spi_send(link, 1);
	if (err || !count)
		return err;

	memcpy(link->buffer, data, count);
	return gpiod_set_value_cansleep(link->rs, 1) ?: ea_dog_spi_send(link, count);
}

static int ea_dog_spi_write_framed(struct ea_dog_bus *bus, u8 instruction, const u8 *data,
				   size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);

	return ea_dog_spi_send(link, ea_dog_spi_frame(link->buffer, instruction, data, count));
}

static int ea_dog_spi_read_status(struct ea_dog_bus *bus)
{
	u8 *buffer = to_ea_dog_spi(bus)->buffer;
	struct spi_transfer transfers[] = {
		{
			.tx_buf = &buffer[0],
			.len = 1,
			.delay = { .value = EA_DOG_SPI_FETCH_US, .unit = SPI_DELAY_UNIT_USECS },
		},
		{ .tx_buf = &buffer[1], .rx_buf = &buffer[2], .len = 1 },
	};
	int err;

	buffer[0] = EA_DOG_SPI_START | EA_DOG_SPI_READ;
	/* SID must stay low, which not every host does by itself. */
	buffer[1] = 0;
	err = spi_sync_transfer(to_spi_device(bus->dev), transfers, ARRAY_SIZE(transfers));
	return err ?: bitrev8(buffer[2]);
}

static const struct ea_dog_bus_ops ea_dog_spi_rs_ops = {
	.write = ea_dog_spi_write_rs,
};

static const struct ea_dog_bus_ops ea_dog_spi_framed_ops = {
	.write = ea_dog_spi_write_framed,
	.read_status = ea_dog_spi_read_status,
};

static int ea_dog_spi_setup(struct spi_device *spi, struct ea_dog_bus *bus, unsigned int bits)
{
	const struct ea_dog_controller *controller = bus->model->controller;
	u32 paced_hz = bits * USEC_PER_SEC / controller->exec_us;
	u32 clock_mode = spi->mode & SPI_MODE_X_MASK;
	int err;

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, paced_hz);
	if (spi->max_speed_hz < controller->spi_min_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u Hz, but %s needs at least %u Hz\n",
				     spi->max_speed_hz, bus->model->name, controller->spi_min_hz);
	if (spi->max_speed_hz < spi->controller->min_speed_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the SPI host cannot slow its clock to %u Hz\n",
				     spi->max_speed_hz);
	bus->byte_us = DIV_ROUND_UP(bits * USEC_PER_SEC, spi->max_speed_hz);

	/* Modes 0 and 3 both sample on the rising edge; the idle level is the board's choice. */
	if (clock_mode == SPI_MODE_1 || clock_mode == SPI_MODE_2) {
		dev_warn(&spi->dev, "SPI mode %u samples on the wrong edge; correcting spi-cpha\n",
			 clock_mode);
		spi->mode ^= SPI_CPHA;
	}
	spi->mode &= ~SPI_LSB_FIRST;
	spi->bits_per_word = BITS_PER_BYTE;

	err = spi_setup(spi);
	if (err)
		return dev_err_probe(&spi->dev, err, "the SPI host refuses the mode or clock\n");
	return 0;
}

static int ea_dog_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	unsigned int wire_bytes = 1;
	struct ea_dog_spi *link;
	int err;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	/* Allocated on its own, to be safe for DMA. */
	link->buffer = devm_kmalloc(dev, EA_DOG_SPI_FRAME_SIZE(EA_DOG_MAX_BURST), GFP_KERNEL);
	if (!link->buffer)
		return -ENOMEM;

	err = ea_dog_bus_init(&link->bus, dev, spi_get_device_match_data(spi), EA_DOG_BUS_SPI);
	if (err)
		return err;

	if (link->bus.model->controller->spi_start_byte) {
		wire_bytes = EA_DOG_SPI_PAYLOAD;
		link->bus.ops = &ea_dog_spi_framed_ops;
		link->bus.address_cost = EA_DOG_SPI_FRAME_SIZE(0) / EA_DOG_SPI_PAYLOAD;
		link->bus.polls = device_property_read_bool(dev, "display-visions,sod-connected");
	} else {
		link->bus.ops = &ea_dog_spi_rs_ops;
		link->bus.address_cost = 1;
		link->rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);
		if (IS_ERR(link->rs))
			return dev_err_probe(dev, PTR_ERR(link->rs), "cannot get rs-gpios\n");
	}

	err = ea_dog_spi_setup(spi, &link->bus, wire_bytes * BITS_PER_BYTE);
	if (err)
		return err;

	return ea_dog_probe(&link->bus);
}

static void ea_dog_spi_shutdown(struct spi_device *spi)
{
	ea_dog_shutdown(&spi->dev);
}

static const struct of_device_id ea_dog_spi_of_match[] = {
	{ .compatible = "display-visions,dogm081", .data = &ea_dog_models[EA_DOGM081] },
	{ .compatible = "display-visions,dogm162", .data = &ea_dog_models[EA_DOGM162] },
	{ .compatible = "display-visions,dogm163", .data = &ea_dog_models[EA_DOGM163] },
	{ .compatible = "display-visions,dogm204", .data = &ea_dog_models[EA_DOGM204] },
	{ .compatible = "display-visions,dogs104", .data = &ea_dog_models[EA_DOGS104] },
	{ .compatible = "display-visions,dogs164", .data = &ea_dog_models[EA_DOGS164] },
	{ }
};
MODULE_DEVICE_TABLE(of, ea_dog_spi_of_match);

static const struct spi_device_id ea_dog_spi_ids[] = {
	{ .name = "dogm081", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGM081] },
	{ .name = "dogm162", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGM162] },
	{ .name = "dogm163", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGM163] },
	{ .name = "dogm204", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGM204] },
	{ .name = "dogs104", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGS104] },
	{ .name = "dogs164", .driver_data = (kernel_ulong_t)&ea_dog_models[EA_DOGS164] },
	{ }
};
MODULE_DEVICE_TABLE(spi, ea_dog_spi_ids);

static struct spi_driver ea_dog_spi_driver = {
	.driver = {
		.name = "ea-dog",
		.of_match_table = ea_dog_spi_of_match,
		.pm = pm_sleep_ptr(&ea_dog_pm_ops),
	},
	.id_table = ea_dog_spi_ids,
	.probe = ea_dog_spi_probe,
	.shutdown = ea_dog_spi_shutdown,
};
module_spi_driver(ea_dog_spi_driver);

MODULE_DESCRIPTION("EA DOG character LCD modules on SPI");
MODULE_LICENSE("GPL");
