/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EA_DOG_PANEL_ST7036_H
#define EA_DOG_PANEL_ST7036_H

#include "panel/panel.h"

extern const struct ea_dog_panel_ops ea_dog_st7036_ops;

#endif
