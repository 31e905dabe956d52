/* SPDX-License-Identifier: GPL-2.0 */
#ifndef INPUT_H
#define INPUT_H

#include <sys/types.h>

ssize_t input_read_some(char *bytes, size_t size);
size_t input_read_all(char *bytes, size_t size);

#endif
