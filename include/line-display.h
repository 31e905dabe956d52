/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This is linedisp's interface as our patch series leaves it. drivers/auxdisplay/compat
 * implements it on top of whichever linedisp the target kernel has.
 */
#ifndef EA_DOG_COMPAT_LINE_DISPLAY_H
#define EA_DOG_COMPAT_LINE_DISPLAY_H

#include <ea-dog-forms.h>

#include <auxdisplay/line-display.h>

#if !EA_DOG_LINEDISP_HAS_OPS
struct linedisp_ops {
	void (*update)(struct linedisp *linedisp);
};
#endif

#define linedisp_register ea_dog_compat_linedisp_register

int linedisp_register(struct linedisp *linedisp, struct device *parent, unsigned int num_chars,
		      const struct linedisp_ops *ops);
void linedisp_clear(struct linedisp *linedisp);

#endif
