# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The backlight, on a GPIO and through a backlight device.
# rig: kernel=pi

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# The kernel is configured to flash it when charlcd starts.
stays_lit() {
	state backlight=1
	sleep 6
	text hello
	state backlight=1
}

switches() {
	lcd '\e[L+'
	state backlight=1
	holds backlight 1
	lcd '\e[L-'
	state backlight=0
	holds backlight 0
	put backlight 1
	state backlight=1
	lcd '\e[L-'
	state backlight=0
	lcd '\e[L+'
	put backlight 0
	state backlight=0
	lcd '\e[L+'
	state backlight=1
	lcd '\e[L*\e[L-'
	state backlight=0
}

flashes() {
	lcd '\e[L*'
	sleep 3.5
	state backlight=1
	sleep 1
	state backlight=0
	lcd '\e[L+\e[L*'
	sleep 5
	state backlight=1
}

off_when_unbound() {
	lcd '\e[L+'
	state backlight=1
	unbind
	state backlight=0
}

cases() {
	check "$1: escapes and sysfs" switches
	check "$1: a flash lasts four seconds" flashes
	check "$1: off when unbound" off_when_unbound
}

plug dogm162-spi backlight || exit
check "it is lit from the start, and stays so" stays_lit
rewritten() {
	put backlight 1
	echo 'pins backlight=0' >behind-its-back
	glass play behind-its-back
	state backlight=0
	put refresh_ms 200
	sleep 0.3
	put refresh_ms 0
	state backlight=1
	put backlight 0
}
check "a refresh repeats a write that the pin has missed" rewritten
cases GPIO
unplug

# The module has the lamp, but only the backlight device knows its pin.
attach dogs164-i2c backlight
autoprobe i2c 0
add_overlay ea-dogs164-i2c
add_overlay backlight-device
autoprobe i2c 1
BUS=i2c
DEVICE=$(cd /sys/bus/i2c/devices && echo ./*-003c)
DEVICE=${DEVICE#./}
bind || exit
cases "backlight device"
unplug

BRIGHTNESS=/sys/class/backlight/backlight-pwm/brightness

# As at a boot.
reload() {
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES ea-dog
}

set_during_the_flash() {
	lcd '\e[L*'
	put backlight 1
	sleep 5
	state backlight=1
	lcd '\e[L*'
	sleep 5
	state backlight=0
}
reload
check "the end of a flash leaves a light that sysfs switched on" \
	plugged "dogm162-spi backlight" set_during_the_flash

dims() {
	sleep 5
	state backlight=1
	echo 25 >$BRIGHTNESS
	state backlight=1 duty_permille=250
	put backlight 0
	state backlight=0
	put backlight 1
	state duty_permille=250
	put enabled 0
	echo 60 >$BRIGHTNESS
	state backlight=0
	put enabled 1
	state backlight=1 duty_permille=600
}
reload
plug dogm204-i2c backlight-pwm || exit
check "pwm-backlight starts lit, dims, and keeps its brightness while off" dims

overrides_bl_power() {
	echo 4 >"${BRIGHTNESS%/*}/bl_power"
	state backlight=0
	put backlight 1
	state backlight=1
	echo 4 >"${BRIGHTNESS%/*}/bl_power"
	lcd '\e[L+'
	state backlight=1
}
check "it is lit again after bl_power has put it out" overrides_bl_power
cases pwm-backlight
unplug

# The simulated module has one lamp, so the GPIO is in the node alone.
keeps_bl_power() {
	unbind && add_overlay backlight && bind || return
	put backlight 1
	state backlight=1
	echo 4 >"${BRIGHTNESS%/*}/bl_power"
	put refresh_ms 200
	sleep 1
	same "bl_power: $(cat "${BRIGHTNESS%/*}/bl_power")" "bl_power: 4"
}
check "a refresh leaves bl_power alone, also if the light has a GPIO too" \
	plugged "dogm204-i2c backlight-pwm" keeps_bl_power

first_escape() {
	lcd '\e[L-'
	state backlight=0
}
reload
check "the first escape puts out a light that can be dimmed" \
	plugged "dogm204-i2c backlight-pwm" first_escape
