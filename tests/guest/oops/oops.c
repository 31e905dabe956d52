// SPDX-License-Identifier: GPL-2.0
/* Crashes the kernel on purpose, to prove that the rig would end the guest and show the trace. */
#include <linux/module.h>

static int *nowhere;

static int oops_on_purpose(void)
{
	return READ_ONCE(*READ_ONCE(nowhere));
}
module_init(oops_on_purpose);

MODULE_DESCRIPTION("A deliberate oops");
MODULE_LICENSE("GPL");
