// SPDX-License-Identifier: GPL-2.0
/*
 * EA DOG modules on SPI. The host's clock cannot pace the bytes: a Raspberry Pi's
 * runs up to 2.5 times as fast as asked, and spi-gpio ignores the rate. So the
 * driver asks for at most 40% of the controller's top rate, and assumes that each
 * byte arrives at that top rate all the same. Whatever execution time the byte
 * would then lack is added as a pause after it.
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus/framing.h"
#include "core.h"

#define EA_DOG_SPI_BUFFER_SIZE	EA_DOG_SPI_FRAME_SIZE(EA_DOG_MAX_COLUMNS)
#define EA_DOG_SPI_SAFE_PERCENT	40
#define ST7036_SPI_MIN_BIT_NS	320
#define SSD1803A_SPI_MIN_BIT_NS	1000
/* RS and chip select must outlast the last clock edge by this much. */
#define ST7036_SPI_HOLD_NS	350
/* The SSD1803A needs a pause, of unstated length, before each byte that it sends. */
#define SSD1803A_SPI_FETCH_NS	10000

struct ea_dog_spi {
	struct ea_dog_bus bus;
	struct gpio_desc *rs;	/* only the ST7036 has this line */
	u8 *tx;
	u8 *rx;			/* NULL if the host cannot receive */
	u32 credit_ns;		/* the part of the execution time that needs no pause */
	struct spi_transfer transfers[1 + EA_DOG_MAX_COLUMNS];
};

#define to_ea_dog_spi(_bus)	container_of(_bus, struct ea_dog_spi, bus)

/* Send the @first bytes, and then @step at a time up to @length, with a pause after each part. */
static int ea_dog_spi_send(struct ea_dog_spi *link, size_t first, size_t step, size_t length,
			   u16 pause_ns)
{
	size_t count = 0;

	for (size_t at = 0; at < length; at += link->transfers[count++].len)
		link->transfers[count] = (struct spi_transfer){
			.tx_buf = link->tx + at,
			/* With nothing to receive, some hosts return before the last bit. */
			.rx_buf = link->rx ? link->rx + at : NULL,
			.len = at ? step : first,
			.delay = { .value = pause_ns, .unit = SPI_DELAY_UNIT_NSECS },
		};
	return spi_sync_transfer(to_spi_device(link->bus.dev), link->transfers, count);
}

static int st7036_spi_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err = 0;

	for (size_t i = 0; i <= count && !err; i++) {
		/* RS goes high for the data. That write may be posted, and a read waits for it. */
		err = i < 2 ? gpiod_set_value_cansleep(link->rs, i) : 0;
		if (err)
			return err;
		if (i < 2 && !gpiod_cansleep(link->rs))
			gpiod_get_value_cansleep(link->rs);

		/* The pause is a timed wait, because the SPI core would sleep and wake up late. */
		*link->tx = i ? data[i - 1] : instruction;
		ea_dog_bus_finish_wait(bus, link->credit_ns + ST7036_SPI_HOLD_NS);
		err = ea_dog_spi_send(link, 1, 1, 1, ST7036_SPI_HOLD_NS);
		ea_dog_bus_start_wait(bus, bus->model->controller->exec_us);
	}
	return err;
}

static int ssd1803a_spi_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	u32 exec_ns = bus->model->controller->exec_us * NSEC_PER_USEC;
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	size_t length = ea_dog_spi_frame(link->tx, instruction, data, count);

	/*
	 * The first data byte needs no pause, since its start byte takes long enough. So it
	 * shares the instruction's transfer, and an error cannot part an argument from that.
	 */
	return ea_dog_spi_send(link, min_t(size_t, length, EA_DOG_SPI_FRAME_SIZE(1)),
			       EA_DOG_SPI_PAYLOAD, length, exec_ns - link->credit_ns);
}

static int ssd1803a_spi_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err;

	/* SID must stay low after the start byte, which not every host does by itself. */
	memset(link->tx, 0, 1 + count);
	link->tx[0] = EA_DOG_SPI_START | EA_DOG_SPI_READ;
	err = ea_dog_spi_send(link, 1, 1, 1 + count, SSD1803A_SPI_FETCH_NS);
	for (size_t i = 0; i < count && !err; i++)
		status[i] = bitrev8(link->rx[1 + i]);
	return err;
}

