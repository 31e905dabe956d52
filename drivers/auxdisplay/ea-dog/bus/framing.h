/* SPDX-License-Identifier: GPL-2.0 */
/* How bytes look on each bus. There is no I/O here, so the tests can call it. */
#ifndef EA_DOG_FRAMING_H
#define EA_DOG_FRAMING_H

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>

/* The SSD1803A takes SPI bytes LSB first, which few hosts can do, so they are reversed here. */
#define EA_DOG_SPI_START	GENMASK(7, 3)
#define EA_DOG_SPI_READ		BIT(2)
#define EA_DOG_SPI_RS		BIT(1)
#define EA_DOG_SPI_NIBBLE	GENMASK(7, 4)
#define EA_DOG_SPI_PAYLOAD	2
#define EA_DOG_SPI_FRAME_SIZE(count) (2 + EA_DOG_SPI_PAYLOAD * (1 + (count)))

/* The control byte of the SSD1803A on I2C. */
#define EA_DOG_I2C_INSTRUCTIONS	0
#define EA_DOG_I2C_CONTINUES	BIT(7)
#define EA_DOG_I2C_DATA		BIT(6)
#define EA_DOG_I2C_FRAME_SIZE(count) (3 + (count))

/* Every frame has a start byte, because the DOGM204 has no chip select to restart one. */
static inline size_t ea_dog_spi_frame(u8 *frame, u8 instruction, const u8 *data, size_t count)
{
	u8 *out = frame;

	for (size_t i = 0; i <= count; i++) {
		u8 byte = i ? data[i - 1] : instruction;

		if (i < 2)
			*out++ = i ? EA_DOG_SPI_START | EA_DOG_SPI_RS : EA_DOG_SPI_START;
		*out++ = bitrev8(byte) & EA_DOG_SPI_NIBBLE;
		*out++ = bitrev8(byte >> 4);
	}
	return out - frame;
}

static inline size_t ea_dog_i2c_frame(u8 *frame, u8 instruction, const u8 *data, size_t count)
{
	u8 *out = frame;

	*out++ = count ? EA_DOG_I2C_CONTINUES : EA_DOG_I2C_INSTRUCTIONS;
	*out++ = instruction;
	if (count) {
		*out++ = EA_DOG_I2C_DATA;
		memcpy(out, data, count);
	}
	return out - frame + count;
}

/* Return the levels of the data lines, with the first in bit 0, for one @strobe of a byte. */
static inline unsigned long ea_dog_parallel_levels(u8 byte, unsigned int lines,
						   unsigned int strobe)
{
	return (byte >> (BITS_PER_BYTE - lines * (strobe + 1))) & GENMASK(lines - 1, 0);
}

#endif
