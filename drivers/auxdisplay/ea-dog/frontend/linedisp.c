// SPDX-License-Identifier: GPL-2.0
/* linedisp's message, which covers the bottom row. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/module.h>

#include <line-display.h>

#include "display/display.h"
#include "frontend/frontend.h"
#include "unicode/plain-text.h"

/*
 * An escape sequence takes cells until its last byte shows that it is one, and the
 * decoder then removes them. This many hold a sequence that sets two 24-bit colours.
 */
#define EA_DOG_MESSAGE_BACKLOG	64

struct ea_dog_message {
	struct linedisp linedisp;
	struct ea_dog *dog;
	const char *text;		/* the address of the last message, for comparison */
	unsigned int first;		/* the cell that the next step starts with */

	/* The display's lock protects these. */
	struct ea_dog_cover cover;
	struct ea_dog_row row;
	struct ea_dog_char_set chars;
};

/* A message can be of any length, so a step keeps only the cells that it may show. */
struct ea_dog_window {
	unsigned int first;
	unsigned int width;			/* the number of cells in the whole message */
	u16 start[EA_DOG_MAX_COLUMNS];		/* the cells that it starts with */
	u16 cells[EA_DOG_MAX_COLUMNS];		/* the cells from @first on */
	struct ea_dog_char_set chars;
};

static void ea_dog_window_add(struct ea_dog_window *window, u16 cell)
{
	unsigned int at = window->width++;

	if (at < EA_DOG_MAX_COLUMNS)
		window->start[at] = cell;
	if (at >= window->first && at < window->first + EA_DOG_MAX_COLUMNS)
		window->cells[at - window->first] = cell;
	ea_dog_char_set_add(&window->chars, &cell, 1);
}

/* linedisp's own window counts bytes, so it would cut characters and move unevenly. */
static void ea_dog_window_fill(struct ea_dog_window *window, enum ea_dog_encoding encoding,
			       const u8 *text, size_t length)
{
	u16 backlog[EA_DOG_MESSAGE_BACKLOG], cell;
	struct ea_dog_row_decoder row = { };
	size_t room = ARRAY_SIZE(backlog), left;

	while (length--) {
		ea_dog_row_feed(&row, encoding, *text++, backlog, room);
		while (ea_dog_row_take(&row, backlog, room, &cell))
			ea_dog_window_add(window, cell);
	}

	left = min(ea_dog_row_end(&row, backlog, room), room);
	for (size_t i = 0; i < left; i++)
		ea_dog_window_add(window, backlog[i]);
}

/* A long message wraps round, as in linedisp. Return where the next step starts. */
static unsigned int ea_dog_window_show(const struct ea_dog_window *window, unsigned int columns,
				       u16 *cells)
{
	/* Another encoding may have made the message shorter than @first. */
	bool wide = window->width > columns && window->first < window->width;

	for (unsigned int x = 0; x < columns; x++) {
		unsigned int at = window->first + x;

		if (!wide)
			cells[x] = x < window->width ? window->start[x] : ' ';
		else if (at < window->width)
			cells[x] = window->cells[x];
		else
			cells[x] = window->start[at - window->width];
	}
	return wide ? (window->first + 1) % window->width : 0;
}

/*
 * The flush pauses scrolling after each frame, to limit its share of the bus. linedisp has
 * its own timer, so the steps that fall into a pause are left out here. A message that steps
 * more slowly than the pauses last cannot crowd the bus, and so keeps its even pace.
 */
static bool ea_dog_message_must_wait(struct ea_dog_message *message)
{
	const struct ea_dog_scroll *scroll = &message->dog->screen.scroll;

	guard(ea_dog_screen)(message->dog);

	return ea_dog_scroll_is_paused(scroll, get_jiffies_64()) &&
	       message->linedisp.scroll_rate &&
	       message->linedisp.scroll_rate < ea_dog_scroll_pause_length(scroll);
}

static void ea_dog_message_update(struct linedisp *linedisp)
{
	struct ea_dog_message *message = container_of(linedisp, struct ea_dog_message, linedisp);
	struct ea_dog *dog = message->dog;
	struct ea_dog_window window = { };
	bool scrolls;

	/* linedisp allocates a message before it frees the last, so a new one has a new address. */
	if (linedisp->message == message->text) {
		if (ea_dog_message_must_wait(message))
			return;
		window.first = message->first;
	}

	message->text = linedisp->message;
	if (linedisp->message)
		ea_dog_window_fill(&window, ea_dog_get_encoding(&dog->converter), linedisp->message,
				   linedisp->message_len);
	scrolls = linedisp->scroll_rate && window.width > linedisp->num_chars;

	guard(ea_dog_screen)(dog);

	message->first = ea_dog_window_show(&window, linedisp->num_chars, message->row.cell);
	message->chars = window.chars;
	message->cover.scrolled_chars = scrolls ? &message->chars : NULL;
	dog->screen.cover[EA_DOG_COVER_BOTTOM_ROW] = linedisp->message ? &message->cover : NULL;
	ea_dog_flush_later(dog);
}

static const struct linedisp_ops ea_dog_message_ops = {
	.update = ea_dog_message_update,
};

static void ea_dog_message_remove(void *data)
{
	struct ea_dog_message *message = data;

	linedisp_unregister(&message->linedisp);
	guard(ea_dog_screen)(message->dog);
	message->dog->screen.cover[EA_DOG_COVER_BOTTOM_ROW] = NULL;
}

int devm_ea_dog_linedisp_add(struct ea_dog *dog)
{
	struct ea_dog_message *message;
	int err;

	message = devm_kzalloc(dog->dev, sizeof(*message), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	message->dog = dog;
	message->cover.rows = &message->row;
	message->cover.until = EA_DOG_FOREVER;

	err = linedisp_register(&message->linedisp, dog->dev, dog->screen.model->columns,
				&ea_dog_message_ops);
	if (err)
		return err;

	/* linedisp's banner would cover the bottom row, and scroll for ever. */
	linedisp_clear(&message->linedisp);

	return devm_add_action_or_reset(dog->dev, ea_dog_message_remove, message);
}

MODULE_IMPORT_NS("LINEDISP");
