// SPDX-License-Identifier: GPL-2.0
/* Hearing, without polling, that a display needs its frame again. */

#include <linux/filter.h>
#include <linux/netlink.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

#include "changes.h"

#define KERNEL_UEVENTS		1
/* A shorter prefix only lets more through. */
#define PREFIX_MAX		256
#define STEPS_PER_BYTE		3

/* Pass only the messages that start with @prefix, so that no other device wakes the command. */
static void filter_by_prefix(int fd, const char *prefix)
{
	struct sock_filter steps[STEPS_PER_BYTE * PREFIX_MAX + 1], *step = steps;
	struct sock_fprog program = { .filter = steps };

	for (unsigned int i = 0; i < PREFIX_MAX && prefix[i]; i++) {
		*step++ = (struct sock_filter)BPF_STMT(BPF_LD | BPF_B | BPF_ABS, i);
		*step++ = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ, (uint8_t)prefix[i], 1, 0);
		*step++ = (struct sock_filter)BPF_STMT(BPF_RET, 0);
	}
	*step++ = (struct sock_filter)BPF_STMT(BPF_RET, UINT32_MAX);
	program.len = step - steps;
	setsockopt(fd, SOL_SOCKET, SO_ATTACH_FILTER, &program, sizeof(program));
}

/* inotify is silent when the kernel adds a file. This uevent comes when the probe is over. */
static int open_binding(const struct display *display)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_UEVENTS };
	char prefix[PATH_MAX + sizeof("bind@")];
	int fd;

	if (strncmp(display->device, "/sys/", strlen("/sys/")))
		return -1;

	fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	if (fd < 0)
		return -1;

	snprintf(prefix, sizeof(prefix), "bind@%s", display->device + strlen("/sys"));
	filter_by_prefix(fd, prefix);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address))) {
		close(fd);
		return -1;
	}
	return fd;
}

static void watch(int fd, const struct display *display, const char *file, uint32_t events)
{
	char path[PATH_MAX];

	display_path(display, file, path);
	inotify_add_watch(fd, path, events);
}

static void drain(int fd)
{
	char events[4096];

	while (read(fd, events, sizeof(events)) > 0)
		;
}

/* Forget the changes so far, and watch the files that the display has at present. */
void changes_take(const struct changes *changes, const struct display *display)
{
	drain(changes->binding_fd);
	drain(changes->settings_fd);
	watch(changes->settings_fd, display, "layout", IN_MODIFY);
	watch(changes->settings_fd, display, "encoding", IN_MODIFY);
	/* udev gives the permission a moment after the display has come back. */
	watch(changes->settings_fd, display, "text", IN_ATTRIB);
}

void changes_open(struct changes *changes, const struct display *display)
{
	changes->settings_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	changes->binding_fd = open_binding(display);
}
