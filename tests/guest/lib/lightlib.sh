# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What the tests of a coloured light share.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# paint COLOR LEVEL: every LED of that colour, found as the manual says.
paint() {
	local led

	for led in "$DOG"/device/supplier:*/supplier/leds/"$1":backlight*; do
		echo "$2" >"$led/brightness" || fail "$led refused $2"
	done
}

# lit RED GREEN BLUE
lit() {
	state backlight=1 red="$1" green="$2" blue="$3"
}

unlit() {
	state backlight=0 red=0 green=0 blue=0 white=0
}
