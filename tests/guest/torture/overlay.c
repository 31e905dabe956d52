// SPDX-License-Identifier: GPL-2.0
/* Devicetree overlays that set one property, which saves a source file for each broken tree. */
#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "torture.h"

#define MAGIC		0xd00dfeed
#define VERSION		17
#define COMPATIBLE	16
#define HEADER_WORDS	10
#define RESERVED_WORDS	4
#define TARGET		"target-path"

enum token { BEGIN_NODE = 1, END_NODE, PROPERTY, END = 9 };

static __u32 blob[256];
static size_t words;

static void add_word(__u32 word)
{
	blob[words++] = htonl(word);
}

static void add_string(const char *string)
{
	memcpy(blob + words, string, strlen(string));
	words += strlen(string) / 4 + 1;
}

static void begin_node(const char *name)
{
	add_word(BEGIN_NODE);
	add_string(name);
}

static void begin_property(__u32 name_offset, __u32 length)
{
	add_word(PROPERTY);
	add_word(length);
	add_word(name_offset);
}

static void add_header(__u32 strings, __u32 size)
{
	__u32 structure = 4 * (HEADER_WORDS + RESERVED_WORDS);
	const __u32 header[HEADER_WORDS] = {
		MAGIC, size, structure, strings, 4 * HEADER_WORDS, VERSION, COMPATIBLE, 0,
		size - strings, strings - structure,
	};

	for (int i = 0; i < HEADER_WORDS; i++)
		blob[i] = htonl(header[i]);
}

__u32 handle_of(const char *node)
{
	char path[DOGSIM_LINE];
	struct bytes content;
	__u32 value;

	snprintf(path, sizeof(path), "/sys/firmware/devicetree/base%s/phandle", node);
	get(path, &content);
	memcpy(&value, content.data, sizeof(value));
	return ntohl(value);
}

/* Until restore_property(). */
void set_property(const char *node, const char *name, const __u32 *cells, unsigned int count)
{
	__u32 strings;

	memset(blob, 0, sizeof(blob));
	words = HEADER_WORDS + RESERVED_WORDS;
	begin_node("");
	begin_node("fragment@0");
	begin_property(0, strlen(node) + 1);
	add_string(node);
	begin_node("__overlay__");
	begin_property(sizeof(TARGET), 4 * count);
	while (count--)
		add_word(*cells++);
	for (int depth = 3; depth; depth--)
		add_word(END_NODE);
	add_word(END);

	strings = 4 * words;
	add_string(TARGET);
	add_string(name);
	add_header(strings, 4 * words);
	sim_request(DOGSIM_OVERLAY_ADD, &(struct dogsim_overlay){ (uintptr_t)blob, 4 * words });
}

void restore_property(void)
{
	sim_request(DOGSIM_OVERLAY_REMOVE, NULL);
}
