/* SPDX-License-Identifier: GPL-2.0 */
/* These functions lay out bytes for each bus. They do no I/O, so that KUnit can call them. */
#ifndef EA_DOG_FRAMING_H
#define EA_DOG_FRAMING_H

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>

/*
 * On SPI, the SSD1803A takes each byte as three: a start byte, the low nibble and the
 * high nibble. It wants the lowest bit first, which few hosts can send, so the bits
 * are reversed here.
 */
#define EA_DOG_SPI_START	GENMASK(7, 3)
#define EA_DOG_SPI_READ		BIT(2)
#define EA_DOG_SPI_RS		BIT(1)
#define EA_DOG_SPI_NIBBLE	GENMASK(7, 4)
#define EA_DOG_SPI_WORD_SIZE	3
#define EA_DOG_SPI_BURST_SIZE(count) (EA_DOG_SPI_WORD_SIZE * (1 + (count)))

/* On I2C, a control byte tells the SSD1803A what follows it. */
#define EA_DOG_I2C_INSTRUCTIONS	0
#define EA_DOG_I2C_CONTINUES	BIT(7)
#define EA_DOG_I2C_DATA		BIT(6)
#define EA_DOG_I2C_BURST_SIZE(count) (3 + (count))

/*
 * The datasheet lets one start byte lead many bytes, but no driver that is known to work
 * relies on that. A start byte for each also paces them: the 24 bits take 24 us at the
 * controller's top rate, which is the time that it is thought to need for a byte.
 */
static inline size_t ea_dog_spi_encode(u8 *wire, u8 instruction, const u8 *data, size_t count)
{
	u8 *out = wire;

	for (size_t i = 0; i <= count; i++) {
		u8 byte = i ? data[i - 1] : instruction;

		*out++ = i ? EA_DOG_SPI_START | EA_DOG_SPI_RS : EA_DOG_SPI_START;
		*out++ = bitrev8(byte) & EA_DOG_SPI_NIBBLE;
		*out++ = bitrev8(byte >> 4);
	}
	return out - wire;
}

static inline size_t ea_dog_i2c_encode(u8 *wire, u8 instruction, const u8 *data, size_t count)
{
	u8 *out = wire;

	*out++ = count ? EA_DOG_I2C_CONTINUES : EA_DOG_I2C_INSTRUCTIONS;
	*out++ = instruction;
	if (count) {
		*out++ = EA_DOG_I2C_DATA;
		memcpy(out, data, count);
	}
	return out - wire + count;
}

/* Return the levels of the data lines, with the first in bit 0, for one @strobe of a byte. */
static inline unsigned long ea_dog_parallel_levels(u8 byte, unsigned int lines,
						   unsigned int strobe)
{
	return (byte >> (BITS_PER_BYTE - lines * (strobe + 1))) & GENMASK(lines - 1, 0);
}

#endif
