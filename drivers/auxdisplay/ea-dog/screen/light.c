// SPDX-License-Identifier: GPL-2.0
/*
 * The light is on until it is switched off, its flash ends or its timeout runs out, whichever
 * comes first. A notice keeps it on without changing any of those. Each is kept as the time
 * at which it ends, so none needs a timer of its own.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "screen/screen.h"

static void ea_dog_restart_timeout(struct ea_dog_screen_light *light, u64 now)
{
	light->timeout_at = light->timeout_ms ? now + msecs_to_jiffies(light->timeout_ms) :
						EA_DOG_NEVER;
}

static u64 ea_dog_goes_out_at(const struct ea_dog_screen_light *light)
{
	return min(light->on_until, light->timeout_at);
}

/* A backlight device can also be switched through its own files, so each request is passed on. */
void ea_dog_screen_set_light(struct ea_dog_screen *screen, u64 on_until, u64 now)
{
	screen->light.on_until = on_until;
	screen->light.resend = true;
	ea_dog_restart_timeout(&screen->light, now);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_set_light);

/* The new timeout counts from @now. A light that has already gone out stays out. */
void ea_dog_screen_set_light_timeout(struct ea_dog_screen *screen, unsigned int ms, u64 now)
{
	if (!ea_dog_screen_is_lit(screen, now))
		screen->light.on_until = 0;

	screen->light.timeout_ms = ms;
	ea_dog_restart_timeout(&screen->light, now);
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_screen_set_light_timeout);

/* Return whether the light is on in its own right, and not just for a notice. */
bool ea_dog_screen_is_lit(const struct ea_dog_screen *screen, u64 now)
{
	return now < ea_dog_goes_out_at(&screen->light);
}

/* Return the time from which the glass is dark. That is in the past if it is dark already. */
u64 ea_dog_screen_dark_at(const struct ea_dog_screen *screen, u64 now)
{
	const struct ea_dog_cover *cover = ea_dog_screen_cover(screen, EA_DOG_COVER_WHOLE, now);

	return max(ea_dog_goes_out_at(&screen->light), cover ? cover->until : 0);
}
