// SPDX-License-Identifier: GPL-2.0
/*
 * The SSD1803A's datasheet gives no execution times. Reading /sys/kernel/debug/ea-dog/dogN
 * measures them with the busy flag, on either controller. That clears the glass for a moment.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/seq_file.h>

#include "display/display.h"
#include "frontend/frontend.h"
#include "panel/instructions.h"

#define EA_DOG_MEASURE_LIMIT_NS	(10 * NSEC_PER_MSEC)

static struct dentry *ea_dog_debugfs;

/* Print when the controller was last seen busy with this write, and first seen ready. */
static int ea_dog_measure_time(struct seq_file *out, struct ea_dog_bus *bus, const char *name,
			       u8 instruction, const u8 *data, size_t count)
{
	s64 busy_ns = 0, now_ns = 0;
	ktime_t start;
	u8 status;
	int err;

	err = ea_dog_bus_write(bus, instruction, data, count);
	if (err)
		return err;

	start = ktime_get();
	do {
		s64 before_ns = now_ns;

		err = bus->ops->read_status(bus, &status, 1);
		if (err)
			return err;

		now_ns = ktime_to_ns(ktime_sub(ktime_get(), start));
		if (status & EA_DOG_STATUS_BUSY)
			busy_ns = before_ns;
		if (busy_ns > EA_DOG_MEASURE_LIMIT_NS)
			return -ETIMEDOUT;
	} while (status & EA_DOG_STATUS_BUSY);

	seq_printf(out, "%s_ns: %lld %lld\n", name, busy_ns, now_ns);
	return 0;
}

/*
 * Successive status reads alternate between the address and the part ID. The address is 0
 * after a clear, so the OR of two reads is the ID, whichever of them came first.
 */
static int ea_dog_measure_id(struct seq_file *out, struct ea_dog_bus *bus)
{
	u8 pair[EA_DOG_STATUS_PAIR];
	int err;

	if (bus->model->controller->chip != EA_DOG_SSD1803A)
		return 0;

	err = bus->ops->read_status(bus, pair, sizeof(pair));
	if (err)
		return err;

	seq_printf(out, "part_id: 0x%02x\n", pair[0] | pair[1]);
	return 0;
}

static int ea_dog_measure(struct seq_file *out, struct ea_dog *dog)
{
	struct ea_dog_bus *bus = dog->panel.bus;
	const u8 space = ' ';
	int err;

	guard(mutex)(&dog->io_lock);

	if (dog->paused || !ea_dog_panel_is_synced(&dog->panel))
		return -ENODATA;

	if (!ea_dog_bus_polls(bus)) {
		seq_printf(out, "busy_flag: %s\n", ea_dog_flag_faults[bus->flag]);
		return 0;
	}

	seq_puts(out, "busy_flag: working\n");
	ea_dog_panel_invalidate(&dog->panel);

	err = ea_dog_measure_time(out, bus, "clear", EA_DOG_CLEAR, NULL, 0);
	if (err)
		return err;

	err = ea_dog_measure_id(out, bus);
	if (err)
		return err;

	return ea_dog_measure_time(out, bus, "byte", EA_DOG_SET_DDRAM, &space, 1);
}

static int ea_dog_controller_show(struct seq_file *out, void *unused)
{
	struct ea_dog *dog = out->private;
	int err;

	err = ea_dog_flush_now(dog);
	if (err)
		return err;

	err = ea_dog_measure(out, dog);
	ea_dog_flush_now(dog);
	return err;
}
DEFINE_SHOW_ATTRIBUTE(ea_dog_controller);

static void ea_dog_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

int devm_ea_dog_debugfs_add(struct ea_dog *dog)
{
	struct dentry *file;
	char name[16];

	snprintf(name, sizeof(name), "dog%d", dog->id);
	file = debugfs_create_file(name, 0400, ea_dog_debugfs, dog, &ea_dog_controller_fops);
	return devm_add_action_or_reset(dog->dev, ea_dog_debugfs_remove, file);
}

void ea_dog_debugfs_register(void)
{
	ea_dog_debugfs = debugfs_create_dir("ea-dog", NULL);
}

void ea_dog_debugfs_unregister(void)
{
	debugfs_remove(ea_dog_debugfs);
}
