// SPDX-License-Identifier: GPL-2.0
/* Never linked: probe.sh computes the CRCs that our declarations give these symbols. */

/* A CRC covers every type that struct device leads to, so the same ones must be complete. */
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
