// SPDX-License-Identifier: GPL-2.0
/*
 * EA DOG modules on SPI. The clock is slowed until a byte on the wire lasts as
 * long as the controller needs to execute it, so that a burst needs no waits.
 * Some hosts run faster than they are asked to, so every transfer is timed.
 */

#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus/framing.h"
#include "core.h"

/* ST7036: RS and chip select must outlast the last clock edge by 350 ns. */
#define EA_DOG_SPI_HOLD_US	1
/* SSD1803A: a pause of unstated length before each byte that it sends. */
#define EA_DOG_SPI_FETCH_US	10

#define EA_DOG_SPI_BUFFER_SIZE	EA_DOG_SPI_FRAME_SIZE(EA_DOG_MAX_BURST)

/* A host whose core clock has risen runs at up to 2.5 times the speed that it reports. */
#define EA_DOG_SPI_SAFE_PERCENT	40
/* The least such rise, to 1.6 times, takes this part off, even with an idle clock to a byte. */
#define EA_DOG_SPI_RISE_SHARE	4
/* A divider may round up by this part, which the execution time's margin covers. */
#define EA_DOG_SPI_ROUNDING	32

/**
 * struct ea_dog_spi - a module on SPI
 * @bus: as the core sees it
 * @rs: ST7036 only
 * @tx: what is sent
 * @rx: what comes back, or NULL if the host cannot receive
 * @safe_hz: a clock that is slow enough even if the host's core clock rises
 * @overhead_ns: the least by which a transfer has outlasted its bits
 * @learnt: @overhead_ns is final, since a later rise of the clock would lower it
 * @by_hand: the host was caught running fast, so each byte gets a timed wait
 */
struct ea_dog_spi {
	struct ea_dog_bus bus;
	struct gpio_desc *rs;
	u8 *tx;
	u8 *rx;
	u32 safe_hz;
	s64 overhead_ns;
	bool learnt;
	bool by_hand;
};

static struct ea_dog_spi *to_ea_dog_spi(struct ea_dog_bus *bus)
{
	return container_of(bus, struct ea_dog_spi, bus);
}

static u64 ea_dog_spi_wire_ns(size_t length, u32 hz)
{
	return (u64)length * BITS_PER_BYTE * (u32)(NSEC_PER_SEC / hz);
}

/* A transfer that is too short to tell on a fast host by its time takes no chances. */
static u32 ea_dog_spi_clock(struct ea_dog_spi *link, size_t length)
{
	u32 hz = to_spi_device(link->bus.dev)->max_speed_hz;
	s64 saved_ns = div_u64(ea_dog_spi_wire_ns(length, hz), EA_DOG_SPI_RISE_SHARE);

	return link->by_hand || saved_ns < link->overhead_ns ? link->safe_hz : hz;
}

/* Returns -EAGAIN if the transfer was over too soon, since bytes may then be lost. */
static int ea_dog_spi_check_time(struct ea_dog_spi *link, const struct spi_transfer *transfer,
				 s64 took_ns)
{
	s64 wire_ns = ea_dog_spi_wire_ns(transfer->len, transfer->speed_hz);
	struct ea_dog_bus *bus = &link->bus;

	if (took_ns >= wire_ns - div_u64(wire_ns, EA_DOG_SPI_ROUNDING)) {
		if (!link->learnt)
			link->overhead_ns = min(link->overhead_ns, took_ns - wire_ns);
		link->learnt |= transfer->speed_hz > link->safe_hz;
		return 0;
	}

	dev_info(bus->dev, "the SPI host runs faster than it is asked to; pacing each byte\n");
	link->by_hand = true;
	bus->byte_us = bus->model->controller->exec_us +
		       div_u64(ea_dog_spi_wire_ns(1 + EA_DOG_SPI_PAYLOAD, link->safe_hz),
			       NSEC_PER_USEC);
	ea_dog_bus_start_wait(bus, EA_DOG_SLOW_EXEC_US);
	return -EAGAIN;
}

static int ea_dog_spi_send(struct ea_dog_spi *link, size_t length)
{
	struct spi_transfer transfer = {
		.tx_buf = link->tx,
		/* With nothing to receive, some hosts return while the last byte is shifting. */
		.rx_buf = link->rx,
		.len = length,
		.speed_hz = ea_dog_spi_clock(link, length),
		.delay = { .value = EA_DOG_SPI_HOLD_US, .unit = SPI_DELAY_UNIT_USECS },
	};
	struct ea_dog_bus *bus = &link->bus;
	ktime_t start;
	int err;

	if (link->by_hand)
		ea_dog_bus_finish_wait(bus, 0);

	start = ktime_get();
	err = spi_sync_transfer(to_spi_device(bus->dev), &transfer, 1);
	if (link->by_hand)
		ea_dog_bus_start_wait(bus, bus->model->controller->exec_us);
	if (err || link->by_hand)
		return err;

	return ea_dog_spi_check_time(link, &transfer, ktime_to_ns(ktime_sub(ktime_get(), start)));
}

