# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# at_shutdown with colours on GPIOs. The wiring picks the setting.
# rig: kernel=pi
# rig: wirings=dogm162-spi dogm204-i2c dogm163-4bit
# rig: options=leds
# rig: parameters=pin_red=17 pin_green=24 pin_blue=14
# rig: console=wanted (red=\d+ green=\d+ blue=\d+).*shut down, light 0: \1 .*first fault: none

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

# leave AT_SHUTDOWN BACKLIGHT WANTED
leave() {
	echo "wanted $3" >&2
	dmesg -n 7
	sleep 5
	paint green 0
	lit 255 0 255 || exit
	put at_shutdown "$1"
	lcd '\e[L+\e[L%s' "$2"
	poweroff -f
}

# shellcheck disable=SC2153 # from the rig
case $WIRING in
dogm162-spi) leave off + "red=0 green=0 blue=0" ;;
dogm204-i2c) leave keep + "red=255 green=0 blue=255" ;;
dogm163-4bit) leave message - "red=255 green=0 blue=255" ;;
esac
