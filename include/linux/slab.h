/* SPDX-License-Identifier: GPL-2.0 */
/* Older kernels have no allocator that takes the size from the object's type. */
#include_next <linux/slab.h>

#ifndef kzalloc_obj
#define kzalloc_obj(object)	kzalloc(sizeof(object), GFP_KERNEL)
#endif
