# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Wire simulated modules to the guest, and load the driver.

export DOG="${DOG:-/sys/class/ea-dog/dog0}"
BUS_MODULES="ea-dog-spi ea-dog-i2c ea-dog-gpio"

# attach WIRING [OPTION...]: attaches a simulated module, and loads the kernel's own drivers that
# the options need. An option that only names an overlay is not passed to the simulator.
attach() {
	local word wires="$1" modules=

	shift
	for word; do
		case $word in
		rw | reset | sod | backlight | 5v | switched) ;;
		spi-gpio) modules="$modules spi-bitbang spi-gpio" ;;
		i2c-gpio) modules="$modules i2c-algo-bit i2c-gpio" ;;
		backlight-pwm) modules="$modules pwm_bl" ;;
		leds | rgb | colors) modules="$modules leds-gpio" word=leds ;;
		dot3k | dothat) modules="$modules ledtrig-default-on leds-is31fl32xx" ;;
		*) [ ! -e "/overlays/$word.dtbo" ] || continue ;;
		esac
		wires="$wires $word"
	done
	# shellcheck disable=SC2086 # one word an option
	glass attach $wires && load $modules
}

# load MODULE...: loads each kernel module that this guest has and has not loaded yet.
load() {
	local module

	for module; do
		# shellcheck disable=SC3060 # busybox has it
		if [ -e "/modules/$module.ko" ] && [ ! -e "/sys/module/${module//-/_}/initstate" ]; then
			insmod "/modules/$module.ko" || return
		fi
	done
}

load_driver() {
	# shellcheck disable=SC2086 # one word a module
	load charlcd line-display ea-dog $BUS_MODULES
}

autoprobe() {
	echo "$2" >"/sys/bus/$1/drivers_autoprobe"
}

# add_overlay NAME: applies an overlay, which stays until unplug.
add_overlay() {
	glass overlay add "/overlays/$1.dtbo" && echo >>/tmp/overlays-added
}

# The display's overlay starts its bus, so an overlay that changes the host must come before it.
chooses_host() {
	[ "$1" = spi-gpio ] || [ "$1" = i2c-gpio ] || [ "$1" = 400khz ]
}

# plug WIRING [OPTION...]: does at run time what WIRING= and OPTIONS= do at boot.
# Sets ROWS, COLUMNS, and BUS and DEVICE as they are named in /sys/bus.
plug() {
	local word overlay="ea-$1"

	# shellcheck disable=SC2034 # for the tests
	case $1 in
	dogm081-*) ROWS=1 COLUMNS=8 ;;
	dogm162-*) ROWS=2 COLUMNS=16 ;;
	dogm163-*) ROWS=3 COLUMNS=16 ;;
	dogm204-*) ROWS=4 COLUMNS=20 ;;
	dogs104-*) ROWS=4 COLUMNS=10 ;;
	dogs164-*) ROWS=4 COLUMNS=16 ;;
	esac
	case $1 in
	*-spi) BUS=spi ;;
	*-i2c) BUS=i2c ;;
	*) BUS=platform ;;
	esac

	attach "$@" && load_driver || return
	# The driver must not see the node before the options have changed it.
	autoprobe $BUS 0
	for word; do
		! chooses_host "$word" || add_overlay "$word"
		[ ! -e "/overlays/ea-$word.dtbo" ] || overlay=ea-$word
	done
	add_overlay "$overlay"
	shift
	for word; do
		chooses_host "$word" || [ ! -e "/overlays/$word.dtbo" ] || add_overlay "$word"
	done
	autoprobe $BUS 1
	DEVICE=$(grep -l display-visions /sys/bus/$BUS/devices/*/uevent)
	DEVICE=${DEVICE%/uevent}
	DEVICE=${DEVICE##*/}
	echo "$DEVICE" >/sys/bus/$BUS/drivers_probe
	[ -e "/sys/bus/$BUS/devices/$DEVICE/driver" ]
}

remove_overlays() {
	[ ! -e /tmp/overlays-added ] || while read -r _; do
		glass overlay remove
	done </tmp/overlays-added
	rm -f /tmp/overlays-added
}

unplug() {
	remove_overlays
	glass detach
}

unbind() {
	echo "$DEVICE" >"/sys/bus/$BUS/drivers/ea-dog/unbind"
}

bind() {
	echo "$DEVICE" >"/sys/bus/$BUS/drivers/ea-dog/bind"
}
