/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The converter turns bytes into cells, and the renderer turns cells into a frame.
 * Without EA_DOG_UNICODE each byte is a code of the ROM, and neither has any state.
 */
#ifndef EA_DOG_UNICODE_CONVERTER_H
#define EA_DOG_UNICODE_CONVERTER_H

#include "screen/view.h"

struct device;

#if IS_ENABLED(CONFIG_EA_DOG_UNICODE)
#include "unicode/state.h"
#else
struct ea_dog_converter { };
struct ea_dog_renderer { };

static inline int ea_dog_converter_init(struct ea_dog_converter *converter, struct device *dev)
{
	return 0;
}

static inline void ea_dog_print(struct ea_dog_converter *converter, struct ea_dog_screen *screen,
				u8 byte, u64 now)
{
	ea_dog_screen_put(screen, ea_dog_code_cell(byte));
}

static inline void ea_dog_render_prepare(struct ea_dog_renderer *renderer,
					 const struct ea_dog_view *view) { }

static inline void ea_dog_render(struct ea_dog_renderer *renderer, struct ea_dog_view *view,
				 struct ea_dog_frame *frame)
{
	ea_dog_view_to_frame(view, frame);
}
#endif

#endif
