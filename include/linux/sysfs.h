/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.16, the functions of a binary attribute took one that was not const. */
#include_next <linux/sysfs.h>

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0) && !defined(EA_DOG_COMPAT_BIN_FUNCTION)
/* Not a cast, which control-flow integrity would trap. */
#define EA_DOG_COMPAT_BIN_FUNCTION(name, function)					\
static ssize_t name(struct file *file, struct kobject *kobj, struct bin_attribute *attr, \
		    char *buf, loff_t offset, size_t count)				\
{											\
	return function(file, kobj, attr, buf, offset, count);				\
}

#undef BIN_ATTR
#define BIN_ATTR(_name, _mode, _read, _write, _size)					\
struct bin_attribute bin_attr_##_name;							\
EA_DOG_COMPAT_BIN_FUNCTION(_name##_compat_read, _read)					\
EA_DOG_COMPAT_BIN_FUNCTION(_name##_compat_write, _write)				\
static const struct bin_attribute bin_attr_##_name =					\
	__BIN_ATTR(_name, _mode, _name##_compat_read, _name##_compat_write, _size)
#endif
