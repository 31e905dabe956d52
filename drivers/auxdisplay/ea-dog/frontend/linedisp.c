// SPDX-License-Identifier: GPL-2.0
/* linedisp's message, on the bottom row. */

#include <linux/device.h>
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
	struct ea_dog_overlay overlay;	/* the display's lock protects it */
	const char *text;		/* the last message, which is only compared */
	unsigned int first;		/* the cell that the next step starts with */
};

/* What one step needs to know about a message of any length. */
struct ea_dog_window {
	unsigned int first;
	unsigned int width;			/* of the whole message */
	u16 start[EA_DOG_MAX_COLUMNS];		/* its first cells */
	u16 cells[EA_DOG_MAX_COLUMNS];		/* its cells from the first of this step */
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

/* A long message wraps round, as in linedisp. Returns where the next step starts. */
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

static void ea_dog_message_update(struct linedisp *linedisp)
{
	struct ea_dog_message *message = container_of(linedisp, struct ea_dog_message, linedisp);
	struct ea_dog_overlay *overlay = &message->overlay;
	struct ea_dog *dog = message->dog;
	struct ea_dog_window window = { };

	/* linedisp allocates a message before it frees the last, so a new one has a new address. */
	if (linedisp->message == message->text)
		window.first = message->first;
	message->text = linedisp->message;
	if (linedisp->message)
		ea_dog_window_fill(&window, ea_dog_get_encoding(&dog->converter), linedisp->message,
				   linedisp->message_len);

	guard(ea_dog_screen)(dog);

	message->first = ea_dog_window_show(&window, linedisp->num_chars, overlay->cell);
	overlay->scrolls = linedisp->scroll_rate && window.width > linedisp->num_chars;
	ea_dog_set_overlay_chars(&dog->converter, &window.chars);
	dog->screen.overlay = linedisp->message && !dog->shut_down ? overlay : NULL;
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
	message->dog->screen.overlay = NULL;
}

int devm_ea_dog_linedisp_add(struct ea_dog *dog)
{
	struct ea_dog_message *message;
	int err;

	message = devm_kzalloc(dog->dev, sizeof(*message), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	message->dog = dog;
	err = linedisp_register(&message->linedisp, dog->dev, dog->screen.model->columns,
				&ea_dog_message_ops);
	if (err)
		return err;

	/* linedisp's banner would cover the bottom row, and scroll for ever. */
	linedisp_clear(&message->linedisp);

	return devm_add_action_or_reset(dog->dev, ea_dog_message_remove, message);
}

MODULE_IMPORT_NS("LINEDISP");
