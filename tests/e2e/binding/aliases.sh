# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Displays keep the numbers that their aliases give them, in any order of binding.
# rig: kernel=pi
# rig: quick=yes
# rig: overlays=ea-dogm204-i2c,number=2 ea-dogs164-i2c,addr=0x3d,number=0 ea-dogm162-spi

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

attach dogm204-i2c && attach dogs164-i2c addr3d && attach dogm162-spi || exit
autoprobe i2c 0 && autoprobe spi 0 || exit

# numbered PANEL MODEL NUMBER NODE
numbered() {
	PANEL=$1 DOG=/sys/class/ea-dog/dog$3
	holds model "$2"
	[ -c "$4" ] && printf '\f%s' "$2" >"$4" && shows "$2"
}

bound_in_order() {
	local device

	load_driver || return
	for device; do
		BUS=${device%:*} DEVICE=${device#*:} bind || return
	done
	numbered 0 dogm204 2 /dev/lcd2
	numbered 1 dogs164 0 /dev/lcd
	numbered 2 dogm162 1 /dev/lcd1
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES ea-dog
}
check "lcd0 is bound first" bound_in_order i2c:1-003d i2c:1-003c spi:spi0.0
check "lcd0 is bound last" bound_in_order i2c:1-003c spi:spi0.0 i2c:1-003d
check "the one with no alias is bound first" bound_in_order spi:spi0.0 i2c:1-003d i2c:1-003c
