# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A light of several colours is one light, with the kernel's leds-gpio and leds-is31fl32xx.
# rig: kernel=pi debug
# rig: quick=yes

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

# A GPIO is fully on at any level, so FAINT is what the simulator sees of a green of 40.
painted() {
	lit 255 "$FAINT" 0
}

starts_lit() {
	sleep 6
	lit 255 255 255
	holds backlight 1
	paint green 40
	paint blue 0
	painted
}

# off_and_on OFF ON
off_and_on() {
	eval "$1"
	unlit
	eval "$2"
	painted
}

switches() {
	off_and_on "put backlight 0" "put backlight 1"
	lcd '\e[L+'
	off_and_on "lcd '\e[L-'" "lcd '\e[L+'"
	off_and_on "put enabled 0" "put enabled 1"
}

painted_in_the_dark() {
	put backlight 0
	paint red 0
	paint blue 255
	unlit
	put backlight 1
	lit 0 "$FAINT" 255
	paint red 255
	paint blue 0
}

sleeps() {
	sleep_and_wake
	contains "$LOG" "asleep, light 0: red=0 green=0 blue=0 white=0"
	painted
	off_and_on "put backlight 0; sleep_and_wake" "put backlight 1"
}

rebinds() {
	local led

	off_and_on unbind bind
	unbind
	for led in /sys/class/leds/*; do
		echo 255 >"$led/brightness"
	done
	lit 255 255 255
	bind
}

# The driver comes back to a dark light, and then to a lit one.
driver_comes_and_goes() {
	put backlight 0
	rmmod "$MODULE" || return
	text gone
	shows gone
	put backlight 1
	put backlight 0
	load "$MODULE"
	unlit
	put backlight 1
	lit 255 255 255
	rmmod "$MODULE" && load "$MODULE"
	lit 255 255 255
}

# The sleep is for the controller's own power-on waits.
driver_is_late() {
	unbind
	rmmod "$MODULE" && bind || return
	text first
	sleep 0.4
	contains "$(glass -n)" "|first "
	put backlight 0
	load "$MODULE"
	unlit
	put backlight 1
	lit 255 255 255
}

cases() {
	check "$1: lit from the start" starts_lit
	check "$1: every switch keeps the colour" switches
	check "$1: a colour set in the dark shows later" painted_in_the_dark
	check "$1: dark in suspend, and as it was afterwards" sleeps
	check "$1: dark when unbound, and the LEDs still work" rebinds
	check "$1: the LEDs' driver is unloaded and loaded" driver_comes_and_goes
	check "$1: the display does not wait for the LEDs' driver" driver_is_late
}

MODULE=leds-gpio FAINT=255
plug dogs164-i2c colors || exit
cases GPIOs
unplug

MODULE=leds-is31fl32xx FAINT=40
plug dogm163-spi dothat || exit
cases SN3218
unplug

dimmed() {
	paint blue 0
	echo 20 >/sys/class/backlight/backlight-pwm/brightness
	lit 51 51 0
	put backlight 0
	unlit
	put backlight 1
	lit 51 51 0
}
check "PWM dims all colours" plugged "dogm204-i2c rgb backlight-pwm" dimmed

# both FIRST SECOND: the green of each display.
both() {
	PANEL=1
	state green="$2"
	PANEL=0
	state green="$1"
}

two_lights() {
	attach dogs164-i2c leds && add_overlay second-light || return
	put backlight 1
	paint green 9
	both 9 255
	echo 0 >/sys/class/ea-dog/dog1/backlight
	both 9 0
	echo 1 >/sys/class/ea-dog/dog1/backlight
	put backlight 0
	both 0 255
}
check "two displays have a light each" plugged "dogm163-spi dothat" two_lights
