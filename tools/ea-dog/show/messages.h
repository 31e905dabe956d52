/* SPDX-License-Identifier: GPL-2.0 */
/* Splitting an endless input into messages, of which only the newest is kept. */
#ifndef MESSAGES_H
#define MESSAGES_H

#include <stdbool.h>
#include <stddef.h>

/* Of a longer message only the start is kept, which is more than any screen holds. */
#define MESSAGE_BYTES	8192

struct message {
	size_t length;
	/* The message had more text than there is room for. */
	bool cut;
	char bytes[MESSAGE_BYTES];
};

struct messages {
	/* Messages end in a NUL. Otherwise each line is one. */
	bool null;
	/* The newest complete message, and the one that is still arriving */
	struct message *complete;
	struct message *coming;
	/* A CR has completed the text of this line, so the LF that may follow is no empty line. */
	bool ended_by_cr;
	struct message store[2];
};

void messages_init(struct messages *messages, bool null);
int messages_add(struct messages *messages, const char *bytes, size_t length);
int messages_end(struct messages *messages);
bool message_has_text(const struct message *message);

#endif
