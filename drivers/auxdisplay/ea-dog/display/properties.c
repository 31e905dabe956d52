// SPDX-License-Identifier: GPL-2.0
/* Reading the device properties that change a display's settings from their defaults. */

#include <linux/device.h>
#include <linux/property.h>

#include "display/display.h"

/* Leave @value as it is if the property is absent. */
static int ea_dog_read_number(struct device *dev, const char *name, u8 max, u8 *value)
{
	u32 number;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_u32(dev, name, &number) || number > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from 0 to %u\n", name, max);

	*value = number;
	return 0;
}

static int ea_dog_read_rotation(struct device *dev, struct ea_dog_screen *screen)
{
	u32 degrees;

	if (!device_property_present(dev, "rotation"))
		return 0;

	if (device_property_read_u32(dev, "rotation", &degrees) || (degrees && degrees != 180))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0 or 180\n");
	if (degrees && !screen->model->controller->rotates)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0 on %s\n",
				     screen->model->name);

	screen->mode.rotated = degrees;
	return 0;
}

static int ea_dog_read_rom(struct device *dev, struct ea_dog_screen *screen)
{
	const char *name = "";
	int rom;

	if (!device_property_present(dev, "display-visions,rom"))
		return 0;

	if (!screen->model->controller->selects_rom)
		return dev_err_probe(dev, -EINVAL,
				     "display-visions,rom is set, but %s has one ROM\n",
				     screen->model->name);

	device_property_read_string(dev, "display-visions,rom", &name);
	rom = match_string(ea_dog_rom_names, ARRAY_SIZE(ea_dog_rom_names), name);
	if (rom < 0)
		return dev_err_probe(dev, -EINVAL, "display-visions,rom must be a, b or c\n");

	screen->mode.rom = rom;
	return 0;
}

/* These override the datasheet's values, which devm_ea_dog_power_get() has chosen. */
int ea_dog_read_properties(struct ea_dog *dog)
{
	struct ea_dog_screen *screen = &dog->screen;
	u8 gain = dog->panel.drive.gain;
	int err;

	screen->mode.contrast = dog->panel.drive.contrast;
	err = ea_dog_read_number(dog->dev, "display-visions,contrast", EA_DOG_MAX_CONTRAST,
				 &screen->mode.contrast);
	if (err)
		return err;

	err = ea_dog_read_number(dog->dev, "display-visions,follower-gain", EA_DOG_MAX_GAIN, &gain);
	if (err)
		return err;
	ea_dog_panel_set_gain(&dog->panel, gain);

	err = ea_dog_read_rotation(dog->dev, screen);
	if (err)
		return err;

	err = ea_dog_read_rom(dog->dev, screen);
	if (err)
		return err;

	return ea_dog_converter_init(&dog->converter, dog->dev);
}
