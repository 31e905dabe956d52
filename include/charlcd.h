/* SPDX-License-Identifier: GPL-2.0 */
/*
 * charlcd as the patch series leaves it. drivers/auxdisplay/compat implements that,
 * whichever form the target kernel has, and if it has none.
 */
#ifndef EA_DOG_COMPAT_CHARLCD_H
#define EA_DOG_COMPAT_CHARLCD_H

#include <ea-dog-forms.h>

#ifndef EA_DOG_CHARLCD_HAS_SIZE
#define EA_DOG_CHARLCD_HAS_SIZE 1
#endif

/* This adds operations after the last that the kernel's charlcd reads. */
#define EA_DOG_CHARLCD_NEW_OPS

#include <auxdisplay/charlcd.h>

#define charlcd_alloc ea_dog_compat_charlcd_alloc
#define charlcd_free ea_dog_compat_charlcd_free
#define charlcd_register ea_dog_compat_charlcd_register
#define charlcd_unregister ea_dog_compat_charlcd_unregister

struct charlcd *charlcd_alloc(unsigned int drvdata_size);
void charlcd_free(struct charlcd *lcd);
int charlcd_register(struct charlcd *lcd);
int charlcd_register_numbered(struct charlcd *lcd, unsigned int number);
int charlcd_unregister(struct charlcd *lcd);

#endif
