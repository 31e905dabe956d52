// SPDX-License-Identifier: GPL-2.0
/* Whether the driver has taken each display of the devicetree. */

#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor-binding.h"

#define VENDOR_PREFIX	"display-visions,"
#define LOG_LINE_MAX	1024

struct bus {
	const char *name;
	const char *module;
};

static const struct bus buses[] = {
	{ "i2c", "ea-dog-i2c" },
	{ "spi", "ea-dog-spi" },
	{ "platform", "ea-dog-gpio" },
};

static const char weaker_pull_ups[] =
	"    If the wiring is right, the pull-ups of GPIO 2 and 3 may be too strong. Move\n"
	"    SDA to GPIO 4 (pin 7) and SCL to GPIO 5 (pin 29), each with 10k to 3.3 V. Put\n"
	"    the bus's line above the display's, and add the parameter to the display's:\n"
	"      Zero to 3  dtoverlay=i2c-gpio,i2c_gpio_sda=4,i2c_gpio_scl=5  i2c-path=i2c_gpio\n"
	"      Pi 4       dtoverlay=i2c3,pins_4_5                           i2c-path=i2c3\n"
	"      Pi 5       dtoverlay=i2c2-pi5,pins_4_5                       i2c-path=i2c2";

static FILE *open_below(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return fopen(path, "r");
}

static bool is_display(const char *device)
{
	FILE *file = open_below(device, "of_node/compatible");
	char compatible[256];
	size_t length;

	if (!file)
		return false;
	length = fread(compatible, 1, sizeof(compatible), file);
	fclose(file);
	return memmem(compatible, length, VENDOR_PREFIX, strlen(VENDOR_PREFIX));
}

static bool is_bound(const char *device)
{
	FILE *folder = open_below(device, "ea-dog");

	if (!folder)
		return false;
	fclose(folder);
	return true;
}

/* Prints what the kernel has said of a device, and returns whether it said anything. */
static bool quote_log(const char *name, bool *no_ack)
{
	char line[LOG_LINE_MAX], mention[NAME_MAX + 3];
	bool found = false;
	FILE *log;

	log = popen("dmesg 2>/dev/null", "r");
	if (!log)
		return false;

	snprintf(mention, sizeof(mention), " %s:", name);
	while (fgets(line, sizeof(line), log)) {
		if (!strstr(line, mention))
			continue;
		printf("      %s", line);
		found = true;
		if (strstr(line, "no ACK"))
			*no_ack = true;
	}
	pclose(log);
	return found;
}

static void explain_unbound(const struct bus *bus, const char *name)
{
	char driver[PATH_MAX];
	bool no_ack = false;

	puts("MISSING: binding");
	snprintf(driver, sizeof(driver), "/sys/bus/%s/drivers/ea-dog", bus->name);
	if (access(driver, F_OK)) {
		printf("    The module for %s is not loaded. Load it with:\n"
		       "      sudo modprobe %s\n"
		       "    If that works, look for a blacklist in /etc/modprobe.d.\n",
		       name, bus->module);
		return;
	}

	printf("    The driver has not taken %s.\n", name);
	if (!quote_log(name, &no_ack) && geteuid())
		puts("    The kernel's log says why: run 'sudo ea-dog doctor'.");
	if (no_ack)
		puts(weaker_pull_ups);
	printf("    To try again:\n      echo %s | sudo tee %s/bind\n", name, driver);
}

/* Returns the number of displays on the bus, or -1 if one of them is not bound. */
static int check_bus(const struct bus *bus)
{
	char pattern[PATH_MAX];
	glob_t devices;
	int count = 0;

	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", bus->name);
	if (glob(pattern, 0, NULL, &devices))
		return 0;

	for (char **device = devices.gl_pathv; *device; device++) {
		if (!is_display(*device))
			continue;
		if (!is_bound(*device)) {
			explain_unbound(bus, basename(*device));
			count = -1;
			break;
		}
		printf("ok: binding: %s on the %s bus\n", basename(*device), bus->name);
		count++;
	}
	globfree(&devices);
	return count;
}

bool doctor_check_binding(void)
{
	int displays = 0;

	for (size_t i = 0; i < sizeof(buses) / sizeof(*buses); i++) {
		int count = check_bus(&buses[i]);

		if (count < 0)
			return false;
		displays += count;
	}
	if (!displays)
		puts("MISSING: binding\n"
		     "    The devicetree has a display, but its bus has no such device. Load the\n"
		     "    bus's own overlay above the display's, see that nothing else has its\n"
		     "    address or chip select, and reboot. 'sudo dmesg' may say more.");
	return displays;
}
