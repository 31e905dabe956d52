# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# list and doctor know the nodes of two displays, on a kernel that has no charlcd.
# rig: kernel=stock
# rig: wirings=dogm163-spi
# rig: options=second-display

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

attach dogs164-i2c
(cd /sys/bus/i2c/devices && echo *-003c) >/sys/bus/i2c/drivers/ea-dog/bind

naming() {
	same "$(ea-dog list)" "0  dogm163  16x3  spi       /dev/lcd${NL}1  dogs164  16x4  i2c       /dev/lcd1"
	in_order "$(ea-dog doctor)" "dog0 has /dev/lcd$NL" "dog1 has /dev/lcd1$NL" "No link is missing"
}
check "each display's node is named" naming

# mends PART: doctor says so, and the command that it prints brings the node back.
mends() {
	local said

	said=$(ea-dog doctor)
	contains "$said" "$1"
	sh -c "$(echo "$said" | sed -n 's/^ *sh -c/sh -c/p')"
	su pi -c "printf '\f%s' '$2' >/dev/lcd1"
	PANEL=1 shows "$2"
}

second_node() {
	rm /dev/lcd1
	mends "/dev/lcd1 is missing" again
	rm /dev/lcd1 && echo lost >/dev/lcd1
	contains "$(ea-dog list 2>&1 >/dev/null)" "/dev/lcd1 is a plain file"
	mends "/dev/lcd1 is a plain file" found
}
check "a second node that is missing, or a plain file" second_node
