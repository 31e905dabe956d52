# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The overlay parameter hd44780 gives programs for the Pi's hd44780-lcd what they look for.
# rig: kernel=pi
# rig: quick=yes
# rig: wirings=dogm204-i2c dogm162-4bit dogs104-spi
# rig: parameters=hd44780

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

NODE=/sys/devices/platform/auxdisplay

cell() {
	od -An -tx1 "$NODE/of_node/display-$1-chars" | tr -d ' '
}

size() {
	# shellcheck disable=SC2153 # from the rig
	case $WIRING in
	dogm204-*) set -- 00000014 00000004 ;;
	dogm162-*) set -- 00000010 00000002 ;;
	dogs104-*) set -- 0000000a 00000004 ;;
	esac
	same "$(cell width) $(cell height)" "$*"
}

no_other_driver() {
	load hd44780_common hd44780
	[ -d /sys/bus/platform/drivers/hd44780 ] || fail "the kernel's hd44780 did not load"
	[ ! -e $NODE/driver ] || fail "a driver has bound to $NODE"
	lcd '\fstill ours'
	shows "still ours"
}

check "the size is in big-endian cells" size
check "the kernel's hd44780 binds to nothing" no_other_driver