static int ea_dog_spi_send_rs(struct ea_dog_spi *link, bool rs, const u8 *bytes, size_t count)
{
	size_t step = link->by_hand ? 1 : count;
	int err;

	err = gpiod_set_value_cansleep(link->rs, rs);
	if (err)
		return err;

	/* The write may be posted, and a read waits for it. */
	if (!gpiod_cansleep(link->rs))
		gpiod_get_value_cansleep(link->rs);

	for (size_t sent = 0; sent < count; sent += step) {
		memcpy(link->tx, bytes + sent, step);
		err = ea_dog_spi_send(link, step);
		if (err)
			return err;
	}
	return 0;
}

static int ea_dog_spi_write_rs(struct ea_dog_bus *bus, u8 instruction, const u8 *data,
			       size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err;

	err = ea_dog_spi_send_rs(link, false, &instruction, 1);
	if (err || !count)
		return err;

	return ea_dog_spi_send_rs(link, true, data, count);
}

static int ea_dog_spi_write_framed(struct ea_dog_bus *bus, u8 instruction, const u8 *data,
				   size_t count)
{
	struct ea_dog_spi *link = to_ea_dog_spi(bus);

	if (!link->by_hand)
		return ea_dog_spi_send(link, ea_dog_spi_frame(link->tx, instruction, data, count));

	for (size_t sent = 0; sent <= count; sent++) {
		u8 byte = sent ? data[sent - 1] : instruction;
		int err;

		err = ea_dog_spi_send(link, ea_dog_spi_frame_byte(link->tx, sent, byte));
		if (err)
			return err;
	}
	return 0;
}

static int ea_dog_spi_read_status(struct ea_dog_bus *bus, u8 *status, size_t count)
{
	struct spi_transfer transfers[1 + EA_DOG_STATUS_PAIR] = { };
	struct ea_dog_spi *link = to_ea_dog_spi(bus);
	int err;

	/* SID must stay low after the start byte, which not every host does by itself. */
	memset(link->tx, 0, 1 + count);
	link->tx[0] = EA_DOG_SPI_START | EA_DOG_SPI_READ;
	for (size_t i = 0; i <= count; i++) {
		transfers[i].tx_buf = &link->tx[i];
		transfers[i].rx_buf = &link->rx[i];
		transfers[i].len = 1;
		transfers[i].speed_hz = link->safe_hz;
		transfers[i].delay.value = i < count ? EA_DOG_SPI_FETCH_US : EA_DOG_SPI_HOLD_US;
		transfers[i].delay.unit = SPI_DELAY_UNIT_USECS;
	}

	err = spi_sync_transfer(to_spi_device(bus->dev), transfers, 1 + count);
	if (err)
		return err;

	for (size_t i = 0; i < count; i++)
		status[i] = bitrev8(link->rx[1 + i]);
	return 0;
}

static const struct ea_dog_bus_ops ea_dog_spi_rs_ops = {
	.write = ea_dog_spi_write_rs,
};

static const struct ea_dog_bus_ops ea_dog_spi_framed_ops = {
	.write = ea_dog_spi_write_framed,
	.read_status = ea_dog_spi_read_status,
};

static int ea_dog_spi_setup(struct spi_device *spi, struct ea_dog_spi *link, unsigned int bits)
{
	struct ea_dog_bus *bus = &link->bus;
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
	link->safe_hz = clamp(paced_hz * EA_DOG_SPI_SAFE_PERCENT / 100,
			      spi->controller->min_speed_hz, spi->max_speed_hz);
	link->overhead_ns = S64_MAX;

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

static bool ea_dog_spi_can_receive(const struct spi_device *spi)
{
	return !(spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX)) &&
	       !(spi->mode & (SPI_3WIRE | SPI_NO_RX));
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

	/* The buffers are allocated on their own, to be safe for DMA. */
	link->tx = devm_kmalloc(dev, EA_DOG_SPI_BUFFER_SIZE, GFP_KERNEL);
	if (!link->tx)
		return -ENOMEM;

	if (ea_dog_spi_can_receive(spi)) {
		link->rx = devm_kmalloc(dev, EA_DOG_SPI_BUFFER_SIZE, GFP_KERNEL);
		if (!link->rx)
			return -ENOMEM;
	}

	err = ea_dog_bus_init(&link->bus, dev, spi_get_device_match_data(spi), EA_DOG_BUS_SPI);
	if (err)
		return err;

	if (link->bus.model->controller->spi_start_byte) {
		wire_bytes = EA_DOG_SPI_PAYLOAD;
		link->bus.ops = &ea_dog_spi_framed_ops;
		link->bus.address_cost = EA_DOG_SPI_FRAME_SIZE(0) / EA_DOG_SPI_PAYLOAD;
		if (link->rx && device_property_read_bool(dev, "display-visions,sod-connected"))
			link->bus.flag = EA_DOG_FLAG_UNVERIFIED;
	} else {
		link->bus.ops = &ea_dog_spi_rs_ops;
		link->bus.address_cost = 1;
		link->rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);
		if (IS_ERR(link->rs))
			return dev_err_probe(dev, PTR_ERR(link->rs), "cannot get rs-gpios\n");
	}

	err = ea_dog_spi_setup(spi, link, wire_bytes * BITS_PER_BYTE);
	if (err)
		return err;

	return ea_dog_probe(&link->bus);
}

static void ea_dog_spi_shutdown(struct spi_device *spi)
{
	ea_dog_shutdown(&spi->dev);
}

static const struct of_device_id ea_dog_spi_of_match[] = { EA_DOG_OF_IDS, { } };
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
