// SPDX-License-Identifier: GPL-2.0
/* The figures for each controller and module are from its datasheet, except where noted. */

#include <linux/export.h>
#include <linux/time64.h>

#include "model.h"

const char * const ea_dog_rom_names[] = { "a", "b", "c" };

static const struct ea_dog_controller ea_dog_st7036 = {
	.chip = EA_DOG_ST7036,
	/* The slowest oscillator takes 28.6 us, and the datasheet's sample code waits 30. */
	.exec_us = 30,
	/* The chip needs 500 ns, and the module's weak outputs need more. */
	.access_ns = 750,
	/* The datasheet gives only a minimum, of 300 ns. */
	.release_ns = 600,
	/* The datasheet asks for more than 100 us, 40 ms and 200 ms. */
	.reset_us = 200,
	.recovery_us = 50 * USEC_PER_MSEC,
	.follower_us = 201 * USEC_PER_MSEC,
	/* The clock must stay low for 160 ns. The default is what public drivers use. */
	.spi_top_hz = 3125000,
	.spi_default_hz = 1000000,
	.rom = EA_DOG_ROM_ST7036,
	.takes_5v = true,
};

static const struct ea_dog_controller ea_dog_ssd1803a = {
	.chip = EA_DOG_SSD1803A,
	/*
	 * The datasheet gives no time. The guess is 22 us, or 24 us going by the
	 * chip's predecessor, and a public driver gets by with 16 us.
	 */
	.exec_us = 28,
	/* The chip needs 125 ns, and the module's weak outputs need more. */
	.access_ns = 375,
	/* It needs 5 ms of stable supply, then 10 ms of reset, and then 1 ms to recover. */
	.reset_us = 15 * USEC_PER_MSEC,
	.recovery_us = 2 * USEC_PER_MSEC,
	.spi_min_hz = 50000,
	.spi_top_hz = 1000000,
	.spi_default_hz = 400000,
	.part_id = 0x1a,
	.spi_start_byte = true,
	.rom = EA_DOG_ROM_A,
	.selects_rom = true,
	.rotates = true,
};

#define SSD1803A_ROWS {				\
	[EA_DOG_LAYOUT_NORMAL] = 4,		\
	[EA_DOG_LAYOUT_TALL] = 2,		\
	[EA_DOG_LAYOUT_TALL_TOP] = 3,		\
	[EA_DOG_LAYOUT_TALL_MIDDLE] = 3,	\
	[EA_DOG_LAYOUT_TALL_BOTTOM] = 3,	\
}

const struct ea_dog_model ea_dog_models[EA_DOG_MODELS] = {
	[EA_DOGM081] = {
		.name = "dogm081", .controller = &ea_dog_st7036,
		.buses = EA_DOG_BUS_SPI | EA_DOG_BUS_PARALLEL,
		.columns = 8,
		.rows = { [EA_DOG_LAYOUT_NORMAL] = 1 },
		.line_length = 80,
		.drive[EA_DOG_3V3] = { .gain = 5, .contrast = 28, .booster = true },
		.drive[EA_DOG_5V] = { .gain = 2, .contrast = 20, .quarter_bias = true },
	},
	[EA_DOGM162] = {
		.name = "dogm162", .controller = &ea_dog_st7036,
		.buses = EA_DOG_BUS_SPI | EA_DOG_BUS_PARALLEL,
		.columns = 16,
		.rows = { [EA_DOG_LAYOUT_NORMAL] = 2, [EA_DOG_LAYOUT_TALL] = 1 },
		.row_pitch = 0x40, .line_length = 40,
		.drive[EA_DOG_3V3] = { .gain = 5, .contrast = 24, .booster = true },
		.drive[EA_DOG_5V] = { .gain = 1, .contrast = 36, .quarter_bias = true },
	},
	[EA_DOGM163] = {
		.name = "dogm163", .controller = &ea_dog_st7036,
		.buses = EA_DOG_BUS_SPI | EA_DOG_BUS_PARALLEL,
		.columns = 16,
		.rows = {
			[EA_DOG_LAYOUT_NORMAL] = 3,
			[EA_DOG_LAYOUT_TALL_TOP] = 2,
			[EA_DOG_LAYOUT_TALL_BOTTOM] = 2,
		},
		.row_pitch = 0x10, .line_length = 16,
		.drive[EA_DOG_3V3] = { .gain = 6, .contrast = 18, .booster = true },
		.drive[EA_DOG_5V] = { .gain = 4, .contrast = 12, .quarter_bias = true },
	},
	[EA_DOGM204] = {
		.name = "dogm204", .controller = &ea_dog_ssd1803a,
		.buses = EA_DOG_BUS_SPI | EA_DOG_BUS_I2C | EA_DOG_BUS_PARALLEL,
		.columns = 20,
		.rows = SSD1803A_ROWS,
		.row_pitch = 0x20, .line_length = 20,
		.drive[EA_DOG_3V3] = { .gain = 6, .contrast = 50, .booster = true },
	},
	[EA_DOGS104] = {
		.name = "dogs104", .controller = &ea_dog_ssd1803a,
		.buses = EA_DOG_BUS_SPI | EA_DOG_BUS_I2C,
		.columns = 10,
		.rows = SSD1803A_ROWS,
		.row_pitch = 0x20, .line_length = 20, .rotated_offset = 10,
		.drive[EA_DOG_3V3] = { .gain = 6, .contrast = 42, .booster = true },
	},
	[EA_DOGS164] = {
		.name = "dogs164", .controller = &ea_dog_ssd1803a,
		.buses = EA_DOG_BUS_SPI | EA_DOG_BUS_I2C,
		.columns = 16,
		.rows = SSD1803A_ROWS,
		.row_pitch = 0x20, .line_length = 20, .rotated_offset = 4,
		.drive[EA_DOG_3V3] = { .gain = 4, .contrast = 42, .booster = true },
	},
};
EXPORT_SYMBOL_NS_GPL(ea_dog_models, "EA_DOG");
