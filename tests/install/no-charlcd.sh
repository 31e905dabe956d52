# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest whose driver DKMS had to build without charlcd.

# shellcheck source=tests/guest/testlib.sh
. /lib/testlib.sh

explains() {
	[ ! -e /dev/lcd ] || fail "there is a /dev/lcd"
	contains "$(dmesg | grep /dev/lcd)" "$DOG/text"
	text hello
	shows hello
}

check "text without charlcd" explains
