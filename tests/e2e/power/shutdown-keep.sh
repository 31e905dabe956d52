# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# at_shutdown=keep: text and light stay as they were. The wiring picks the way down, and the light.
# rig: wirings=dogm162-spi dogm204-i2c dogm163-4bit
# rig: options=backlight
# rig: kernel=pi
# rig: quick=yes
# rig: console=wanted (backlight=. \|Bye +\|last +\|).*shut down, module 0: dark=no \1.*first fault: none

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# leave COMMAND LIGHT
leave() {
	local columns

	read -r columns <"$DOG/columns"
	printf "wanted backlight=$2 |%-${columns}s|%-${columns}s|\n" Bye last >&2
	dmesg -n 7
	sleep 5
	put at_shutdown keep
	put backlight "$2"
	# Still on its way to the glass when the shutdown begins
	lcd '\fBye\nlast'
	"$1" -f
}

# shellcheck disable=SC2153 # from the rig
case $WIRING in
dogm162-spi) leave reboot 1 ;;
dogm204-i2c) leave poweroff 0 ;;
dogm163-4bit) leave halt 0 ;;
esac
