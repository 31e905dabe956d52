// SPDX-License-Identifier: GPL-2.0
/*
 * Register with the kernel's charlcd, and put a device node of ours in place of its own.
 *
 * charlcd's node has two faults. An open file pins no module, so a write can reach
 * a driver that is gone. And a second charlcd_register() corrupts the list of misc
 * devices while the node is on it. So its node is taken off that list for as long as
 * the registration lasts, and ours passes the writes on.
 */

#include <linux/cdev.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/signal.h>

#include "kernel-charlcd.h"

/* In this file the names mean the kernel's functions. */
#undef charlcd_alloc
#undef charlcd_free
#undef charlcd_register
#undef charlcd_unregister

#define LCD_DEVT	MKDEV(MISC_MAJOR, LCD_MINOR)

/* charlcd serves one display, so there is one of each of these. */
static struct miscdevice *their_node;
static struct charlcd_ops their_ops;

/* charlcd takes one opener. This file is that opener, so that no other can slip in. */
static struct file their_file;

static DEFINE_MUTEX(swap_lock);

struct charlcd *kernel_charlcd_alloc(void)
{
#if EA_DOG_CHARLCD_HAS_SIZE
	return charlcd_alloc(0);
#else
	return charlcd_alloc();
#endif
}

void kernel_charlcd_free(struct charlcd *lcd)
{
	charlcd_free(lcd);
}

void kernel_charlcd_write(const char __user *buf, size_t count)
{
	loff_t position = 0;

	their_node->fops->write(&their_file, buf, count, &position);
}

/*
 * charlcd's node can be opened just before charlcd is ready for that. So while the nodes
 * are swapped, a character device for this one number takes the openers, in preference
 * to the misc devices' range. It makes them wait, and then start their open() again.
 */
static int gate_open(struct inode *inode, struct file *file)
{
	guard(mutex)(&swap_lock);
	return restart_syscall();
}

static const struct file_operations gate_fops = { .owner = THIS_MODULE, .open = gate_open };

static int keep_greeting(struct charlcd *lcd)
{
	return 0;
}

/* Call charlcd_register() only if its minor is free, and find the node that it has made. */
static int register_and_find_node(struct charlcd *lcd)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	static struct miscdevice trial = { .minor = LCD_MINOR, .name = "ea-dog", .fops = &fops };
	typeof(trial.this_device->class) misc_class;
	struct device *dev;
	int err;

	err = misc_register(&trial);
	if (err)
		return err;

	misc_class = trial.this_device->class;
	misc_deregister(&trial);

	err = charlcd_register(lcd);
	if (err)
		return err;

	dev = class_find_device_by_devt(misc_class, LCD_DEVT);
	if (!dev) {
		charlcd_unregister(lcd);
		return -ENODEV;
	}

	their_node = dev_get_drvdata(dev);
	put_device(dev);
	return 0;
}

/* charlcd_unregister() expects its node to be registered. */
static void restore_and_unregister(struct charlcd *lcd)
{
	if (misc_register(their_node))
		pr_warn("ea-dog: cannot give charlcd its device back\n");
	charlcd_unregister(lcd);
	their_node->fops->release(NULL, &their_file);
}

static int swap_nodes(struct charlcd *lcd, struct miscdevice *node)
{
	const struct charlcd_ops *ops = lcd->ops;
	int err;

	/* Without a backlight operation, charlcd starts no flash and ignores the light. */
	their_ops = *ops;
	their_ops.backlight = NULL;
	their_ops.clear_display = keep_greeting;
	lcd->ops = &their_ops;

	err = register_and_find_node(lcd);
	if (err)
		return err;

	misc_deregister(their_node);

	/* A node outside devtmpfs that was opened before can get past the gate. */
	if (their_node->fops->open(NULL, &their_file)) {
		pr_warn("ea-dog: /dev/lcd was opened too early, so the module stays loaded for good\n");
		__module_get(THIS_MODULE);
	}
	their_ops.clear_display = ops->clear_display;

	err = misc_register(node);
	if (err)
		restore_and_unregister(lcd);
	return err;
}

/* Return -EBUSY if another driver has /dev/lcd. */
int kernel_charlcd_register(struct charlcd *lcd, struct miscdevice *node)
{
	struct cdev *gate = cdev_alloc();
	int err;

	if (!gate)
		return -ENOMEM;

	gate->owner = THIS_MODULE;
	gate->ops = &gate_fops;

	guard(mutex)(&swap_lock);

	err = cdev_add(gate, LCD_DEVT, 1);
	if (err) {
		kobject_put(&gate->kobj);
		return err;
	}

	err = swap_nodes(lcd, node);
	cdev_del(gate);
	return err;
}

void kernel_charlcd_unregister(struct charlcd *lcd, struct miscdevice *node)
{
	misc_deregister(node);
	restore_and_unregister(lcd);
}
