/* SPDX-License-Identifier: GPL-2.0 */
/* The state and the entry points of the Unicode layer. Include unicode/converter.h instead. */
#ifndef EA_DOG_UNICODE_STATE_H
#define EA_DOG_UNICODE_STATE_H

#include "unicode/char-set.h"
#include "unicode/decode.h"
#include "unicode/slots.h"

struct ea_dog_converter {
	enum ea_dog_encoding encoding;
	struct ea_dog_decoder decoder;		/* decodes the bytes printed at the cursor */
};

struct ea_dog_renderer {
	struct ea_dog_char_set scrolling;	/* all characters of the rows that scroll */
	struct ea_dog_slots slots;		/* is kept from one frame to the next */
};

int ea_dog_converter_init(struct ea_dog_converter *converter, struct device *dev);
void ea_dog_print(struct ea_dog_converter *converter, struct ea_dog_screen *screen, u8 byte,
		  u64 now);
void ea_dog_render_prepare(struct ea_dog_renderer *renderer, const struct ea_dog_view *view);
void ea_dog_render(struct ea_dog_renderer *renderer, struct ea_dog_view *view,
		   struct ea_dog_frame *frame);

#endif
