// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter. */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "compat.h"
#include "dogsim.h"

#define CLOCKS_PER_BYTE	9
#define SHORT_MESSAGE	61
#define QUIRK_MESSAGE	10

static struct i2c_adapter_quirks quirks;

/* The kernel's I2C core enforces what is declared here. A length of 0 is no limit. */
void i2c_declare_quirks(void)
{
	quirks.max_write_len = board.options & OPT_I2C_QUIRK ? QUIRK_MESSAGE : 0;
	quirks.max_read_len = quirks.max_write_len;
}

static void exchange(struct panel *p, bool read, u8 *bytes, unsigned int length, u32 byte_ns)
{
	unsigned int i;

	for (i = 0; i < length; i++) {
		if (read)
			bytes[i] = two_wire_read(p, !i);
		p->now += byte_ns;
		if (!read)
			two_wire_write(p, bytes[i]);
	}
}

/* Checks each byte against the time at which it will arrive, and then sleeps until the end. */
int i2c_bus_message(u8 address, bool read, u8 *bytes, unsigned int length, u32 hz, bool first)
{
	u32 period = DIV_ROUND_UP(NSEC_PER_SEC, max(hz, 1000U));
	u32 byte_ns = CLOCKS_PER_BYTE * period;
	struct panel *p;
	bool acked;
	u64 end;

	board_lock();
	posted_flush();
	p = two_wire_panel(address);
	if (p) {
		p->now = board.now;
		p->stats.messages += first;
		acked = two_wire_addressed(p, address, read, hz);
	} else {
		acked = two_wire_other_acknowledges(address, read);
	}

	/* START and STOP take a clock each. */
	end = board.now + 2 * period + (u64)byte_ns * (1 + (acked ? length : 0));
	if (p && acked) {
		p->now += period + byte_ns;
		exchange(p, read, bytes, length, byte_ns);
	} else if (acked) {
		while (length--)
			sn3218_write(*bytes++);
	}
	if (p)
		p->wire.quiet_since = end;
	board_unlock();

	board_wait_until(end);
	return acked ? 0 : -EREMOTEIO;
}

static int adapter_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	int i, err;

	/* An overlay can change the clock of a bus that is already up. */
	of_property_read_u32(adapter->dev.of_node, "clock-frequency", &hz);

	for (i = 0; i < count; i++) {
		struct i2c_msg *m = &messages[i];

		if (READ_ONCE(board.options) & OPT_SHORT_I2C && m->len > SHORT_MESSAGE)
			return -EINVAL;

		err = i2c_bus_message(m->addr, m->flags & I2C_M_RD, m->buf, m->len, hz, !i);
		if (err)
			return err;
	}
	return count;
}

static u32 adapter_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.COMPAT_I2C_XFER = adapter_transfer,
	.functionality = adapter_functionality,
};

static void adapter_delete(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int adapter_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter;
	int err;

	adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "dogsim", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &algorithm;
	adapter->quirks = &quirks;
	adapter->nr = 1;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;
	err = i2c_add_numbered_adapter(adapter);
	if (err)
		return err;
	return devm_add_action_or_reset(&pdev->dev, adapter_delete, adapter);
}

static const struct of_device_id adapter_ids[] = {
	{ .compatible = COMPATIBLE("i2c") },
	{ }
};

struct platform_driver dogsim_i2c_driver = {
	.driver = { .name = "dogsim-i2c", .of_match_table = adapter_ids },
	.probe = adapter_probe,
};
