// SPDX-License-Identifier: GPL-2.0
/* Turn a canvas into the bytes for a display's file "text". */

#include "pictures.h"
#include "screen.h"
#include "slots.h"

/* These are the different bars, icons and letters that are sent as the user's glyphs. */
struct shapes {
	unsigned long long dots[DISPLAY_GLYPHS];
	int count;
};

/* Return the index of @dots, or -1 if there is no room, which slots_fit() has ruled out. */
static int find_or_add(struct shapes *shapes, unsigned long long dots)
{
	for (int i = 0; i < shapes->count; i++) {
		if (shapes->dots[i] == dots)
			return i;
	}
	if (shapes->count == DISPLAY_GLYPHS)
		return -1;

	shapes->dots[shapes->count] = dots;
	return shapes->count++;
}

/* The glyphs are not chosen yet, so a shape is written as its index in @shapes. */
static size_t put_character(char16_t ch, const struct encoder *encoder, struct shapes *shapes,
			    char *bytes)
{
	size_t length = ch < PICTURES ? 0 : encoder_put(encoder, ch, bytes);
	int index;

	if (length)
		return length;

	index = find_or_add(shapes, picture_dots(ch));
	bytes[0] = index < 0 ? '?' : index;
	return 1;
}

/* This also defines the glyphs that the bytes use. Writing the bytes is left to the caller. */
void screen_prepare(struct screen *screen, const struct canvas *canvas,
		    const struct display *display, struct glyphs *glyphs)
{
	struct shapes shapes = { .count = 0 };
	int numbers[DISPLAY_GLYPHS];
	char *end = screen->bytes;
	struct encoder encoder;
	struct page page;

	encoder_load(&encoder, display);
	slots_fit(&page, canvas, &encoder);
	for (int i = 0; i < page.count; i++) {
		end += put_character(page.chars[i], &encoder, &shapes, end);
		if ((i + 1) % canvas->columns == 0)
			*end++ = '\n';
	}
	screen->length = end - screen->bytes;

	glyphs_define(glyphs, display, shapes.dots, shapes.count, numbers);
	for (unsigned char *byte = (void *)screen->bytes; byte < (unsigned char *)end; byte++) {
		if (*byte < shapes.count)
			*byte = numbers[*byte];
	}
}
