// SPDX-License-Identifier: GPL-2.0
/* These tests compare the bytes on each bus with the figures in the controllers' datasheets. */

#include <kunit/test.h>

#include "bus/framing.h"

struct framing_case {
	const char *name;
	size_t (*encode)(u8 *wire, u8 instruction, const u8 *data, size_t count);
	u8 instruction;
	const char *data;
	const char *wire;
};

static const struct framing_case framing_cases[] = {
	{ "SPI, an instruction", ea_dog_spi_encode, 0x01, "", "f8 80 00" },
	{ "SPI, both nibbles", ea_dog_spi_encode, 0x3a, "", "f8 50 c0" },
	{ "SPI, one cell", ea_dog_spi_encode, 0x80, "A", "f8 00 10 fa 80 20" },
	{ "SPI, only start bytes have five ones", ea_dog_spi_encode, 0xff, "\xff\xff",
	  "f8 f0 f0 fa f0 f0 fa f0 f0" },
	{ "SPI, a start byte before every byte", ea_dog_spi_encode, 0x80, "ABC",
	  "f8 00 10 fa 80 20 fa 40 20 fa c0 20" },
	{ "I2C, an instruction", ea_dog_i2c_encode, 0x3a, "", "00 3a" },
	{ "I2C, one cell", ea_dog_i2c_encode, 0xad, "2", "80 ad 40 32" },
	{ "I2C, a burst", ea_dog_i2c_encode, 0x80, "abc", "80 80 40 61 62 63" },
};

KUNIT_ARRAY_PARAM_DESC(framing, framing_cases, name);

static void encodes_serial_bytes(struct kunit *test)
{
	const struct framing_case *param = test->param_value;
	char wire[48];
	u8 bytes[16];
	int length;

	length = param->encode(bytes, param->instruction, param->data, strlen(param->data));
	snprintf(wire, sizeof(wire), "%*ph", length, bytes);
	KUNIT_EXPECT_STREQ(test, (char *)wire, param->wire);
}

static void bursts_fill_their_buffers_exactly(struct kunit *test)
{
	u8 wire[16];

	KUNIT_EXPECT_EQ(test, ea_dog_spi_encode(wire, 0x80, "abc", 3), EA_DOG_SPI_BURST_SIZE(3));
	KUNIT_EXPECT_EQ(test, ea_dog_i2c_encode(wire, 0x80, "abc", 3), EA_DOG_I2C_BURST_SIZE(3));
}

static void parallel_sends_the_high_nibble_first(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ea_dog_parallel_levels(0x3a, 4, 0), 0x3);
	KUNIT_EXPECT_EQ(test, ea_dog_parallel_levels(0x3a, 4, 1), 0xa);
	KUNIT_EXPECT_EQ(test, ea_dog_parallel_levels(0x3a, 8, 0), 0x3a);
}

static struct kunit_case framing_tests[] = {
	KUNIT_CASE_PARAM(encodes_serial_bytes, framing_gen_params),
	KUNIT_CASE(bursts_fill_their_buffers_exactly),
	KUNIT_CASE(parallel_sends_the_high_nibble_first),
	{ }
};

static struct kunit_suite framing_suite = {
	.name = "ea-dog-framing",
	.test_cases = framing_tests,
};

kunit_test_suite(framing_suite);
