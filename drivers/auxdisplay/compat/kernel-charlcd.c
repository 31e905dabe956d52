// SPDX-License-Identifier: GPL-2.0
/*
 * Register with the kernel's charlcd, and put a device node of ours in place of its own.
 *
 * charlcd's node has three faults. It can be opened before charlcd is ready to serve it. An
 * open file pins no module, so a write can reach a driver that is gone. And while the node
 * is on the list of misc devices, a second charlcd_register() corrupts that list.
 *
 * So nobody may ever open charlcd's node. It refuses every open from the moment that it is
 * made, and it is then taken off the list. Our node forwards the writes to its functions.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "kernel-charlcd.h"

/* In this file the names mean the kernel's functions. */
#undef charlcd_alloc
#undef charlcd_free
#undef charlcd_register
#undef charlcd_unregister

#define LCD_DEVT		MKDEV(MISC_MAJOR, LCD_MINOR)
#define LCD_RESTORE_RETRY_MS	100

/* charlcd serves one display, so there is one of each of these. */
static struct miscdevice *their_node;
static const struct file_operations *their_fops;
static struct charlcd_ops their_ops;
static struct task_struct *registering_task;

/* charlcd's functions expect an open file, and this stands in for one. */
static struct file their_file;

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

	their_fops->write(&their_file, buf, count, &position);
}

/* This cannot wait for our node, since open() holds misc_mtx, and registering a node needs it. */
static int refuse_open(struct inode *inode, struct file *file)
{
	return -ENODEV;
}

static const struct file_operations refusing_fops = {
	.owner = THIS_MODULE,
	.open = refuse_open,
};

/*
 * This runs inside charlcd's misc_register(), which holds the lock that open() takes. So no
 * opener can have seen charlcd's own operations yet, wherever its device file is.
 */
static int intercept_node(struct device *dev)
{
	if (dev->devt != LCD_DEVT || READ_ONCE(registering_task) != current)
		return 0;

	their_node = dev_get_drvdata(dev);
	their_fops = their_node->fops;
	their_node->fops = &refusing_fops;
	return 0;
}

#ifdef EA_DOG_ADD_DEV_HAS_INTERFACE
static int add_misc_device(struct device *dev, struct class_interface *interface)
{
	return intercept_node(dev);
}
#else
#define add_misc_device intercept_node
#endif

/* Call charlcd_register() if its minor is free, and intercept the node that it makes. */
static int register_and_intercept(struct charlcd *lcd)
{
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "ea-dog", .fops = &refusing_fops };
	struct class_interface interface = { .add_dev = add_misc_device };
	int err;

	/* This is a harmless way to ask whether the minor is free, and to find the misc class. */
	err = misc_register(&trial);
	if (err)
		return err;

	interface.class = trial.this_device->class;
	misc_deregister(&trial);

	err = class_interface_register(&interface);
	if (err)
		return err;

	WRITE_ONCE(registering_task, current);
	err = charlcd_register(lcd);
	WRITE_ONCE(registering_task, NULL);

	class_interface_unregister(&interface);
	return err;
}

/* charlcd's node must be on the list of misc devices when this is called. */
static void unregister_and_give_back(struct charlcd *lcd)
{
	charlcd_unregister(lcd);
	their_node->fops = their_fops;
}

/*
 * charlcd_unregister() takes charlcd's node off the list, so the node is put back first. This
 * cannot give up if that fails, since charlcd would go on calling a driver that is gone.
 */
static void restore_and_unregister(struct charlcd *lcd)
{
	while (misc_register(their_node)) {
		pr_warn_once("ea-dog: waiting to give charlcd its device back\n");
		msleep(LCD_RESTORE_RETRY_MS);
	}

	their_fops->release(NULL, &their_file);
	unregister_and_give_back(lcd);
}

static int ignore_clear(struct charlcd *lcd)
{
	return 0;
}

static int ignore_print(struct charlcd *lcd, int c)
{
	return 0;
}

/* Return -EBUSY if another driver has /dev/lcd. */
int kernel_charlcd_register(struct charlcd *lcd, struct miscdevice *node)
{
	const struct charlcd_ops *ops = lcd->ops;
	int err;

	/*
	 * The greeting is on the screen already. charlcd must not write it again, nor clear
	 * it when we open its node. Without a backlight operation it leaves the light alone.
	 */
	their_ops = *ops;
	their_ops.backlight = NULL;
	their_ops.clear_display = ignore_clear;
	their_ops.print = ignore_print;
	lcd->ops = &their_ops;

	err = register_and_intercept(lcd);
	if (err)
		return err;

	/*
	 * misc_open() passes the device in private_data, and a charlcd with our fixes relies on
	 * that. The open fails if a file that an earlier driver's /dev/lcd gave out is still open.
	 */
	their_file.private_data = their_node;
	err = their_fops->open(NULL, &their_file);
	if (err) {
		unregister_and_give_back(lcd);
		return err;
	}

	misc_deregister(their_node);
	their_ops.clear_display = ops->clear_display;
	their_ops.print = ops->print;

	err = misc_register(node);
	if (err)
		restore_and_unregister(lcd);
	return err;
}

void kernel_charlcd_unregister(struct charlcd *lcd, struct miscdevice *node)
{
	misc_deregister(node);
	restore_and_unregister(lcd);
}
