# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Each shipped overlay, merged before boot as a Pi's firmware does it.
# rig: wirings=all
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# shellcheck disable=SC2153 # from the rig
case $WIRING in
dogm081-*) ROWS=1 COLUMNS=8 ;;
dogm162-*) ROWS=2 COLUMNS=16 ;;
dogm163-*) ROWS=3 COLUMNS=16 ;;
dogm204-*) ROWS=4 COLUMNS=20 ;;
dogs104-*) ROWS=4 COLUMNS=10 ;;
dogs164-*) ROWS=4 COLUMNS=16 ;;
esac

greets_and_takes_text() {
	holds model "${WIRING%-*}"
	holds rows "$ROWS"
	holds columns "$COLUMNS"
	fits "Linux-$(uname -r)"
	echo hello >/dev/lcd
	shows hello
}
check "the kernel's version shows until the first write" greets_and_takes_text

# As udev and modprobe do it: the device's modalias against the patterns in the module.
autoloads() {
	local modalias alias module="ea-dog-${WIRING#*-}"

	case $WIRING in
	*bit) module=ea-dog-gpio ;;
	esac
	modalias=$(sed -n 's/^MODALIAS=//p' "$DOG/device/uevent")
	tr '\0' '\n' <"/modules/$module.ko" | sed -n 's/^alias=//p' >aliases
	while read -r alias; do
		# shellcheck disable=SC2254 # an alias is a pattern
		case $modalias in
		$alias) return ;;
		esac
	done <aliases
	fail "$module has no alias for '$modalias'"
}
check "the bus module has the device's modalias" autoloads
