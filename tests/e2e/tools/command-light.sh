# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The command and the plug-in on a light with a GPIO for each colour, and PWM on its common side.
# rig: kernel=distro
# rig: packages=lcdproc udev
# rig: wirings=dogm162-spi
# rig: options=colors backlight-pwm

# shellcheck source=tests/guest/lib/lcdproclib.sh
. /lib/lcdproclib.sh

# sets NAME VALUE KEY=VALUE...: as a member of video, and then the pins are so.
sets() {
	su pi -c "ea-dog set $1 '$2'" || fail "set $1 $2 failed"
	shift 2
	state "$@"
}

colors() {
	sets backlight on backlight=1
	sets color RED red=255 green=0 blue=0 white=0
	sets colour white red=0 green=0 blue=0 white=255
	sets color '#002030' red=0 green=255 blue=255 white=0
	same "$(ea-dog get color)" '#00ffff'
	contains "$(ea-dog set color mauve 2>&1)" "one of: red green blue white yellow"
	state green=255 blue=255
}
check "colours by name and by number" colors

brightness() {
	sets color green
	sets brightness 20% red=0 green=51
	sets color red red=51 green=0
	same "$(ea-dog get brightness)" 20
	contains "$(ea-dog set brightness 101 2>&1)" "0 to 100"
	sets brightness 100 red=255
}
check "the brightness, which a colour keeps" brightness

# backlight STATE KEY=VALUE...: as a client asks for it.
backlight() {
	tell "backlight $1"
	settle
	shift
	state "$@"
}

dimming() {
	backlight on red="$1"
	backlight off red="$2"
	backlight on red="$1"
}
check "Brightness= and OffBrightness=" \
	serving '[ea_dog]' Brightness=800 OffBrightness=200 -- dimming 204 51
ea-dog set brightness 60
check "OffBrightness= alone returns to the user's brightness" \
	serving '[ea_dog]' OffBrightness=200 -- dimming 153 51
ea-dog set brightness 40
check "without either, the light is only switched" serving -- dimming 102 0
