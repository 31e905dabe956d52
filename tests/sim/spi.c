// SPDX-License-Identifier: GPL-2.0
/* The SPI controller. Like the Pi's it sends MSB first, ignores word_delay and divides a clock. */
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "dogsim.h"

#define CORE_HZ			250000000
#define CORE_PERIOD_NS		(NSEC_PER_SEC / CORE_HZ)
#define MAX_DIVIDER		65536
#define CHIP_SELECTS		2
#define SSD1803A_MAX_PERIOD_NS	20000
#define SHORT_MESSAGE		16

/* Under early, a transfer's last byte, which is still shifting when the transfer has ended */
static struct {
	struct panel *listeners[DOGSIM_PANELS];
	unsigned int count;
	u64 start, last_edge, end;
	u32 period;
	u8 byte;
} tail;

/* The controller exists only while the devicetree enables it. */
static struct spi_controller *controller;

/* A bit for each chip select that has carried a transfer since it fell */
static u8 used_selects;

/* The period that the host believes it makes. Under turbo the true one differs. */
static u32 clock_period(u32 hz)
{
	u32 divider = DIV_ROUND_UP(CORE_HZ, clamp(hz, 1U, (u32)CORE_HZ));
	u32 period = min_t(u32, round_up(divider, 2), MAX_DIVIDER) * CORE_PERIOD_NS;
	u32 min_hz = READ_ONCE(board.min_clock_hz);

	/* A host makes the slowest clock that it declares exactly. */
	return min_hz ? min_t(u32, period, DIV_ROUND_UP(NSEC_PER_SEC, min_hz)) : period;
}

/* The kernel's SPI core refuses a slower transfer with EINVAL. Call with the lock held. */
void spi_declare_min_clock(u32 hz)
{
	WRITE_ONCE(board.min_clock_hz, hz);
	if (controller)
		controller->min_speed_hz = board.options & OPT_UNDECLARED ? 0 : hz;
}

static u32 true_period(u32 hz)
{
	if (board.options & OPT_TURBO)
		return clock_period(hz) * 100 / board.core_percent;
	return clock_period(hz);
}

static void leave_tail(struct panel **listeners, unsigned int count, u8 byte, u64 start, u32 period)
{
	tail.byte = byte;
	tail.period = period;
	tail.start = start;
	tail.end = start + BITS_PER_BYTE * period;
	tail.last_edge = tail.end - period + period / 2;
	for (tail.count = 0; tail.count < count; tail.count++) {
		tail.listeners[tail.count] = listeners[tail.count];
		listeners[tail.count]->serial.last_edge = tail.last_edge;
	}
}

/* Delivers that last byte once its last clock has passed, with the level that RS has then. */
void spi_catch_up(void)
{
	while (tail.count && board.now >= tail.last_edge)
		serial_byte(tail.listeners[--tail.count], tail.byte, tail.start, tail.period);
}

static void drop_deselected(void)
{
	unsigned int i = tail.count;

	while (i--)
		if (!serial_hears(tail.listeners[i]))
			tail.listeners[i] = tail.listeners[--tail.count];
}

void spi_forget(void)
{
	tail.count = 0;
	board.selected = 0;
	used_selects = 0;
}

void spi_bus_select(unsigned int select, bool level)
{
	board_lock();
	posted_flush();
	serial_select(select, level);
	drop_deselected();
	used_selects &= board.selected;
	board_unlock();
}

/* Under native-cs, a chip select that the driver holds low still rises between two transfers. */
static void pulse_used_selects(void)
{
	unsigned int select;

	for (select = 0; select < CHIP_SELECTS; select++) {
		if (used_selects & BIT(select)) {
			serial_select(select, true);
			serial_select(select, false);
		}
	}
	used_selects = board.selected;
}

/* Whether the module can make sense of this clock. */
static bool check_clock(struct panel *p, u32 period, unsigned int mode)
{
	if (mode != SPI_MODE_0 && mode != SPI_MODE_3) {
		fault(p, FAULT_EDGE, "SPI mode %u changes data on the edge that samples it", mode);
		return false;
	}
	if (period < p->timing->spi_period ||
	    (p->chip == &ssd1803a && period > SSD1803A_MAX_PERIOD_NS)) {
		fault(p, FAULT_CLOCK, "an SPI clock of %lu Hz", NSEC_PER_SEC / period);
		return false;
	}
	return true;
}

static void log_transfer(struct panel *p, const u8 *tx, unsigned int length, u64 end)
{
	unsigned int i;

	for (i = 0; i < length; i++)
		serial_log(p, tx ? tx[i] : 0, !i);
	p->wire.quiet_since = end;
}

