// SPDX-License-Identifier: GPL-2.0
/*
 * EA DOG modules on SPI.
 *
 * A host may run faster than it is asked to: a Raspberry Pi on a mainline kernel does,
 * by up to 2.5 times, if its core clock rises after the boot.
 *
 * So the driver asks for at most 40% of the controller's top rate, unless the host cannot
 * go that slow. The bytes are far enough apart even at the top rate. An ST7036 gets a timed
 * wait after each byte. An SSD1803A needs none, as each of its bytes takes three on the wire.
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus/framing.h"
#include "core.h"

/* The longest message is one row of an SSD1803A with its address. */
#define EA_DOG_SPI_BUFFER_SIZE	EA_DOG_SPI_BURST_SIZE(EA_DOG_MAX_COLUMNS)
/* RS and chip select must outlast the last clock edge by this much. */
#define ST7036_SPI_HOLD_NS	350
/* The SSD1803A needs a pause, of unstated length, before each byte that it sends. */
#define SSD1803A_SPI_FETCH_NS	10000

struct ea_dog_spi {
	struct ea_dog_bus bus;
	struct gpio_desc *rs;	/* only the ST7036 has this line */
	u8 *tx;
	u8 *rx;			/* NULL if the host cannot receive */
	u32 hz;			/* the clock that each transfer asks for */
	bool refusal_logged;	/* the log already says that the host takes no clock */
	struct spi_transfer transfers[1 + EA_DOG_STATUS_PAIR];
};

static struct ea_dog_spi *to_ea_dog_spi(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_spi, bus);
}

/* Send the buffer at @hz, as @count transfers of @length bytes with a pause after each. */
static int ea_dog_spi_send_at(struct ea_dog_spi *link, u32 hz, size_t count, size_t length,
			      u16 pause_ns)
{
	for (size_t i = 0; i < count; i++)
		link->transfers[i] = (struct spi_transfer){
			.tx_buf = link->tx + i * length,
			/* With nothing to receive, some hosts return before the last bit. */
			.rx_buf = link->rx ? link->rx + i * length : NULL,
			.len = length,
			.speed_hz = hz,
			.delay = { .value = pause_ns, .unit = SPI_DELAY_UNIT_NSECS },
		};
	return spi_sync_transfer(to_spi_device(link->bus.dev), link->transfers, count);
}

static void ea_dog_spi_raise_clock(struct ea_dog_spi *link, u32 hz)
{
	struct device *dev = link->bus.dev;
	u32 max_hz;

	if (!device_property_read_u32(dev, "spi-max-frequency", &max_hz) && hz > max_hz)
		dev_warn(dev, "spi-max-frequency is %u Hz, but the SPI host refuses %u Hz; using %u Hz\n",
			 max_hz, link->hz, hz);
	else
		dev_info(dev, "the SPI host refuses %u Hz; using %u Hz\n", link->hz, hz);
	link->hz = hz;
}

/*
 * Some hosts, such as spi-atmel, have a slowest clock and do not declare it. They refuse
 * a slower transfer with -EINVAL, before they send anything. So the clock is doubled,
 * up to the controller's top rate, and the first one that works is kept.
 */
static int ea_dog_spi_send(struct ea_dog_spi *link, size_t count, size_t length, u16 pause_ns)
{
	const struct ea_dog_model *model = link->bus.model;
	u32 hz = link->hz, top_hz = model->controller->spi_top_hz;
	int err;

	err = ea_dog_spi_send_at(link, hz, count, length, pause_ns);
	while (err == -EINVAL && hz < top_hz) {
		hz = min(2 * hz, top_hz);
		err = ea_dog_spi_send_at(link, hz, count, length, pause_ns);
	}

	if (err == -EINVAL && !link->refusal_logged) {
		dev_err(link->bus.dev,
			"the SPI host refuses every clock from %u Hz to the %u Hz that %s takes at most\n",
			link->hz, top_hz, model->name);
		link->refusal_logged = true;
	} else if (!err && hz != link->hz) {
		ea_dog_spi_raise_clock(link, hz);
	}
	return err;
}

/* A write to a GPIO may be posted, as it is across PCIe. Reading the line back waits for it. */
static int st7036_spi_set_rs(struct ea_dog_spi *link, bool level)
{
	int err;

	err = gpiod_set_value_cansleep(link->rs, level);
	if (err)
		return err;

	if (!gpiod_cansleep(link->rs))
		gpiod_get_value_cansleep(link->rs);
	return 0;
}

/* The driver waits for each byte's execution itself, as the SPI core would sleep and wake late. */
static int st7036_spi_send_bytes(struct ea_dog_spi *link, bool rs, const u8 *bytes, size_t count)
{
	struct ea_dog_bus *bus = &link->bus;
	int err;

	err = st7036_spi_set_rs(link, rs);
	if (err)
		return err;

	for (size_t i = 0; i < count; i++) {
		link->tx[0] = bytes[i];
		ea_dog_bus_finish_wait(bus);
		err = ea_dog_spi_send(link, 1, 1, ST7036_SPI_HOLD_NS);
		ea_dog_bus_start_wait(bus, bus->model->controller->exec_us);
		if (err)
			return err;
	}
	return 0;
}

static int st7036_spi_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err;

	err = st7036_spi_send_bytes(link, false, &instruction, 1);
	if (err || !count)
		return err;

	return st7036_spi_send_bytes(link, true, data, count);
}

