# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest whose driver DKMS had to build without the kernel's charlcd.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

works() {
	same "$(ls /sys/module/charlcd/holders)" ""
	lcd node
	shows node
	text hello
	shows hello
}

check "text without the kernel's charlcd" works
