// SPDX-License-Identifier: GPL-2.0
/* /dev/dogsim */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "dogsim.h"

#define LONGEST_WAIT_NS	MS(60000)

union request {
	struct dogsim_attach attach;
	struct dogsim_upset upset;
	struct dogsim_state state;
	struct dogsim_stats stats;
	struct dogsim_wire wire;
	struct dogsim_fault fault;
	struct dogsim_overlay overlay;
	struct dogsim_step step;
};

static void describe(struct panel *p, struct dogsim_state *state)
{
	strscpy(state->wiring, p->wiring, sizeof(state->wiring));
	state->options = p->options;
	state->bus = p->bus;
	state->pins = board.levels;
	light_describe(p, &state->light);
	state->quiet_ns = p->now - min(p->now, p->wire.quiet_since);
	state->powered = p->powered;
	state->failing = p->failing;
	state->half_byte = p->parallel.half;
	state->grace = p->grace;
	state->decoder = p->decoder;
	state->looks = p->looks;
	memcpy(state->ddram, p->ddram, sizeof(state->ddram));
	memcpy(state->cgram, p->cgram, sizeof(state->cgram));
	view_describe(p, state);
}

static void take_stats(struct panel *p, struct dogsim_stats *stats)
{
	u64 offset = board_monotonic_offset();

	*stats = p->stats;
	if (stats->first_ns)
		stats->first_ns -= offset;
	if (stats->changed_ns)
		stats->changed_ns -= offset;
	stats->cpu_ns = board.cpu_ns - p->cpu_before;
	memset(&p->stats, 0, sizeof(p->stats));
	p->cpu_before = board.cpu_ns;
}

static int ask_panel(u64 index, unsigned int command, union request *request)
{
	struct panel *p;
	int err = 0;

	board_lock_to_look();
	if (index >= board.count) {
		board_unlock();
		return -ENODEV;
	}

	p = board.panels[index];
	p->now = board.now;
	switch (command) {
	case DOGSIM_UPSET:
		err = upset(p, request->upset.kind, request->upset.count);
		break;
	case DOGSIM_STATE:
		describe(p, &request->state);
		break;
	case DOGSIM_STATS:
		take_stats(p, &request->stats);
		break;
	case DOGSIM_WIRE:
		wire_take(p, &request->wire);
		break;
	}
	board_unlock();
	return err;
}

/* A script calls the same functions as the callbacks of the GPIO chip and the bus controllers. */
static int take_step(struct file *file, struct dogsim_step *step)
{
	int err;

	if (step->length > sizeof(step->bytes) || step->mask >= BIT(PIN_COUNT))
		return -EINVAL;
	if (step->kind != STEP_BEGIN && file->private_data != &board)
		return -EPERM;

	switch (step->kind) {
	case STEP_BEGIN:
		err = board_hold_clock(step->value);
		if (!err)
			file->private_data = &board;
		return err;
	case STEP_WAIT:
		if (step->value > LONGEST_WAIT_NS)
			return -ERANGE;
		board_wait_until(board.now + step->value);
		return 0;
	case STEP_DRIVE:
		gpio_bus_drive(step->mask, step->value);
		return 0;
	case STEP_RELEASE:
		gpio_bus_release(step->mask);
		return 0;
	case STEP_SAMPLE:
		step->value = gpio_bus_sample(step->mask);
		return 0;
	case STEP_SELECT:
		spi_bus_select(!!step->mask, step->value);
		return 0;
	case STEP_SPI:
		return spi_bus_transfer(step->bytes, step->bytes, step->length, step->hz,
					step->value);
	case STEP_SPI_WRITE:
		return spi_bus_transfer(step->bytes, NULL, step->length, step->hz, step->value);
	case STEP_I2C_WRITE:
	case STEP_I2C_READ:
		return i2c_bus_message(step->value, step->kind == STEP_I2C_READ, step->bytes,
				       step->length, step->hz, true);
	}
	return -EINVAL;
}

static int serve(struct file *file, unsigned int command, union request *request)
{
	switch (command) {
	case DOGSIM_ATTACH:
		return board_attach(&request->attach);
	case DOGSIM_DETACH:
		board_detach();
		return 0;
	case DOGSIM_UPSET:
		return ask_panel(request->upset.panel, command, request);
	case DOGSIM_STATE:
		return ask_panel(request->state.panel, command, request);
	case DOGSIM_STATS:
		return ask_panel(request->stats.panel, command, request);
	case DOGSIM_WIRE:
		return ask_panel(request->wire.panel, command, request);
	case DOGSIM_FAULT:
		board_lock_to_look();
		fault_take(&request->fault);
		board_unlock();
		return 0;
	case DOGSIM_OVERLAY_ADD:
		return overlay_add(&request->overlay);
	case DOGSIM_OVERLAY_REMOVE:
		return overlay_remove();
	case DOGSIM_STEP:
		return take_step(file, &request->step);
	}
	return -ENOTTY;
}

static long control_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	void __user *user = (void __user *)argument;
	size_t size = _IOC_SIZE(command);
	union request *request;
	int err = -EFAULT;

	if (size > sizeof(*request))
		return -ENOTTY;

	request = kzalloc(sizeof(*request), GFP_KERNEL);
	if (!request)
		return -ENOMEM;

	if (!(command & IOC_IN) || !copy_from_user(request, user, size))
		err = serve(file, command, request);
	if (!err && command & IOC_OUT && copy_to_user(user, request, size))
		err = -EFAULT;
	kfree(request);
	return err;
}

static int control_release(struct inode *inode, struct file *file)
{
	if (file->private_data == &board)
		board_release_clock();
	return 0;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = control_ioctl,
	.release = control_release,
};

struct miscdevice control_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "dogsim",
	.fops = &control_fops,
};
