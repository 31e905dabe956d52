// SPDX-License-Identifier: GPL-2.0
/*
 * An unbuffered print() writes a value and its newline separately. That newline must not be
 * refused as an empty value. An ordinary attribute is not told which file a write came
 * through, so the two writes are matched by their task.
 */

#include <linux/sched.h>
#include <linux/string.h>

#include "frontend/sysfs.h"

/*
 * Return true if this write is only the newline after a value that the task has just written.
 * Otherwise remember whether it lacks a newline, for the task's next write.
 */
bool ea_dog_sysfs_absorb_newline(struct ea_dog_sysfs *sysfs, const struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct ea_dog_awaited_newline *awaited =
		&sysfs->newlines[current->pid % EA_DOG_AWAITED_NEWLINES];
	bool ends;

	guard(ea_dog_screen)(sysfs->dog);

	ends = awaited->pid == current->pid && awaited->attr == attr && !strcmp(buf, "\n");
	awaited->pid = current->pid;
	awaited->attr = buf[count - 1] == '\n' ? NULL : attr;
	return ends;
}
