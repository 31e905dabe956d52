// SPDX-License-Identifier: GPL-2.0
/* Loading and unloading. */
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "dogsim.h"

static struct platform_driver *const drivers[] = {
	&dogsim_gpio_driver, &dogsim_spi_driver, &dogsim_i2c_driver, &dogsim_pwm_driver,
	&dogsim_expander_driver,
};

static int __init dogsim_init(void)
{
	int err;

	board_init();
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		return err;

	err = misc_register(&control_device);
	if (err)
		platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	return err;
}
module_init(dogsim_init);

static void __exit dogsim_exit(void)
{
	misc_deregister(&control_device);
	while (!overlay_remove())
		;
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	board_detach();
}
module_exit(dogsim_exit);

MODULE_DESCRIPTION("Simulator of EA DOG character LCD modules on a Raspberry Pi's buses");
MODULE_LICENSE("GPL");
