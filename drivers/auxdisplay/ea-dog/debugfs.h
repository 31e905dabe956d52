/* SPDX-License-Identifier: GPL-2.0 */
/* What the controller says about itself, in debugfs. */
#ifndef EA_DOG_DEBUGFS_H
#define EA_DOG_DEBUGFS_H

struct ea_dog;

void ea_dog_debugfs_register(void);
void ea_dog_debugfs_unregister(void);
int devm_ea_dog_debugfs_add(struct ea_dog *dog, const char *name);

#endif
