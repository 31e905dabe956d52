/* SPDX-License-Identifier: GPL-2.0 */
/* linedisp's message, on the bottom row. */
#ifndef EA_DOG_FRONTEND_LINEDISP_H
#define EA_DOG_FRONTEND_LINEDISP_H

#include <linux/kconfig.h>

struct ea_dog;

#if IS_ENABLED(CONFIG_EA_DOG_LINEDISP)
int devm_ea_dog_message_add(struct ea_dog *dog);
#else
static inline int devm_ea_dog_message_add(struct ea_dog *dog) { return 0; }
#endif

#endif
