// SPDX-License-Identifier: GPL-2.0
/* In a kernel that has the simulator built in, wire a module up before any program runs. */
#include <linux/delay.h>
#include <linux/init.h>
#include <linux/moduleparam.h>

#include "dogsim.h"

/* A board's other drivers take longer than this, but the guest has hardly any. */
#define REST_OF_BOOT_MS	1000

static struct dogsim_attach request = { .seed = 1 };
module_param_string(wiring, request.wiring, sizeof(request.wiring), 0);

/* This comes after the simulator's own start, because this file is linked last in its folder. */
static int __init attach_module(void)
{
	int err = board_attach(&request);

	WARN(err || *request.refusal, "cannot attach %s: %s\n", request.wiring, request.refusal);
	return err;
}
device_initcall(attach_module);

static int __init take_time_to_boot(void)
{
	msleep(REST_OF_BOOT_MS);
	return 0;
}
late_initcall_sync(take_time_to_boot);