static bool transfer_fails(void)
{
	bool fails = false;
	unsigned int i;

	for (i = 0; i < board.count; i++) {
		struct panel *p = board.panels[i];

		if (!serial_hears(p))
			continue;
		p->now = board.now;
		wire_begin(p);
		fails |= upset_fails_transfer(p);
	}
	return fails;
}

/*
 * Checks each byte against the time at which it will arrive, and then sleeps. So the simulator's
 * work adds nothing to the transfer's time. @tx and @rx may be one buffer, or NULL.
 */
int spi_bus_transfer(const u8 *tx, u8 *rx, unsigned int length, u32 hz, unsigned int mode)
{
	struct panel *listeners[DOGSIM_PANELS];
	unsigned int count = 0, i, n;
	bool early;
	u64 at, end;
	u32 period;

	/* The SPI core checks only a declared limit, and a script does not pass through it. */
	if (hz < READ_ONCE(board.min_clock_hz))
		return -EINVAL;

	/* Even an early host lets the last transfer's byte out before it starts the next. */
	board_wait_until(READ_ONCE(tail.end));

	board_lock();
	posted_flush();
	spi_catch_up();
	if (board.options & OPT_NATIVE_CS)
		pulse_used_selects();
	if (transfer_fails()) {
		board_unlock();
		return -EIO;
	}

	period = true_period(hz);
	early = board.options & OPT_EARLY && !rx && length;
	at = board.now;
	end = at + (u64)length * BITS_PER_BYTE * period;
	for (i = 0; i < board.count; i++) {
		struct panel *p = board.panels[i];

		if (!serial_hears(p))
			continue;
		log_transfer(p, tx, length, end);
		if (check_clock(p, period, mode))
			listeners[count++] = p;
	}

	for (n = 0; n < length - early; n++, at += BITS_PER_BYTE * period) {
		u8 miso = 0;

		for (i = 0; i < count; i++)
			miso |= serial_byte(listeners[i], tx ? tx[n] : 0, at, period);
		if (rx)
			rx[n] = miso;
	}
	if (early)
		leave_tail(listeners, count, tx ? tx[n] : 0, at, period);
	board_unlock();

	board_wait_until(at);
	return 0;
}

static void host_set_cs(struct spi_device *spi, bool level)
{
	if (!(spi->mode & SPI_NO_CS))
		spi_bus_select(compat_chip_select(spi), level);
}

static size_t host_max_message_size(struct spi_device *spi)
{
	return READ_ONCE(board.options) & OPT_SHORT_SPI ? SHORT_MESSAGE : SIZE_MAX;
}

/* The kernel's SPI core does not enforce that limit. */
static int host_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	return message->frame_length > host_max_message_size(message->spi) ? -EMSGSIZE : 0;
}

static int host_transfer(struct spi_controller *host, struct spi_device *spi,
			 struct spi_transfer *transfer)
{
	transfer->effective_speed_hz = NSEC_PER_SEC / clock_period(transfer->speed_hz);
	return spi_bus_transfer(transfer->tx_buf, transfer->rx_buf, transfer->len,
				transfer->speed_hz, spi->mode & SPI_MODE_X_MASK);
}

static void set_controller(struct spi_controller *host)
{
	board_lock();
	controller = host;
	spi_declare_min_clock(board.min_clock_hz);
	board_unlock();
}

static void forget_controller(void *unused)
{
	set_controller(NULL);
}

static int host_probe(struct platform_device *pdev)
{
	struct spi_controller *host;
	int err;

	/* The wrappers around this call were renamed between the supported kernels. */
	host = __devm_spi_alloc_controller(&pdev->dev, 0, false);
	if (!host)
		return -ENOMEM;

	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = 0;
	host->num_chipselect = CHIP_SELECTS;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = CORE_HZ / 2;
	host->set_cs = host_set_cs;
	host->max_message_size = host_max_message_size;
	host->prepare_message = host_prepare_message;
	host->transfer_one = host_transfer;
	platform_set_drvdata(pdev, host);

	set_controller(host);
	err = devm_add_action_or_reset(&pdev->dev, forget_controller, NULL);
	if (err)
		return err;

	return devm_spi_register_controller(&pdev->dev, host);
}

/* spi-bcm2835 removes itself at shutdown, which unbinds its devices. */
static void host_shutdown(struct platform_device *pdev)
{
	if (READ_ONCE(board.options) & OPT_UNPINNED)
		spi_unregister_controller(platform_get_drvdata(pdev));
}

static const struct of_device_id host_ids[] = {
	{ .compatible = COMPATIBLE("spi") },
	{ }
};

struct platform_driver dogsim_spi_driver = {
	.driver = { .name = "dogsim-spi", .of_match_table = host_ids },
	.probe = host_probe,
	.shutdown = host_shutdown,
};
