// SPDX-License-Identifier: GPL-2.0
/*
 * The driver is written against linedisp as our patch series leaves it. This file provides
 * that interface on top of the kernel's linedisp.
 *
 * The kernel's linedisp has no lock, so a write to "message" can free the text while another
 * task reads or writes it. Its two writable files are therefore replaced by files of the same
 * names, which call its functions under a lock.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <line-display.h>

/* In this file the name means the kernel's function. */
#undef linedisp_register

struct locked_attribute {
	struct device_attribute ours;
	struct device_attribute *theirs;
};

static DEFINE_MUTEX(linedisp_lock);

static ssize_t locked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct device_attribute *theirs = container_of(attr, struct locked_attribute, ours)->theirs;

	guard(mutex)(&linedisp_lock);
	return theirs->show(dev, theirs, buf);
}

static ssize_t locked_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct device_attribute *theirs = container_of(attr, struct locked_attribute, ours)->theirs;

	guard(mutex)(&linedisp_lock);
	return theirs->store(dev, theirs, buf, count);
}

static struct locked_attribute message = {
	.ours = __ATTR(message, 0644, locked_show, locked_store),
};

static struct locked_attribute scroll_step_ms = {
	.ours = __ATTR(scroll_step_ms, 0644, locked_show, locked_store),
};

/* Files are removed by name, so unregistering the device also removes the replacement. */
static int replace_file(struct device *dev, struct locked_attribute *locked)
{
	for (struct attribute * const *attr = dev->type->groups[0]->attrs; *attr; attr++) {
		if (strcmp((*attr)->name, locked->ours.attr.name))
			continue;

		locked->theirs = container_of(*attr, struct device_attribute, attr);
		device_remove_file(dev, locked->theirs);
		return device_create_file(dev, &locked->ours);
	}
	return -ENOENT;
}

#if EA_DOG_LINEDISP_HAS_OPS
#define kernel_linedisp_register linedisp_register
#else
static void release_nothing(struct device *dev)
{
}

static int kernel_linedisp_register(struct linedisp *linedisp, struct device *parent,
				    unsigned int num_chars, const struct linedisp_ops *ops)
{
	char *buf = devm_kzalloc(parent, num_chars, GFP_KERNEL);
	int err;

	if (!buf)
		return -ENOMEM;

	err = linedisp_register(linedisp, parent, num_chars, buf, ops->update);
	if (err)
		return err;

	/* This older linedisp gives its device no release function, so unregistering would warn. */
	linedisp->dev.release = release_nothing;
	return 0;
}
#endif

int ea_dog_compat_linedisp_register(struct linedisp *linedisp, struct device *parent,
				    unsigned int num_chars, const struct linedisp_ops *ops)
{
	int err;

	err = kernel_linedisp_register(linedisp, parent, num_chars, ops);
	if (err)
		return err;

	err = replace_file(&linedisp->dev, &message);
	if (!err)
		err = replace_file(&linedisp->dev, &scroll_step_ms);
	if (err)
		linedisp_unregister(linedisp);
	return err;
}

void linedisp_clear(struct linedisp *linedisp)
{
	locked_store(&linedisp->dev, &message.ours, "\n", 1);
}
