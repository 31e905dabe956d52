# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The command and the plug-in on a Display-o-Tron HAT, whose LEDs are all that can dim it.
# rig: kernel=distro
# rig: packages=lcdproc
# rig: wirings=dogm163-spi
# rig: options=dothat

# shellcheck source=tests/guest/lib/lcdproclib.sh
. /lib/lcdproclib.sh

scaling() {
	ea-dog set color ff8010
	state red=255 green=128 blue=16
	same "$(ea-dog get color) $(ea-dog get brightness)" '#ff8010 255'
	ea-dog set brightness 50%
	state red=128 green=64 blue=8
	ea-dog set brightness 0
	state backlight=0
	same "$(ea-dog get brightness)" 0
	ea-dog set brightness 128
	state red=128 green=64 blue=8
}
check "the brightness keeps the colour, even through 0" scaling

dimming() {
	tell 'backlight on'
	settle
	state red=204 green=102 blue=0
	tell 'backlight off'
	settle
	state red=3 green=2 blue=0
	tell 'backlight on'
	settle
	state red=204 green=102 blue=0
}
ea-dog set color orange
check "Brightness= and OffBrightness= keep it too, however dim" \
	serving '[ea_dog]' Brightness=800 OffBrightness=10 -- dimming
