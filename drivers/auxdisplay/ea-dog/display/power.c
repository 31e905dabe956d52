// SPDX-License-Identifier: GPL-2.0
/* This file gets the supply and the reset line, and switches the supply on and off. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "display/display.h"

/* The ST7036's booster doubles the supply. The glass takes 7 V at most, hence the 3.5 V. */
#define EA_DOG_3V3_MIN_UV	2700000
#define EA_DOG_3V3_MAX_UV	3500000
#define EA_DOG_5V_MIN_UV	4500000
#define EA_DOG_5V_MAX_UV	5500000
#define EA_DOG_3V3_ONLY_MAX_UV	3600000

/* The ST7036's power-on reset works only after this long without a supply. */
#define EA_DOG_OFF_US		1000

/* Return the voltage, and note if the supply can be switched, which decides how to power down. */
static int ea_dog_examine_vdd(struct ea_dog *dog)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dog->dev), "vdd-supply", 0);
	u32 min_uv = 0, max_uv = 0;

	dog->vdd_switchable = dog->vdd && !fwnode_property_read_bool(node, "regulator-always-on");
	fwnode_property_read_u32(node, "regulator-min-microvolt", &min_uv);
	fwnode_property_read_u32(node, "regulator-max-microvolt", &max_uv);
	fwnode_handle_put(node);

	/* Without CONFIG_REGULATOR, a fixed voltage can still be read from the devicetree. */
	if (!dog->vdd)
		return min_uv == max_uv ? min_uv : 0;
	return regulator_get_voltage(dog->vdd);
}

/*
 * Return an enum ea_dog_supply or an error. An ST7036 needs other settings at 5 V than at
 * 3.3 V, and cannot sense which it has. So the driver never guesses its voltage.
 */
static int ea_dog_identify_supply(struct ea_dog *dog, int uv)
{
	const struct ea_dog_model *model = dog->screen.model;

	if (!model->controller->takes_5v) {
		if (uv > EA_DOG_3V3_ONLY_MAX_UV)
			return dev_err_probe(dog->dev, -EINVAL,
					     "vdd-supply is %d mV, but %s takes 3.3 V only\n",
					     uv / 1000, model->name);
		return EA_DOG_3V3;
	}

	if (!dog->vdd && !device_property_present(dog->dev, "vdd-supply"))
		return dev_err_probe(dog->dev, -EINVAL,
				     "vdd-supply is missing, and %s must know if it has 3.3 V or 5 V\n",
				     model->name);
	if (uv <= 0)
		return dev_err_probe(dog->dev, uv == -EPROBE_DEFER ? uv : -EINVAL,
				     "the voltage of vdd-supply is unknown%s\n", dog->vdd ? "" :
				     ": the devicetree gives no fixed one, and no regulator driver does");
	if (uv >= EA_DOG_3V3_MIN_UV && uv <= EA_DOG_3V3_MAX_UV)
		return EA_DOG_3V3;
	if (uv >= EA_DOG_5V_MIN_UV && uv <= EA_DOG_5V_MAX_UV)
		return EA_DOG_5V;

	return dev_err_probe(dog->dev, -EINVAL,
			     "vdd-supply is %d mV, which is neither 3.3 V nor 5 V\n", uv / 1000);
}

static int ea_dog_get_vdd(struct ea_dog *dog)
{
	int supply;

	dog->vdd = regulator_get_optional(dog->dev, "vdd");
	if (dog->vdd == ERR_PTR(-ENODEV))
		dog->vdd = NULL;
	if (IS_ERR(dog->vdd))
		return dev_err_probe(dog->dev, PTR_ERR(dog->vdd), "cannot get vdd-supply\n");

	supply = ea_dog_identify_supply(dog, ea_dog_examine_vdd(dog));
	if (supply < 0)
		return supply;

	ea_dog_panel_set_supply(&dog->panel, supply);
	return 0;
}

/* Some hosts turn a freed line into an input, so a pull resistor is left to hold its level. */
void ea_dog_put_gpio(struct gpio_desc *line)
{
	enum pin_config_param pull = PIN_CONFIG_BIAS_PULL_DOWN;

	if (!line)
		return;

	if (gpiod_get_raw_value_cansleep(line) > 0)
		pull = PIN_CONFIG_BIAS_PULL_UP;
	gpiod_set_config(line, pinconf_to_config_packed(pull, true));
	gpiod_put(line);
}

/*
 * Some hosts unbind their devices at shutdown. Freeing the reset line or the supply then
 * would wipe the last message from the glass, so in that case they are kept.
 */
static void ea_dog_power_put(void *data)
{
	struct ea_dog *dog = data;

	if (dog->shut_down)
		return;

	ea_dog_put_gpio(dog->panel.reset);
	if (!IS_ERR_OR_NULL(dog->vdd))
		regulator_put(dog->vdd);
}

int devm_ea_dog_power_get(struct ea_dog *dog)
{
	struct gpio_desc *reset;
	int err;

	err = devm_add_action(dog->dev, ea_dog_power_put, dog);
	if (err)
		return err;

	reset = gpiod_get_optional(dog->dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(reset))
		return dev_err_probe(dog->dev, PTR_ERR(reset), "cannot get reset-gpios\n");
	ea_dog_panel_set_reset_line(&dog->panel, reset);

	return ea_dog_get_vdd(dog);
}

int ea_dog_enable_vdd(struct ea_dog *dog)
{
	int err;

	if (!dog->vdd || dog->vdd_enabled)
		return 0;

	err = regulator_enable(dog->vdd);
	dog->vdd_enabled = !err;
	return err;
}

/* Let go of the supply, without powering the controller down first. */
void ea_dog_disable_vdd(struct ea_dog *dog)
{
	if (!dog->vdd_enabled)
		return;

	regulator_disable(dog->vdd);
	dog->vdd_enabled = false;
	if (dog->vdd_switchable)
		ea_dog_delay(EA_DOG_OFF_US);
}

/* A display that does not answer still loses its supply, if that can be switched. */
int ea_dog_power_off(struct ea_dog *dog)
{
	int err;

	ea_dog_light_set(dog->light, false);
	err = ea_dog_panel_stop(&dog->panel);

	if (dog->vdd_switchable && dog->vdd_enabled)
		ea_dog_panel_park(&dog->panel);
	ea_dog_disable_vdd(dog);
	return err;
}
