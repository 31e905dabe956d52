/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EA_DOG_PANEL_SSD1803A_H
#define EA_DOG_PANEL_SSD1803A_H

#include "panel/panel.h"

extern const struct ea_dog_panel_ops ea_dog_ssd1803a_ops;

#endif
