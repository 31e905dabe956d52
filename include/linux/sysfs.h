/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.16, the functions of a binary attribute took one that was not const. */
#include_next <linux/sysfs.h>

#if defined(EA_DOG_BIN_ATTR_IS_MUTABLE) && !defined(EA_DOG_COMPAT_SYSFS_H)
#define EA_DOG_COMPAT_SYSFS_H

/* The driver's functions are called through wrappers, as control-flow integrity traps a cast. */
struct ea_dog_bin_functions {
	ssize_t (*read)(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t offset, size_t count);
	ssize_t (*write)(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			 char *buf, loff_t offset, size_t count);
};

static inline ssize_t ea_dog_bin_read(struct file *file, struct kobject *kobj,
				      struct bin_attribute *attr, char *buf, loff_t offset,
				      size_t count)
{
	const struct ea_dog_bin_functions *functions = attr->private;

	return functions->read(file, kobj, attr, buf, offset, count);
}

static inline ssize_t ea_dog_bin_write(struct file *file, struct kobject *kobj,
				       struct bin_attribute *attr, char *buf, loff_t offset,
				       size_t count)
{
	const struct ea_dog_bin_functions *functions = attr->private;

	return functions->write(file, kobj, attr, buf, offset, count);
}

#undef BIN_ATTR
#define BIN_ATTR(_name, _mode, _read, _write, _size)			\
struct bin_attribute bin_attr_##_name = {				\
	.attr = { .name = __stringify(_name), .mode = (_mode) },	\
	.size = (_size),						\
	.private = &(struct ea_dog_bin_functions){ _read, _write },	\
	.read = ea_dog_bin_read,					\
	.write = ea_dog_bin_write,					\
}
#endif
