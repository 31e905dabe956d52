/* SPDX-License-Identifier: GPL-2.0 */
/* A front end lets user space reach a display. Each is optional, and has its own state. */
#ifndef EA_DOG_FRONTEND_FRONTEND_H
#define EA_DOG_FRONTEND_FRONTEND_H

struct ea_dog;
struct ea_dog_sysfs;

#if IS_ENABLED(CONFIG_EA_DOG_CHARLCD)
int devm_ea_dog_charlcd_add(struct ea_dog *dog);
void ea_dog_charlcd_unregister(void);
#else
static inline int devm_ea_dog_charlcd_add(struct ea_dog *dog) { return 0; }
static inline void ea_dog_charlcd_unregister(void) { }
#endif

#if IS_ENABLED(CONFIG_EA_DOG_SYSFS)
int ea_dog_sysfs_register(void);
void ea_dog_sysfs_unregister(void);
struct ea_dog_sysfs *devm_ea_dog_sysfs_add(struct ea_dog *dog);
void ea_dog_sysfs_announce(struct ea_dog_sysfs *sysfs);
#else
static inline int ea_dog_sysfs_register(void) { return 0; }
static inline void ea_dog_sysfs_unregister(void) { }
static inline struct ea_dog_sysfs *devm_ea_dog_sysfs_add(struct ea_dog *dog) { return NULL; }
static inline void ea_dog_sysfs_announce(struct ea_dog_sysfs *sysfs) { }
#endif

#if IS_ENABLED(CONFIG_EA_DOG_LINEDISP)
int devm_ea_dog_linedisp_add(struct ea_dog *dog);
#else
static inline int devm_ea_dog_linedisp_add(struct ea_dog *dog) { return 0; }
#endif

#if IS_ENABLED(CONFIG_EA_DOG_DEBUGFS)
void ea_dog_debugfs_register(void);
void ea_dog_debugfs_unregister(void);
int devm_ea_dog_debugfs_add(struct ea_dog *dog);
#else
static inline void ea_dog_debugfs_register(void) { }
static inline void ea_dog_debugfs_unregister(void) { }
static inline int devm_ea_dog_debugfs_add(struct ea_dog *dog) { return 0; }
#endif

#endif
