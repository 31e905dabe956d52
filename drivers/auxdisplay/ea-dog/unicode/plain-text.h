/* SPDX-License-Identifier: GPL-2.0 */
/*
 * sysfs and linedisp use these functions to turn plain text into rows, and rows back
 * into text. Without EA_DOG_UNICODE the only encoding is the ROM's own codes.
 */
#ifndef EA_DOG_UNICODE_PLAIN_TEXT_H
#define EA_DOG_UNICODE_PLAIN_TEXT_H

#include <linux/errno.h>
#include <linux/minmax.h>

#include "unicode/converter.h"
#include "unicode/encoding.h"

#if IS_ENABLED(CONFIG_EA_DOG_UNICODE)
static inline enum ea_dog_encoding ea_dog_get_encoding(const struct ea_dog_converter *converter)
{
	return READ_ONCE(converter->encoding);
}

static inline int ea_dog_set_encoding(struct ea_dog_converter *converter,
				      enum ea_dog_encoding encoding)
{
	WRITE_ONCE(converter->encoding, encoding);
	return 0;
}
#else
struct ea_dog_char_set { };

struct ea_dog_row_decoder {
	unsigned int width;
};

static inline enum ea_dog_encoding ea_dog_get_encoding(const struct ea_dog_converter *converter)
{
	return EA_DOG_RAW_CODES;
}

static inline int ea_dog_set_encoding(struct ea_dog_converter *converter,
				      enum ea_dog_encoding encoding)
{
	return encoding == EA_DOG_RAW_CODES ? 0 : -EINVAL;
}

static inline void ea_dog_char_set_add(struct ea_dog_char_set *set, const u16 *cells,
				       unsigned int count) { }

static inline void ea_dog_row_feed(struct ea_dog_row_decoder *row, enum ea_dog_encoding encoding,
				   u8 byte, u16 *cells, size_t room)
{
	if (row->width < room)
		cells[row->width] = ea_dog_code_cell(byte);
	row->width++;
}

static inline size_t ea_dog_row_end(struct ea_dog_row_decoder *row, u16 *cells, size_t room)
{
	return min_t(size_t, row->width, room + 1);
}

static inline bool ea_dog_row_take(struct ea_dog_row_decoder *row, u16 *cells, size_t room,
				   u16 *first)
{
	if (!row->width)
		return false;

	*first = cells[0];
	row->width = 0;
	return true;
}

static inline size_t ea_dog_encode(u16 cell, u8 out[EA_DOG_UTF8_MAX])
{
	out[0] = cell;
	return 1;
}
#endif

#endif
