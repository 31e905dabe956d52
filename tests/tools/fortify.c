// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's libvterm.a calls glibc's checking versions of four functions. These stand in for them,
 * so that the tests can link it with musl and run "ea-dog term" there too.
 */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int __vsnprintf_chk(char *to, size_t size, int level, size_t room, const char *format, va_list list)
{
	return vsnprintf(to, size, format, list);
}

int __snprintf_chk(char *to, size_t size, int level, size_t room, const char *format, ...)
{
	va_list list;
	int length;

	va_start(list, format);
	length = vsnprintf(to, size, format, list);
	va_end(list);
	return length;
}

int __fprintf_chk(FILE *stream, int level, const char *format, ...)
{
	va_list list;
	int length;

	va_start(list, format);
	length = vfprintf(stream, format, list);
	va_end(list);
	return length;
}

char *__strncpy_chk(char *to, const char *from, size_t size, size_t room)
{
	size_t length = strnlen(from, size);

	memset(to + length, 0, size - length);
	return memcpy(to, from, length);
}
