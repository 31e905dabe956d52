# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest that has only an installation's files: do what udev does, then act as a user.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

mkdir -p /etc /usr/bin
ln -s /bin/find /usr/bin/find
printf 'root:x:0:\nvideo:x:44:pi\npi:x:1000:\nother:x:1001:\n' >/etc/group
printf '%s::%s::/:/bin/sh\n' root 0:0 pi 1000:1000 other 1001:1001 >/etc/passwd

# This kernel has no netlink for udevd, so the rules' assignments are carried out here.
apply_rules() {
	local rule

	rule=$(grep 'KERNEL=="lcd|' /rules)
	chgrp "$(echo "$rule" | sed 's/.*GROUP="\([^"]*\)".*/\1/')" /dev/lcd
	chmod "$(echo "$rule" | sed 's/.*MODE="\([^"]*\)".*/\1/')" /dev/lcd
	grep '^SUBSYSTEM=="ea-dog"' /rules |
		sed -n "s|%S%p|$(readlink -f "$DOG")|; s/.*RUN+=\"\(.*\)\"$/\1/p" | sed 's/\$\$/$/g' |
		sh -ef
}

# first_text WIRING BUS
first_text() {
	local device

	attach "$1" && add_overlay "ea-$1" || return
	device=$(grep -l display-visions /sys/bus/"$2"/devices/*/uevent)
	[ ! -e "/sys/bus/$2/drivers/ea-dog" ] || fail "the module is loaded already"
	modprobe "$(sed -n 's/^MODALIAS=//p' "$device")" && apply_rules || return

	su pi -c 'printf "\fhello" >/dev/lcd' || fail "the group cannot use /dev/lcd"
	shows hello
	su pi -c "echo 33 >$DOG/contrast && echo again >$DOG/text" || fail "the group cannot use sysfs"
	shows again
	for file in /dev/lcd $DOG/text; do
		! su other -c "echo x >$file" 2>/dev/null || fail "anyone can write $file"
	done
	same "$(find "$DOG"/ "$DOG"/device/ -group video \( -name uevent -o -name 'driver*' \))" ""
	unplug
	# A devicetree alias names no bus, so it may have loaded all three.
	rmmod ea-dog-spi ea-dog-i2c ea-dog-gpio 2>/dev/null
	rmmod ea-dog
}

check spi first_text dogm163-spi spi
check i2c first_text dogm204-i2c i2c
check parallel first_text dogm162-4bit platform
