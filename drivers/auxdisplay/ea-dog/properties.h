/* SPDX-License-Identifier: GPL-2.0 */
/* The settings that the firmware may give. */
#ifndef EA_DOG_PROPERTIES_H
#define EA_DOG_PROPERTIES_H

#include "charset/rom.h"

struct ea_dog;

extern const char * const ea_dog_rom_names[EA_DOG_ROM_C + 1];
int ea_dog_read_properties(struct ea_dog *dog);

#endif
