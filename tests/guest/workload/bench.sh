# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# One PART of make bench. Each line is a setup, a colon, and a workload with its figures.
set -e

# shellcheck source=tests/guest/lib/board.sh
. /lib/board.sh

ALL="full-frame same-frame clear-and-same one-cell dashboard marquee reinit idle"

report() {
	local setup="$1"

	shift
	workload "$@" >figures
	sed "s/^/$setup:/" figures
}

# measure WORKLOADS WIRING [OPTION...]
measure() {
	local workloads="$1"

	shift
	plug "$@"
	# shellcheck disable=SC2086 # one word a workload
	report "$*" $workloads
	glass faults
	unplug
}

in_detail_or_not() {
	case $* in
	"dogm204-i2c 400khz" | dogm204-spi | dogm163-spi | dogm204-4bit*) measure "$ALL" "$@" ;;
	*) measure full-frame "$@" ;;
	esac
}

wirings() {
	for wiring in $WIRINGS; do
		in_detail_or_not "$wiring"
		case $wiring in
		*-i2c) in_detail_or_not "$wiring" 400khz ;;
		*bit) in_detail_or_not "$wiring" rw ;;
		esac
	done
}

slow() {
	for setup in dogm163-spi dogm204-spi dogm204-i2c "dogm204-i2c 400khz" dogm204-4bit \
		"dogm204-4bit rw" dogm204-8bit; do
		# shellcheck disable=SC2086 # a wiring and its option
		measure full-frame $setup
	done
}

# hd44780 cannot switch on an SSD1803A's glass, so it takes over from this driver.
hd44780() {
	plug dogm204-4bit
	glass >/dev/null
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES ea-dog
	add_overlay hd44780-4x20
	load hd44780_common hd44780
	# Its 4-bit entry leaves an SSD1803A inverted.
	printf 'par rs=0 2 a\nwait 50\npar rs=0 2 8\nwait 50\n' >upright
	glass play upright
	report "dogm204-4bit hd44780" -s full-frame same-frame clear-and-same one-cell \
		dashboard-3s idle reinit
}

"$PART"
