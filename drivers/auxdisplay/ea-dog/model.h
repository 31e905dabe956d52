/* SPDX-License-Identifier: GPL-2.0 */
/* What the datasheets say about each module and its controller. */
#ifndef EA_DOG_MODEL_H
#define EA_DOG_MODEL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "charset/rom.h"

#define EA_DOG_MAX_ROWS		4
#define EA_DOG_MAX_COLUMNS	20
#define EA_DOG_GLYPHS		8
#define EA_DOG_MAX_CONTRAST	63
#define EA_DOG_MAX_GAIN		7

#define EA_DOG_BUS_SPI		BIT(0)
#define EA_DOG_BUS_I2C		BIT(1)
#define EA_DOG_BUS_PARALLEL	BIT(2)

enum ea_dog_chip {
	EA_DOG_ST7036,
	EA_DOG_SSD1803A,
};

/* A module's tallest layout is the first that it has after the normal one. */
enum ea_dog_layout {
	EA_DOG_LAYOUT_NORMAL,
	EA_DOG_LAYOUT_TALL,
	EA_DOG_LAYOUT_TALL_TOP,
	EA_DOG_LAYOUT_TALL_MIDDLE,
	EA_DOG_LAYOUT_TALL_BOTTOM,
	EA_DOG_LAYOUTS
};

enum ea_dog_supply {
	EA_DOG_3V3,
	EA_DOG_5V,
	EA_DOG_SUPPLIES
};

/* The controller settings that a user can change. */
struct ea_dog_mode {
	enum ea_dog_layout layout;
	enum ea_dog_rom rom;
	u8 contrast;
	bool rotated;
};

/* How the voltage for the glass is made. */
struct ea_dog_drive {
	u8 gain;
	u8 contrast;
	bool booster;
	bool quarter_bias;
};

/**
 * struct ea_dog_controller - a controller chip
 * @chip: which one
 * @exec_us: time allowed for an instruction or a data byte
 * @margin_ns: a part of @exec_us that not even the slowest chip needs
 * @access_ns: from raising E to sampling a read on the parallel bus
 * @release_ns: from lowering E until it has let go of the data lines
 * @reset_us: how long reset is held after the supply comes up
 * @recovery_us: from reset or power-on to the first access
 * @follower_us: from switching the follower on to switching the display on
 * @spi_min_hz: slowest SPI clock
 * @part_id: what every other status holds in place of the address, or 0
 * @spi_start_byte: SPI carries RS in a start byte, not on a line of its own
 * @rom: character set by default
 * @selects_rom: it has ROMs A, B and C
 * @rotates: it can turn the picture by 180 degrees
 * @takes_5v: it also runs at 5 V, and must be told which supply it has
 */
struct ea_dog_controller {
	enum ea_dog_chip chip;
	unsigned int exec_us;
	unsigned int margin_ns;
	unsigned int access_ns;
	unsigned int release_ns;
	unsigned int reset_us;
	unsigned int recovery_us;
	unsigned int follower_us;
	unsigned int spi_min_hz;
	u8 part_id;
	bool spi_start_byte;
	enum ea_dog_rom rom;
	bool selects_rom;
	bool rotates;
	bool takes_5v;
};

/**
 * struct ea_dog_model - a module
 * @name: as in the compatible string
 * @controller: the chip on its glass
 * @buses: the EA_DOG_BUS_* that it brings out
 * @columns: characters in a row
 * @rows: rows in each layout; 0 if it lacks the layout
 * @row_pitch: distance between rows in display RAM
 * @ring: cells that a row rotates through when the display shifts
 * @rotated_offset: address of the first column at 180 degrees
 * @drive: the datasheet's values for each supply
 */
struct ea_dog_model {
	const char *name;
	const struct ea_dog_controller *controller;
	u8 buses;
	u8 columns;
	u8 rows[EA_DOG_LAYOUTS];
	u8 row_pitch;
	u8 ring;
	u8 rotated_offset;
	struct ea_dog_drive drive[EA_DOG_SUPPLIES];
};

enum ea_dog_model_id {
	EA_DOGM081,
	EA_DOGM162,
	EA_DOGM163,
	EA_DOGM204,
	EA_DOGS104,
	EA_DOGS164,
	EA_DOG_MODELS
};

extern const struct ea_dog_model ea_dog_models[EA_DOG_MODELS];

#endif
