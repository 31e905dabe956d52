// SPDX-License-Identifier: GPL-2.0
/*
 * The driver is written against charlcd as our patch series leaves it. This file provides
 * that interface on a kernel that has an older charlcd, or none at all.
 *
 * Each registration gets a device node from here, and stream.c executes the writes to it.
 * /dev/lcd is also registered with the kernel's charlcd, if there is one.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/sched.h>

#include <generated/utsrelease.h>

#include "kernel-charlcd.h"
#include "stream.h"

#ifdef CONFIG_PANEL_BOOT_MESSAGE
#define LCD_GREETING	CONFIG_PANEL_BOOT_MESSAGE
#else
#define LCD_GREETING	"Linux-" UTS_RELEASE "\n"
#endif

#define LCD_NO_CURSOR	"\033[Lc\033[Lb"

/* Our reboot notifier runs after that of the kernel's charlcd, which ignores the light. */
#define LCD_REBOOT_PRIORITY	(-1)

struct lcd_node {
	struct miscdevice misc;
	char name[16];
	struct notifier_block reboot;
	atomic_t openers;
	bool was_opened;
	struct mutex write_lock;	/* keeps the writes through a shared file apart */
	struct lcd_stream stream;
	u8 drvdata[] __aligned(__alignof__(u64));
};

static struct lcd_node *lcd_node_of(struct charlcd *lcd)
{
	return container_of(lcd->drvdata, struct lcd_node, drvdata);
}

static int lcd_open(struct inode *inode, struct file *file)
{
	struct lcd_node *node = container_of(file->private_data, struct lcd_node, misc);
	struct lcd_parser *parser = &node->stream.parser;

	if (file->f_mode & FMODE_READ)
		return atomic_read(&node->openers) ? -EBUSY : -EPERM;
	if (atomic_cmpxchg(&node->openers, 0, 1))
		return -EBUSY;

	if (!node->was_opened) {
		node->was_opened = true;
		parser->ops->clear_greeting(parser->lcd);
		parser->ops->end_write(parser->lcd);
	}
	node->stream.reopened = true;
	return nonseekable_open(inode, file);
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct lcd_node *node = container_of(file->private_data, struct lcd_node, misc);

	/* A program that was killed within an escape will never send the rest of it. */
	if (current->flags & PF_SIGNALED)
		node->stream.parser.in_escape = false;

	atomic_set_release(&node->openers, 0);
	return 0;
}

static ssize_t lcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcd_node *node = container_of(iocb->ki_filp->private_data, struct lcd_node, misc);
	ssize_t taken;

	if (mutex_lock_interruptible(&node->write_lock))
		return -ERESTARTSYS;

	taken = lcd_stream_write(&node->stream, from);
	mutex_unlock(&node->write_lock);
	return taken;
}

/* This file is linked into ea-dog.ko, so an open file keeps the driver loaded. */
static const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.release = lcd_release,
	.write_iter = lcd_write_iter,
};

static int lcd_before_shutdown(struct notifier_block *reboot, unsigned long how, void *command)
{
	struct lcd_node *node = container_of(reboot, struct lcd_node, reboot);
	struct lcd_parser *parser = &node->stream.parser;
	const char *message = "\fReloading\nSystem...";

	if (how == SYS_HALT)
		message = "\fSystem Halted.";
	else if (how == SYS_POWER_OFF)
		message = "\fPower off.";

	lcd_parser_puts(parser->lcd, parser->ops, message);
	lcd_parser_puts(parser->lcd, parser->ops, LCD_NO_CURSOR "\033[LD\033[L+");
	return NOTIFY_DONE;
}

static int lcd_register(struct charlcd *lcd, int minor)
{
	struct lcd_node *node = lcd_node_of(lcd);
	int err;

	node->misc = (struct miscdevice){ .minor = minor, .name = node->name, .fops = &lcd_fops };
	node->stream.parser = (struct lcd_parser){ .lcd = lcd, .ops = lcd->ops };
	node->stream.uses_kernel = IS_ENABLED(CONFIG_EA_DOG_KERNEL_CHARLCD) && minor == LCD_MINOR;
	lcd_parser_puts(lcd, lcd->ops, "\033[LI" LCD_NO_CURSOR LCD_GREETING "\033[H");

	err = node->stream.uses_kernel ? kernel_charlcd_register(lcd, &node->misc) :
					 misc_register(&node->misc);
	if (err)
		return err;

	node->reboot.notifier_call = lcd_before_shutdown;
	node->reboot.priority = LCD_REBOOT_PRIORITY;
	register_reboot_notifier(&node->reboot);
	return 0;
}

int charlcd_register(struct charlcd *lcd)
{
	strscpy(lcd_node_of(lcd)->name, "lcd", sizeof(lcd_node_of(lcd)->name));
	return lcd_register(lcd, LCD_MINOR);
}

int charlcd_register_numbered(struct charlcd *lcd, unsigned int number)
{
	snprintf(lcd_node_of(lcd)->name, sizeof(lcd_node_of(lcd)->name), "lcd%u", number);
	return lcd_register(lcd, MISC_DYNAMIC_MINOR);
}

int charlcd_unregister(struct charlcd *lcd)
{
	struct lcd_node *node = lcd_node_of(lcd);

	unregister_reboot_notifier(&node->reboot);
	if (node->stream.uses_kernel)
		kernel_charlcd_unregister(lcd, &node->misc);
	else
		misc_deregister(&node->misc);
	return 0;
}

struct charlcd *charlcd_alloc(unsigned int drvdata_size)
{
	struct lcd_node *node;
	struct charlcd *lcd;

	node = kzalloc(struct_size(node, drvdata, drvdata_size), GFP_KERNEL);
	if (!node)
		return NULL;

	lcd = kernel_charlcd_alloc();
	if (!lcd) {
		kfree(node);
		return NULL;
	}

	mutex_init(&node->write_lock);
	lcd->drvdata = node->drvdata;
	return lcd;
}

void charlcd_free(struct charlcd *lcd)
{
	kfree(lcd_node_of(lcd));
	kernel_charlcd_free(lcd);
}
