/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between the kernels that the simulator builds on. */
#ifndef DOGSIM_COMPAT_H
#define DOGSIM_COMPAT_H

#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#define KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))

#if KERNEL_BEFORE(6, 3)
#define compat_chip_select(spi)	((spi)->chip_select)
#else
#define compat_chip_select(spi)	spi_get_chipselect(spi, 0)
#endif

/* Before 6.4, the callbacks of a class interface had a second argument. */
#if KERNEL_BEFORE(6, 4)
#define COMPAT_INTERFACE_ARGS(...)	(__VA_ARGS__, struct class_interface *unused)
#else
#define COMPAT_INTERFACE_ARGS(...)	(__VA_ARGS__)
#endif

#if KERNEL_BEFORE(6, 6)
#define compat_overlay_apply(fdt, size, id)	of_overlay_fdt_apply(fdt, size, id)
#else
#define compat_overlay_apply(fdt, size, id)	of_overlay_fdt_apply(fdt, size, id, NULL)
#endif

/* Since 6.9 the PWM core allocates the chip. */
#if KERNEL_BEFORE(6, 9)
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int channels,
						  size_t private_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + private_size, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = channels;
	return chip;
}
#endif

#if KERNEL_BEFORE(6, 12)
#define COMPAT_I2C_XFER		master_xfer
#else
#define COMPAT_I2C_XFER		xfer
#endif

/* A GPIO chip's setters have returned a status since 6.17. */
#if KERNEL_BEFORE(6, 17)
#define COMPAT_GPIO_STATUS	void
#define COMPAT_GPIO_OK
#else
#define COMPAT_GPIO_STATUS	int
#define COMPAT_GPIO_OK		0
#endif

#endif
