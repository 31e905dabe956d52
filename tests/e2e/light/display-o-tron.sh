# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# The boards' overlays, with the kernel's driver for their LED controller and without it.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# board OVERLAY [OPTION]
board() {
	local overlay="$1"

	shift
	attach dogm163-spi "$@" && load_driver && add_overlay "$overlay" || return
	printf 'one\ntwo\nthree\n' >"$DOG"/text
	shows one two three
	same "$(cat "$DOG"/contrast) $(cat /sys/bus/i2c/devices/*-0054/name)" "40 sn3218"
	unplug
}

check "Display-o-Tron 3000" board ea-dot3k
check "Display-o-Tron HAT" board ea-dothat reset

LEDS=/sys/class/leds

# Each LED gets a level of its own, so that a channel tells which one it is.
name_the_channels() {
	local zone

	for zone; do
		echo "1$zone" >"$LEDS/red:backlight-$zone/brightness"
		echo "2$zone" >"$LEDS/green:backlight-$zone/brightness"
		echo "3$zone" >"$LEDS/blue:backlight-$zone/brightness"
	done
}

hat_zones() {
	name_the_channels 1 2 3 4 5 6
	same "$(glass leds)" "31 21 11 32 22 12 33 23 13 34 24 14 35 25 15 36 26 16"
}
check "the HAT's LEDs have their names" plugged "dogm163-spi dothat" hat_zones

bar_graph() {
	name_the_channels 1 2 3
	echo 7 >$LEDS/:indicator-1/brightness
	put backlight 0
	echo 9 >$LEDS/:indicator-9/brightness
	same "$(glass leds)" "0 0 0 0 0 0 0 0 0 7 0 0 0 0 0 0 0 9"
	put backlight 1
	same "$(glass leds)" "13 23 33 12 22 32 11 21 31 7 0 0 0 0 0 0 0 9"
}
check "the 3000's bar graph is no part of the light" plugged "dogm163-spi dot3k" bar_graph
