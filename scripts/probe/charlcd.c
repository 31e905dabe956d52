// SPDX-License-Identifier: GPL-2.0
/* This is never linked. probe.sh compiles it to learn the CRCs that our declarations produce. */

#include <linux/module.h>

#include <auxdisplay/charlcd.h>

#if EA_DOG_CHARLCD_HAS_SIZE
struct charlcd *charlcd_alloc(unsigned int drvdata_size)
#else
struct charlcd *charlcd_alloc(void)
#endif
{
	return NULL;
}
EXPORT_SYMBOL_GPL(charlcd_alloc);

void charlcd_free(struct charlcd *lcd)
{
}
EXPORT_SYMBOL_GPL(charlcd_free);

int charlcd_register(struct charlcd *lcd)
{
	return 0;
}
EXPORT_SYMBOL_GPL(charlcd_register);

int charlcd_unregister(struct charlcd *lcd)
{
	return 0;
}
EXPORT_SYMBOL_GPL(charlcd_unregister);

void charlcd_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
}
EXPORT_SYMBOL_GPL(charlcd_backlight);
