// SPDX-License-Identifier: GPL-2.0
/* Hearing, without polling, that a display needs its frame again. */

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

#include "changes.h"

/* A C library may come without the kernel's headers, so these repeat <linux/netlink.h>. */
#define NETLINK_KOBJECT_UEVENT	15
#define KERNEL_UEVENTS		1

struct sockaddr_nl {
	sa_family_t nl_family;
	uint16_t nl_pad;
	uint32_t nl_pid;
	uint32_t nl_groups;
};

/* inotify is silent when the kernel adds a file, but a uevent comes when the probe is over. */
static int open_uevents(const struct display *display)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_UEVENTS };
	int fd;

	if (strncmp(display->device, "/sys/", strlen("/sys/")))
		return -1;

	fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	if (fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof(address))) {
		close(fd);
		return -1;
	}
	return fd;
}

static bool was_bound(int fd, const struct display *display)
{
	char wanted[PATH_MAX + sizeof("bind@")], event[sizeof(wanted)];
	bool bound = false;
	ssize_t length;

	snprintf(wanted, sizeof(wanted), "bind@%s", display->device + strlen("/sys"));
	/* After ENOBUFS, the event may be among those that were lost. */
	while ((length = read(fd, event, sizeof(event) - 1)) > 0 || (length && errno == ENOBUFS)) {
		if (length > 0)
			event[length] = '\0';
		bound |= length < 0 || !strcmp(event, wanted);
	}
	return bound;
}

/* Forget the events so far, and return whether any was about @display. */
bool changes_take(const struct changes *changes, const struct display *display)
{
	bool changed = changes->binding_fd >= 0 && was_bound(changes->binding_fd, display);
	char events[4096];

	while (read(changes->settings_fd, events, sizeof(events)) > 0)
		changed = true;
	return changed;
}

static void watch(int fd, const struct display *display, const char *file, uint32_t events)
{
	char path[PATH_MAX];

	display_path(display, file, path);
	inotify_add_watch(fd, path, events);
}

/* Watch the files that the display has at present. */
void changes_watch(const struct changes *changes, const struct display *display)
{
	watch(changes->settings_fd, display, "layout", IN_MODIFY);
	watch(changes->settings_fd, display, "encoding", IN_MODIFY);
	/* udev gives the permission for each file a moment after the display has come back. */
	watch(changes->settings_fd, display, ".", IN_ATTRIB);
}

void changes_open(struct changes *changes, const struct display *display)
{
	changes->settings_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	changes->binding_fd = open_uevents(display);
	changes_watch(changes, display);
}
