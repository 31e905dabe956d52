// SPDX-License-Identifier: GPL-2.0
/* The PWM controller. */
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "compat.h"
#include "dogsim.h"

#define CHANNELS		4
#define BACKLIGHT_CHANNEL	0

static int chip_apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	u32 duty = 0;

	/* Rounded up, so that the faintest light is not taken for none. */
	if (state->enabled)
		duty = DIV64_U64_ROUND_UP(state->duty_cycle * DOGSIM_FULL_DUTY, state->period);
	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = DOGSIM_FULL_DUTY - duty;

	if (pwm->hwpwm == BACKLIGHT_CHANNEL) {
		board_lock();
		board.pwm_duty = duty;
		board_unlock();
	}
	return 0;
}

static const struct pwm_ops chip_ops = { .apply = chip_apply };

static int chip_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip;

	chip = devm_pwmchip_alloc(&pdev->dev, CHANNELS, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &chip_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id chip_ids[] = {
	{ .compatible = COMPATIBLE("pwm") },
	{ }
};

struct platform_driver dogsim_pwm_driver = {
	.driver = { .name = "dogsim-pwm", .of_match_table = chip_ids },
	.probe = chip_probe,
};
