/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This is charlcd's interface as our patch series leaves it. drivers/auxdisplay/compat
 * implements it on top of whichever charlcd the target kernel has, or without one.
 */
#ifndef EA_DOG_COMPAT_CHARLCD_H
#define EA_DOG_COMPAT_CHARLCD_H

#include <ea-dog-forms.h>

#ifndef EA_DOG_CHARLCD_HAS_SIZE
#define EA_DOG_CHARLCD_HAS_SIZE 1
#endif

/* The new operations come at the end of the table, where the kernel's charlcd never looks. */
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
