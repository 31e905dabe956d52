// SPDX-License-Identifier: GPL-2.0
/*
 * The charlcd that the driver is written against, on a kernel that has an older one or none.
 *
 * Each registration gets a device node from here. The kernel's charlcd executes what
 * is written to /dev/lcd, if there is one. For every other node parser.c does.
 */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>

#include <generated/utsrelease.h>

#include "filter.h"
#include "kernel-charlcd.h"
#include "parser.h"

#ifdef CONFIG_PANEL_BOOT_MESSAGE
#define LCD_GREETING	CONFIG_PANEL_BOOT_MESSAGE
#else
#define LCD_GREETING	"Linux-" UTS_RELEASE "\n"
#endif

#define LCD_NO_CURSOR	"\033[Lc\033[Lb"

/* This is below the kernel's charlcd, whose message would otherwise replace ours. */
#define LCD_REBOOT_PRIORITY	(-1)

/* A long write gives way to other tasks and to a fatal signal after so many bytes. */
#define LCD_WRITE_BATCH	256

struct lcd_node {
	struct miscdevice misc;
	char name[16];
	struct notifier_block reboot;
	bool uses_kernel;		/* the kernel's charlcd executes the writes */
	atomic_t openers;
	bool was_opened;
	struct mutex write_lock;	/* keeps the writes through a shared file apart */
	struct lcd_parser parser;
	u8 drvdata[] __aligned(__alignof__(u64));
};

static struct lcd_node *lcd_node_of(struct charlcd *lcd)
{
	return container_of(lcd->drvdata, struct lcd_node, drvdata);
}

static int lcd_open(struct inode *inode, struct file *file)
{
	struct lcd_node *node = container_of(file->private_data, struct lcd_node, misc);

	if (file->f_mode & FMODE_READ)
		return atomic_read(&node->openers) ? -EBUSY : -EPERM;
	if (atomic_cmpxchg(&node->openers, 0, 1))
		return -EBUSY;

	if (!node->was_opened) {
		node->was_opened = true;
		node->parser.ops->clear_greeting(node->parser.lcd);
		node->parser.ops->end_write(node->parser.lcd);
	}
	return nonseekable_open(inode, file);
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct lcd_node *node = container_of(file->private_data, struct lcd_node, misc);

	atomic_set_release(&node->openers, 0);
	return 0;
}

/* Have the kernel's charlcd execute the bytes up to @end that are not yet @done. */
static void lcd_catch_up(struct lcd_node *node, struct lcd_write *write, size_t *done,
			 size_t end)
{
	if (node->uses_kernel && end > *done)
		kernel_charlcd_write(write->buf + *done, end - *done);
	*done = end;
}

/* If the bytes at @at are to be dropped, deal with those before them, and return how many. */
static size_t lcd_drop(struct lcd_node *node, struct lcd_write *write, size_t *done,
		       size_t at, u8 byte)
{
	struct charlcd *lcd = node->parser.lcd;
	bool erases_below = false;
	size_t length;

	length = byte == '\r' ? lcd_filter_returns(write, at) :
				lcd_filter_sequence(write, at, &erases_below);
	if (!length)
		return 0;

	lcd_catch_up(node, write, done, at);
	*done += length;

	/* On most terminals, "clear" goes to the top left and erases all from there. */
	if (erases_below && !lcd->addr.x && !lcd->addr.y)
		node->parser.ops->clear_display(lcd);
	return length;
}

/* Return how many bytes were taken, which is all unless one cannot be read or the task dies. */
static size_t lcd_execute(struct lcd_node *node, struct lcd_write *write)
{
	size_t at = 0, done = 0, pause_at = LCD_WRITE_BATCH;
	struct lcd_parser *parser = &node->parser;
	bool after_text = false;
	int byte;

	while ((byte = lcd_write_byte(write, at)) >= 0) {
		enum lcd_token token;

		if (at >= pause_at) {
			lcd_catch_up(node, write, &done, at);
			if (fatal_signal_pending(current))
				break;
			cond_resched();
			pause_at = at + LCD_WRITE_BATCH;
		}

		/* Most bytes are text, which the kernel's charlcd can take all at once. */
		if (node->uses_kernel && !parser->in_escape && byte >= ' ') {
			after_text = true;
			at++;
			continue;
		}

		if (!parser->in_escape && (byte == LCD_ESC || (byte == '\r' && after_text)) &&
		    lcd_drop(node, write, &done, at, byte)) {
			at = done;
			continue;
		}

		at++;
		token = lcd_parser_scan(parser, byte);
		if (token == LCD_TOKEN_TEXT)
			after_text = true;
		else if (token == LCD_TOKEN_CONTROL && byte != '\b')
			after_text = false;

		/*
		 * The kernel's charlcd passes a switch on only if it believes that this
		 * changes something, and knows nothing of sysfs. So it is repeated here.
		 */
		if (token == LCD_TOKEN_SWITCH)
			lcd_catch_up(node, write, &done, at);
		if (token == LCD_TOKEN_SWITCH || !node->uses_kernel)
			lcd_parser_execute(parser, token, byte);
	}
	lcd_catch_up(node, write, &done, at);
	return at;
}

static ssize_t lcd_write(struct file *file, const char __user *buf, size_t count, loff_t *position)
{
	struct lcd_node *node = container_of(file->private_data, struct lcd_node, misc);
	struct lcd_write write = { buf, count };
	size_t taken;

	if (mutex_lock_killable(&node->write_lock))
		return -EINTR;

	node->parser.ops->begin_write(node->parser.lcd);
	taken = lcd_execute(node, &write);
	node->parser.ops->end_write(node->parser.lcd);
	mutex_unlock(&node->write_lock);

	return taken || !count ? taken : -EFAULT;
}

/* This file is part of the driver's module, so that is the one that an open file pins. */
static const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.release = lcd_release,
	.write = lcd_write,
};

static int lcd_before_shutdown(struct notifier_block *reboot, unsigned long how, void *command)
{
	struct lcd_node *node = container_of(reboot, struct lcd_node, reboot);
	const char *message = "\fReloading\nSystem...";

	if (how == SYS_HALT)
		message = "\fSystem Halted.";
	else if (how == SYS_POWER_OFF)
		message = "\fPower off.";

	lcd_parser_puts(node->parser.lcd, node->parser.ops, message);
	lcd_parser_puts(node->parser.lcd, node->parser.ops, LCD_NO_CURSOR "\033[L+");
	return NOTIFY_DONE;
}

static int lcd_register(struct charlcd *lcd, int minor)
{
	struct lcd_node *node = lcd_node_of(lcd);
	int err;

	node->misc = (struct miscdevice){ .minor = minor, .name = node->name, .fops = &lcd_fops };
	node->parser = (struct lcd_parser){ .lcd = lcd, .ops = lcd->ops };
	node->uses_kernel = IS_ENABLED(CONFIG_EA_DOG_KERNEL_CHARLCD) && minor == LCD_MINOR;
	lcd_parser_puts(lcd, lcd->ops, "\033[LI" LCD_NO_CURSOR LCD_GREETING "\033[H");

	err = node->uses_kernel ? kernel_charlcd_register(lcd, &node->misc) :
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
	if (node->uses_kernel)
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
