# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The shipped overlays' parameters for the light, on each bus.
# rig: kernel=pi
# rig: quick=yes
# rig: wirings=dogm163-spi dogs104-i2c dogm204-8bit
# rig: options=leds active-low
# rig: parameters=pin_red=17 pin_green=24 backlight-active-low pin_blue=14 pin_white=15

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

each_path() {
	local color

	same "$(cd /sys/class/leds && echo *)" \
		"blue:backlight-14 green:backlight-24 red:backlight-17 white:backlight-15"
	for color in red green blue white; do
		state backlight=1 $color=255
		paint $color 0
		state $color=0
	done
	unlit
}

switches() {
	paint red 1
	put backlight 0
	unlit
	put backlight 1
	lit 255 0 0
}

check "each pin is an LED that is lit when low" each_path
check "the display switches them" switches
