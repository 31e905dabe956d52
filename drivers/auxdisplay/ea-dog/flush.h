/* SPDX-License-Identifier: GPL-2.0 */
/* When to update the panel. */
#ifndef EA_DOG_FLUSH_H
#define EA_DOG_FLUSH_H

#include <linux/cleanup.h>

#include "ea-dog.h"

int ea_dog_flush_register(void);
void ea_dog_flush_unregister(void);
void ea_dog_flush_init(struct ea_dog *dog);
void ea_dog_flush_resume(struct ea_dog *dog);
void ea_dog_flush_pause(struct ea_dog *dog);
void ea_dog_flush_edited(struct ea_dog *dog);
int ea_dog_flush_now(struct ea_dog *dog);
int ea_dog_flush_set_refresh(struct ea_dog *dog, unsigned int ms);

/* guard(ea_dog_screen) holds the screen; guard(ea_dog_edit) then also has it shown. */
DEFINE_GUARD(ea_dog_screen, struct ea_dog *, spin_lock_bh(&_T->lock), spin_unlock_bh(&_T->lock))
DEFINE_GUARD(ea_dog_edit, struct ea_dog *, spin_lock_bh(&_T->lock),
	     ea_dog_flush_edited(_T); spin_unlock_bh(&_T->lock))

#endif