static const struct ea_dog_bus_ops st7036_spi_ops = { .write = st7036_spi_write };

static const struct ea_dog_bus_ops ssd1803a_spi_ops = {
	.write = ssd1803a_spi_write,
	.read_status = ssd1803a_spi_read_status,
};

/* A byte for the controller takes @bits on the wire, and each needs at least @bit_ns. */
static int ea_dog_spi_setup(struct spi_device *spi, struct ea_dog_spi *link, u32 bits, u32 bit_ns)
{
	const struct ea_dog_controller *controller = link->bus.model->controller;
	u32 safe_hz = NSEC_PER_SEC / bit_ns * EA_DOG_SPI_SAFE_PERCENT / 100;
	u32 min_hz = max(controller->spi_min_hz, spi->controller->min_speed_hz);
	u32 clock_mode = spi->mode & SPI_MODE_X_MASK;
	int err;

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, safe_hz);
	if (spi->max_speed_hz < min_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency and %s allow %u Hz, but the module or the host needs %u Hz\n",
				     link->bus.model->name, spi->max_speed_hz, min_hz);

	link->credit_ns = controller->margin_ns + bits * bit_ns;
	link->bus.byte_us = DIV_ROUND_UP(bits * USEC_PER_SEC, spi->max_speed_hz) +
			    controller->exec_us - link->credit_ns / NSEC_PER_USEC;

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

static int st7036_spi_init(struct spi_device *spi, struct ea_dog_spi *link)
{
	link->bus.ops = &st7036_spi_ops;
	link->bus.address_cost = 1;
	link->rs = devm_gpiod_get(&spi->dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(link->rs))
		return dev_err_probe(&spi->dev, PTR_ERR(link->rs), "cannot get rs-gpios\n");

	return ea_dog_spi_setup(spi, link, BITS_PER_BYTE, ST7036_SPI_MIN_BIT_NS);
}

static int ssd1803a_spi_init(struct spi_device *spi, struct ea_dog_spi *link)
{
	/* No transfer may be longer than a message, so this limit covers both. */
	size_t size = min_t(size_t, spi_max_transfer_size(spi), EA_DOG_SPI_BUFFER_SIZE);

	if (size < EA_DOG_SPI_FRAME_SIZE(1))
		return dev_err_probe(&spi->dev, -EINVAL, "the host's messages are too short\n");

	link->bus.ops = &ssd1803a_spi_ops;
	link->bus.address_cost = EA_DOG_SPI_FRAME_SIZE(0) / EA_DOG_SPI_PAYLOAD;
	link->bus.max_burst = (size - EA_DOG_SPI_FRAME_SIZE(0)) / EA_DOG_SPI_PAYLOAD;
	if (link->rx && device_property_read_bool(&spi->dev, "display-visions,sod-connected"))
		link->bus.flag = EA_DOG_FLAG_UNVERIFIED;

	return ea_dog_spi_setup(spi, link, EA_DOG_SPI_PAYLOAD * BITS_PER_BYTE,
				SSD1803A_SPI_MIN_BIT_NS);
}

static int ea_dog_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ea_dog_spi *link;
	int err;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	/* The buffers are allocated on their own, to be safe for DMA. */
	link->tx = devm_kmalloc(dev, EA_DOG_SPI_BUFFER_SIZE, GFP_KERNEL);
	link->rx = devm_kmalloc(dev, EA_DOG_SPI_BUFFER_SIZE, GFP_KERNEL);
	if (!link->tx || !link->rx)
		return -ENOMEM;
	if (spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX) ||
	    spi->mode & (SPI_3WIRE | SPI_NO_RX))
		link->rx = NULL;

	err = ea_dog_bus_init(&link->bus, dev, spi_get_device_match_data(spi), EA_DOG_BUS_SPI);
	if (err)
		return err;

	if (link->bus.model->controller->chip == EA_DOG_SSD1803A)
		err = ssd1803a_spi_init(spi, link);
	else
		err = st7036_spi_init(spi, link);
	return err ?: ea_dog_probe(&link->bus);
}

static void ea_dog_spi_shutdown(struct spi_device *spi)
{
	ea_dog_shutdown(&spi->dev);
}

static const struct of_device_id ea_dog_spi_of_match[] = EA_DOG_OF_IDS;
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
MODULE_IMPORT_NS("EA_DOG");
MODULE_LICENSE("GPL");
