// SPDX-License-Identifier: GPL-2.0
/* The converter decodes the bytes that are printed at the cursor into the screen's cells. */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>

#include "unicode/converter.h"

int ea_dog_converter_init(struct ea_dog_converter *converter, struct device *dev)
{
	const char *name = "";
	int encoding;

	if (!device_property_present(dev, "display-visions,encoding"))
		return 0;

	device_property_read_string(dev, "display-visions,encoding", &name);
	encoding = match_string(ea_dog_encoding_names, ARRAY_SIZE(ea_dog_encoding_names), name);
	if (encoding < 0)
		return dev_err_probe(dev, -EINVAL,
				     "display-visions,encoding must be utf8, latin1, raw or hd44780\n");

	converter->encoding = encoding;
	return 0;
}

void ea_dog_print(struct ea_dog_converter *converter, struct ea_dog_screen *screen, u8 byte,
		  u64 now)
{
	struct ea_dog_decoder *decoder = &converter->decoder;
	u16 cells[EA_DOG_DECODE_MAX], *previous = NULL;
	unsigned int count;

	/* The screen ends a character when the cursor moves, and the decoder must then restart. */
	if (screen->joinable)
		previous = &screen->row[screen->y].cell[screen->x - 1];
	else if (!screen->pending_count)
		*decoder = (struct ea_dog_decoder){ };

	count = ea_dog_decode(decoder, converter->encoding, byte, previous, cells);
	for (unsigned int i = 0; i < count; i++)
		ea_dog_screen_put(screen, cells[i]);

	screen->pending_count = decoder->count;
	if (decoder->count) {
		memcpy(screen->pending, decoder->pending, sizeof(screen->pending));
		screen->pending_at = now;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ea_dog_print);
