# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A coloured light stays as the driver says, whatever the LEDs' driver and the LED core do.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

# levels: what the LEDs' brightness files say, in the order blue, green, red.
levels() {
	cat /sys/class/leds/*/brightness | tr '\n' ' '
}

# read_in_the_dark OFF ON
read_in_the_dark() {
	paint green 1
	paint red 1
	paint blue 0
	eval "$1"
	unlit
	same "$(levels)" "0 1 1 "
	eval "$2"
	lit 255 255 0
}

painted_and_read_in_the_dark() {
	put backlight 0
	paint red 0
	paint blue 1
	same "$(levels)" "1 1 0 "
	unlit
	put backlight 1
	lit 0 255 255
}

leds_come_in_the_dark() {
	put backlight 0
	rmmod leds-gpio && load leds-gpio || return
	levels >/dev/null
	put backlight 1
	lit 255 255 255
}

# Only the Pi's own function says 255 of a lit LED, and 0 of one that the display left dark.
pin_is_read_again() {
	same "$(levels)" "255 255 255 "
	put backlight 0
	unbind
	same "$(levels)" "0 0 0 "
}

plug dogs164-i2c rgb pi-leds || exit
check "pi-leds: a read while backlight is 0 keeps the colour" \
	read_in_the_dark "put backlight 0" "put backlight 1"
check "pi-leds: so does one after an escape" read_in_the_dark "lcd '\e[L-'" "lcd '\e[L+'"
check "pi-leds: so does one while enabled is 0" read_in_the_dark "put enabled 0" "put enabled 1"
check "pi-leds: so does one after a sleep in the dark" \
	read_in_the_dark "put backlight 0; sleep_and_wake" "put backlight 1"
check "pi-leds: a colour that is set in the dark survives a read" painted_and_read_in_the_dark
check "pi-leds: so does that of LEDs that appear in the dark" leds_come_in_the_dark
check "pi-leds: a lit or released LED is left to its own driver" pin_is_read_again
unplug

# sleeps_in_the_dark FILE
sleeps_in_the_dark() {
	put "$1" 0
	sleep_and_wake
	unlit
	paint green 0
	unlit
	put "$1" 1
	lit 255 0 0
	paint green 1
}

sleeps_lit() {
	sleep_and_wake
	contains "$LOG" "asleep, light 0: red=0 green=0"
	lit 255 255 0
	put backlight 0
	unlit
}

core_takes_over_again() {
	unbind
	echo 1 >/sys/class/leds/red:backlight/brightness
	lit 255 0 0
	sleep_and_wake
	contains "$LOG" "asleep, light 0: red=0 green=0"
}

plug dogs164-i2c leds unretained-leds || exit
check "no retain-state-suspended: backlight at 0 outlasts a sleep" sleeps_in_the_dark backlight
check "no retain-state-suspended: so does enabled at 0" sleeps_in_the_dark enabled
check "no retain-state-suspended: a lit light comes back" sleeps_lit
check "no retain-state-suspended: after an unbind the LED core suspends them" core_takes_over_again
unplug

# A port expander that loses its supply in a sleep forgets the level, as the pin does here.
pin_is_rewritten() {
	put backlight 0
	state backlight=0
	echo 'pins backlight=1' >behind-its-back
	glass play behind-its-back
	state backlight=1
	sleep_and_wake
	state backlight=0
}
check "a resume writes the light's GPIO again" plugged "dogm162-spi backlight" pin_is_rewritten
