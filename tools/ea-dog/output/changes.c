// SPDX-License-Identifier: GPL-2.0
/* Learning, without polling, that a display needs its frame again. */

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

/*
 * inotify reports nothing when the kernel adds a file, so a rebind is noticed by the uevent that
 * follows the probe.
 */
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

/* Removing a watch makes an event too, and that one tells nothing about the display. */
static bool is_news(const struct changes *changes, const struct inotify_event *event)
{
	for (int i = 0; i < WATCHES; i++) {
		if (event->wd == changes->watches[i])
			return true;
	}
	return event->mask & IN_Q_OVERFLOW;
}

/* Take the events that have come, and return whether any was about @display. */
bool changes_take(const struct changes *changes, const struct display *display)
{
	bool changed = changes->binding_fd >= 0 && was_bound(changes->binding_fd, display);
	struct inotify_event event;
	char events[4096];
	ssize_t length;

	while ((length = read(changes->settings_fd, events, sizeof(events))) > 0) {
		for (char *at = events; at < events + length; at += sizeof(event) + event.len) {
			memcpy(&event, at, sizeof(event));
			changed |= is_news(changes, &event);
		}
	}
	return changed;
}

/*
 * Watch the files that the display has at present. After a rebind these are new files. sysfs does
 * not end the watches of the old ones, and each would count against the user's limit for good.
 */
void changes_watch(struct changes *changes, const struct display *display)
{
	static const struct {
		const char *file;
		uint32_t events;
	} wanted[WATCHES] = {
		[WATCH_LAYOUT] = { "layout", IN_MODIFY },
		[WATCH_ENCODING] = { "encoding", IN_MODIFY },
		/* udev gives the permission for each file a moment after the display is back. */
		[WATCH_PERMISSIONS] = { ".", IN_ATTRIB },
	};

	for (int i = 0; i < WATCHES; i++) {
		char path[PATH_MAX];
		int watch;

		display_path(display, wanted[i].file, path);
		watch = inotify_add_watch(changes->settings_fd, path, wanted[i].events);
		if (watch < 0 || watch == changes->watches[i])
			continue;

		if (changes->watches[i] >= 0)
			inotify_rm_watch(changes->settings_fd, changes->watches[i]);
		changes->watches[i] = watch;
	}
}

void changes_open(struct changes *changes, const struct display *display)
{
	changes->settings_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	changes->binding_fd = open_uevents(display);
	for (int i = 0; i < WATCHES; i++)
		changes->watches[i] = -1;
	changes_watch(changes, display);
}
