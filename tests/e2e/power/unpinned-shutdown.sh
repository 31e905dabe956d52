# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The last words and the light outlast a shutdown, though the SPI host unbinds its devices then
# and a freed line would reset the module.
# rig: wirings=dogm162-spi dogs164-spi dogm204-i2c dogm163-4bit
# rig: options=reset backlight unpinned
# rig: kernel=pi
# rig: quick=yes
# rig: console=wanted (\|[^\r\n|]*)[\r\n].*shut down, module 0: dark=no backlight=1 \1.*first fault: none

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

text 'Mine\n'
put backlight 1
# shellcheck disable=SC2153 # from the rig
case $WIRING in
dogs164-spi | dogm163-4bit)
	put at_shutdown keep
	echo "wanted |Mine" >&2
	;;
*) echo "wanted |Power off." >&2 ;;
esac
dmesg -n 7
poweroff -f