/* A burst is one transfer, so it also works on a host that releases chip select after each. */
static int ssd1803a_spi_write(struct ea_dog_bus *bus, u8 instruction, const u8 *data, size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	size_t length = ea_dog_spi_encode(link->tx, instruction, data, count);

	return ea_dog_spi_send(link, 1, length, 0);
}

/*
 * The pauses make each byte a transfer of its own. A host that releases chip select
 * between them reads no status, and the driver then falls back on timed waits.
 */
static int ssd1803a_spi_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err;

	/* SID must stay low after the start byte, which not every host does by itself. */
	memset(link->tx, 0, 1 + count);
	link->tx[0] = EA_DOG_SPI_START | EA_DOG_SPI_READ;
	err = ea_dog_spi_send(link, 1 + count, 1, SSD1803A_SPI_FETCH_NS);
	if (err)
		return err;

	for (size_t i = 0; i < count; i++)
		status[i] = bitrev8(link->rx[1 + i]);
	return 0;
}

static const struct ea_dog_bus_ops st7036_spi_ops = {
	.write = st7036_spi_write,
};

static const struct ea_dog_bus_ops ssd1803a_spi_ops = {
	.write = ssd1803a_spi_write,
	.read_status = ssd1803a_spi_read_status,
};

/* Take the default clock, unless the firmware asks for less or the host cannot go so slow. */
static int ea_dog_spi_choose_clock(struct spi_device *spi, struct ea_dog_spi *link)
{
	const struct ea_dog_model *model = link->bus.model;
	const struct ea_dog_controller *controller = model->controller;
	u32 host_min_hz = spi->controller->min_speed_hz;
	u32 hz = min_not_zero(spi->max_speed_hz, controller->spi_default_hz);

	if (host_min_hz > controller->spi_top_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the SPI host's slowest clock is %u Hz, but %s takes at most %u Hz\n",
				     host_min_hz, model->name, controller->spi_top_hz);

	hz = max(hz, host_min_hz);
	if (hz < controller->spi_min_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency and the host allow %u Hz, but %s needs at least %u Hz\n",
				     hz, model->name, controller->spi_min_hz);

	if (spi->max_speed_hz && hz > spi->max_speed_hz)
		dev_warn(&spi->dev,
			 "spi-max-frequency is %u Hz, but the SPI host's slowest clock is %u Hz; using that\n",
			 spi->max_speed_hz, hz);

	link->hz = hz;
	return 0;
}

static int ea_dog_spi_setup(struct spi_device *spi, struct ea_dog_spi *link)
{
	u32 clock_mode = spi->mode & SPI_MODE_X_MASK;
	int err;

	err = ea_dog_spi_choose_clock(spi, link);
	if (err)
		return err;

	/* Modes 0 and 3 both sample on the rising edge; the idle level is the board's choice. */
	if (clock_mode == SPI_MODE_1 || clock_mode == SPI_MODE_2) {
		dev_warn(&spi->dev, "SPI mode %u samples on the wrong edge; correcting spi-cpha\n",
			 clock_mode);
		spi->mode ^= SPI_CPHA;
	}
	spi->mode &= ~SPI_LSB_FIRST;
	spi->bits_per_word = BITS_PER_BYTE;
	spi->max_speed_hz = link->hz;

	err = spi_setup(spi);
	if (err)
		return dev_err_probe(&spi->dev, err, "the SPI host refuses the mode or clock\n");
	return 0;
}

/* Return how long @length bytes take on the wire. */
static unsigned int ea_dog_spi_wire_us(const struct ea_dog_spi *link, unsigned int length)
{
	return DIV_ROUND_UP(length * BITS_PER_BYTE * USEC_PER_SEC, link->hz);
}

static int st7036_spi_init(struct spi_device *spi, struct ea_dog_spi *link)
{
	link->rs = devm_gpiod_get(&spi->dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(link->rs))
		return dev_err_probe(&spi->dev, PTR_ERR(link->rs), "cannot get rs-gpios\n");

	link->bus.ops = &st7036_spi_ops;
	link->bus.byte_us = ea_dog_spi_wire_us(link, 1) + link->bus.model->controller->exec_us;
	return 0;
}

static int ssd1803a_spi_init(struct spi_device *spi, struct ea_dog_spi *link)
{
	/* No transfer may be longer than a message, so this limit covers both. */
	size_t size = min_t(size_t, spi_max_transfer_size(spi), EA_DOG_SPI_BUFFER_SIZE);

	if (size < EA_DOG_SPI_BURST_SIZE(1))
		return dev_err_probe(&spi->dev, -EINVAL, "the host's messages are too short\n");

	link->bus.ops = &ssd1803a_spi_ops;
	link->bus.byte_us = ea_dog_spi_wire_us(link, EA_DOG_SPI_WORD_SIZE);
	link->bus.max_burst = (size - EA_DOG_SPI_BURST_SIZE(0)) / EA_DOG_SPI_WORD_SIZE;
	if (link->rx && device_property_read_bool(&spi->dev, "display-visions,sod-connected"))
		link->bus.flag = EA_DOG_FLAG_UNVERIFIED;
	return 0;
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

	err = ea_dog_spi_setup(spi, link);
	if (err)
		return err;

	link->bus.address_cost = 1;
	if (link->bus.model->controller->spi_start_byte)
		err = ssd1803a_spi_init(spi, link);
	else
		err = st7036_spi_init(spi, link);
	if (err)
		return err;

	return ea_dog_probe(&link->bus);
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
