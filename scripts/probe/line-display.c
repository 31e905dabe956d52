// SPDX-License-Identifier: GPL-2.0
/* This is never linked. probe.sh compiles it to learn the CRCs that our declarations produce. */

/*
 * A CRC covers every type that struct device points to, and differs if one is only declared.
 * These headers define the same types as those that the kernel's own file includes.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <auxdisplay/line-display.h>

#if EA_DOG_LINEDISP_HAS_OPS
int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      const struct linedisp_ops *ops)
#else
int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      char *buf, void (*update)(struct linedisp *linedisp))
#endif
{
	return 0;
}
EXPORT_SYMBOL_GPL(linedisp_register);

void linedisp_unregister(struct linedisp *linedisp)
{
}
EXPORT_SYMBOL_GPL(linedisp_unregister);
