/* SPDX-License-Identifier: GPL-2.0 */
/* These types hold what the datasheets say about each module and its controller. */
#ifndef EA_DOG_MODEL_H
#define EA_DOG_MODEL_H

#include <linux/bits.h>
#include <linux/types.h>

#define EA_DOG_VENDOR_PREFIX	"display-visions,"

#define EA_DOG_MAX_ROWS		4
#define EA_DOG_MAX_COLUMNS	20
#define EA_DOG_GLYPHS		8
#define EA_DOG_GLYPH_ROWS	8
#define EA_DOG_MAX_CONTRAST	63
#define EA_DOG_MAX_GAIN		7

#define EA_DOG_BUS_SPI		BIT(0)
#define EA_DOG_BUS_I2C		BIT(1)
#define EA_DOG_BUS_PARALLEL	BIT(2)

enum ea_dog_chip { EA_DOG_ST7036, EA_DOG_SSD1803A };
enum ea_dog_supply { EA_DOG_3V3, EA_DOG_5V, EA_DOG_SUPPLIES };

/* The SSD1803A has three character ROMs to choose from, and the ST7036 has one. */
enum ea_dog_rom { EA_DOG_ROM_A, EA_DOG_ROM_B, EA_DOG_ROM_C, EA_DOG_ROM_ST7036, EA_DOG_ROMS };

/*
 * A layout says which rows have double height. charlcd's large font selects the first
 * of the tall layouts that a module has.
 */
enum ea_dog_layout {
	EA_DOG_LAYOUT_NORMAL,
	EA_DOG_LAYOUT_TALL,
	EA_DOG_LAYOUT_TALL_TOP,
	EA_DOG_LAYOUT_TALL_MIDDLE,
	EA_DOG_LAYOUT_TALL_BOTTOM,
	EA_DOG_LAYOUTS
};

/* These settings make the voltage with which the controller drives the glass. */
struct ea_dog_drive {
	u8 gain;
	u8 contrast;
	bool booster;
	bool quarter_bias;
};

struct ea_dog_controller {
	enum ea_dog_chip chip;
	unsigned int exec_us;		/* time allowed for an instruction or a data byte */
	unsigned int access_ns;		/* from raising E until a parallel read is valid */
	unsigned int release_ns;	/* from lowering E until it frees the data lines */
	unsigned int reset_us;		/* how long reset is held once the supply is on */
	unsigned int recovery_us;	/* from reset or power-on to the first access */
	unsigned int follower_us;	/* from switching on the follower to the display */
	unsigned int spi_min_hz;	/* the slowest SPI clock that it takes, or 0 */
	unsigned int spi_top_hz;	/* the fastest that it takes */
	unsigned int spi_default_hz;	/* what the driver asks for, at most 40% of that */
	u8 part_id;			/* replaces the address in every second status, or 0 */
	bool spi_start_byte;		/* SPI carries RS in a start byte, not on a line */
	enum ea_dog_rom rom;		/* the default */
	bool selects_rom;
	bool rotates;
	bool takes_5v;
};

struct ea_dog_model {
	const char *name;		/* as in the compatible string */
	const struct ea_dog_controller *controller;
	u8 buses;			/* the EA_DOG_BUS_* that it has pins for */
	u8 columns;
	u8 rows[EA_DOG_LAYOUTS];	/* 0 for a layout that it lacks */
	u8 row_pitch;			/* distance between rows in the display RAM */
	u8 line_length;			/* cells that a row rotates through in a display shift */
	u8 rotated_offset;		/* address of the first column at 180 degrees */
	struct ea_dog_drive drive[EA_DOG_SUPPLIES];
};

enum ea_dog_model_id {
	EA_DOGM081, EA_DOGM162, EA_DOGM163, EA_DOGM204, EA_DOGS104, EA_DOGS164, EA_DOG_MODELS
};

extern const struct ea_dog_model ea_dog_models[EA_DOG_MODELS];
extern const char * const ea_dog_rom_names[EA_DOG_ROM_C + 1];

/* Codes below this show the user-defined glyphs. The SSD1803A has two codes for each glyph. */
static inline unsigned int ea_dog_glyph_codes(enum ea_dog_rom rom)
{
	return rom == EA_DOG_ROM_ST7036 ? EA_DOG_GLYPHS : 2 * EA_DOG_GLYPHS;
}

#endif
