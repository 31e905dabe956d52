/* SPDX-License-Identifier: GPL-2.0 */
/* From characters to ROM codes and glyph slots. No I/O. */
#ifndef EA_DOG_SCREEN_RENDER_H
#define EA_DOG_SCREEN_RENDER_H

#include "panel/frame.h"
#include "screen/slots.h"
#include "screen/view.h"

void ea_dog_render(struct ea_dog_view *view, struct ea_dog_slots *slots,
		   struct ea_dog_frame *frame);

#endif
