// SPDX-License-Identifier: GPL-2.0
/* linedisp's message, on the bottom row. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/timer.h>

#include <line-display.h>

#include "ea-dog.h"
#include "flush.h"
#include "frontend/linedisp.h"

/* Cells that the decoder may yet take back: enough for two colours of 24 bits. */
#define EA_DOG_MESSAGE_BACKLOG	64

/**
 * struct ea_dog_message - the state behind linedisp's files
 * @linedisp: the core's
 * @dog: the display
 * @text: the last message seen, only to tell a new one from a step
 * @first: the cell of the message that the next step starts with
 * @registered: the banner is over
 */
struct ea_dog_message {
	struct linedisp linedisp;
	struct ea_dog *dog;
	const char *text;
	unsigned int first;
	bool registered;
};

/* Of a message of @width cells: its @start, its @cells from @first on, and its @census. */
struct ea_dog_window {
	unsigned int first;
	unsigned int width;
	u16 start[EA_DOG_MAX_COLUMNS];
	u16 cells[EA_DOG_MAX_COLUMNS];
	struct ea_dog_census census;
};

static void ea_dog_window_add(struct ea_dog_window *window, u16 cell)
{
	unsigned int at = window->width++;

	if (at < EA_DOG_MAX_COLUMNS)
		window->start[at] = cell;
	if (at >= window->first && at < window->first + EA_DOG_MAX_COLUMNS)
		window->cells[at - window->first] = cell;
	ea_dog_census_add(&window->census, &cell, 1);
}

/* linedisp's own window counts bytes, so it would cut characters and move by fits. */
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
static unsigned int ea_dog_window_show(const struct ea_dog_window *window,
				       struct ea_dog_screen *screen)
{
	/* Another encoding may have made the message shorter than @first. */
	bool wide = window->width > screen->model->columns && window->first < window->width;

	for (unsigned int x = 0; x < screen->model->columns; x++) {
		unsigned int at = window->first + x;

		if (!wide)
			screen->message[x] = x < window->width ? window->start[x] : ' ';
		else if (at < window->width)
			screen->message[x] = window->cells[x];
		else
			screen->message[x] = window->start[at - window->width];
	}
	screen->message_census = window->census;
	return wide ? (window->first + 1) % window->width : 0;
}

static void ea_dog_message_update(struct linedisp *linedisp)
{
	struct ea_dog_message *message = container_of(linedisp, struct ea_dog_message, linedisp);
	struct ea_dog_screen *screen = &message->dog->screen;
	struct ea_dog_window window = { };

	/*
	 * Registration shows a banner, which would scroll, and wake the CPU,
	 * for ever. Cut it to an empty string; linedisp divides by the length.
	 */
	if (!READ_ONCE(message->registered) && linedisp->message) {
		linedisp->message[0] = '\0';
		linedisp->message_len = 1;
		return;
	}

	/* linedisp allocates a message before it frees the last. */
	if (linedisp->message == message->text)
		window.first = message->first;
	message->text = linedisp->message;
	if (linedisp->message)
		ea_dog_window_fill(&window, READ_ONCE(screen->encoding), linedisp->message,
				   linedisp->message_len);

	guard(ea_dog_edit)(message->dog);

	message->first = ea_dog_window_show(&window, screen);
	screen->has_message = linedisp->message;
	screen->message_scrolls = linedisp->scroll_rate && window.width > screen->model->columns;
}

static const struct linedisp_ops ea_dog_message_ops = {
	.update = ea_dog_message_update,
};

static void ea_dog_message_remove(void *linedisp)
{
	linedisp_unregister(linedisp);
}

int devm_ea_dog_message_add(struct ea_dog *dog)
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

	/* Some versions arm the timer whatever the length. */
	timer_delete_sync(&message->linedisp.timer);
	WRITE_ONCE(message->registered, true);

	return devm_add_action_or_reset(dog->dev, ea_dog_message_remove, &message->linedisp);
}

/* MODULE_IMPORT_NS(), in the one spelling that every kernel tree accepts. */
MODULE_INFO(import_ns, "LINEDISP");
