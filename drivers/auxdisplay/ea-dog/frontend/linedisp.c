// SPDX-License-Identifier: GPL-2.0
/* linedisp's message, on the bottom row. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/timer.h>

#include <line-display.h>

#include "ea-dog.h"
#include "flush.h"
#include "frontend/linedisp.h"

struct ea_dog_message {
	struct linedisp linedisp;
	struct ea_dog *dog;
	bool registered;
};

/*
 * Decodes the message itself, since linedisp's own window cuts UTF-8 sequences
 * and may repeat a short message. A long one wraps round, as it does there.
 */
static void ea_dog_message_decode(struct ea_dog_screen *screen, const u8 *text, size_t length,
				  size_t start)
{
	size_t columns = screen->model->columns;
	u16 *cells = screen->message;
	size_t width;

	memset16(cells, ' ', columns);
	if (ea_dog_decode_row(screen->encoding, text, length, cells, columns) <= columns)
		return;

	while (start < length && ea_dog_is_tail(screen->encoding, text[start]))
		start++;
	width = ea_dog_decode_row(screen->encoding, text + start, length - start, cells, columns);
	if (width < columns)
		ea_dog_decode_row(screen->encoding, text, length, cells + width, columns - width);
}

static void ea_dog_message_update(struct linedisp *linedisp)
{
	struct ea_dog_message *message = container_of(linedisp, struct ea_dog_message, linedisp);
	struct ea_dog_screen *screen = &message->dog->screen;

	/*
	 * Registration shows a banner, which would scroll, and wake the CPU,
	 * for ever. Cut it to an empty string; linedisp divides by the length.
	 */
	if (!READ_ONCE(message->registered) && linedisp->message) {
		linedisp->message[0] = '\0';
		linedisp->message_len = 1;
		return;
	}

	guard(ea_dog_edit)(message->dog);

	screen->has_message = linedisp->message;
	if (linedisp->message)
		ea_dog_message_decode(screen, linedisp->message, linedisp->message_len,
				      linedisp->scroll_pos);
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
