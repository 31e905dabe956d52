/* SPDX-License-Identifier: GPL-2.0 */
/* Calls to the kernel's own charlcd. Where it has none, these are stubs. */
#ifndef EA_DOG_COMPAT_KERNEL_CHARLCD_H
#define EA_DOG_COMPAT_KERNEL_CHARLCD_H

#include <linux/errno.h>
#include <linux/miscdevice.h>
#include <linux/slab.h>

#include <charlcd.h>

#if IS_ENABLED(CONFIG_EA_DOG_KERNEL_CHARLCD)
struct charlcd *kernel_charlcd_alloc(void);
void kernel_charlcd_free(struct charlcd *lcd);
int kernel_charlcd_register(struct charlcd *lcd, struct miscdevice *node);
void kernel_charlcd_unregister(struct charlcd *lcd, struct miscdevice *node);
void kernel_charlcd_write(const char __user *buf, size_t count);
#else
static inline struct charlcd *kernel_charlcd_alloc(void)
{
	return kzalloc(sizeof(struct charlcd), GFP_KERNEL);
}

static inline void kernel_charlcd_free(struct charlcd *lcd)
{
	kfree(lcd);
}

static inline int kernel_charlcd_register(struct charlcd *lcd, struct miscdevice *node)
{
	return -ENODEV;
}

static inline void kernel_charlcd_unregister(struct charlcd *lcd, struct miscdevice *node) { }
static inline void kernel_charlcd_write(const char __user *buf, size_t count) { }
#endif

#endif
