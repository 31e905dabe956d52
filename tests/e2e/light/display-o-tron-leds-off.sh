# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# leds=off leaves the LED controller alone.
# rig: kernel=pi
# rig: wirings=dogm163-spi
# rig: options=dot3k
# rig: parameters=leds=off

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

text_alone() {
	text hello
	shows hello
	unlit
	same "$(ls /sys/class/leds)" ""
	[ ! -e "$DOG/backlight" ] || fail "the display offers a light"
}
check "the text shows, and the display has no light" text_alone
