# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest with systemd that has the files of Documentation/product.md, as they are printed there.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

greets() {
	shows "$(cat /greeting)"
}

service_writes() {
	systemctl enable --now panel 2>/dev/null && sleep 2 || return
	shows Ready
}

# busybox's modprobe passes both backslashes on.
busybox_greets() {
	/sbin/modprobe --remove ea_dog_spi ea_dog_i2c ea_dog_gpio || return
	/bin/busybox modprobe ea-dog-i2c && greets
}

check "the greeting in modprobe.d shows" greets
check "the service writes" service_writes
check "the greeting also shows with busybox's modprobe" busybox_greets
