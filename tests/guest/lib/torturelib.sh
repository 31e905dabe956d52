# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What the robustness tests and the soak share.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

export BUS DEVICE SEED

# draw OPTION...: adds one of them to OPTIONS, by chance; "-" adds none.
draw() {
	# A step and two rounds of mixing, so that neighbouring seeds have nothing in common
	CHANCE=$(((CHANCE + 0x9e3779b9) & 0xffffffff))
	CHANCE=$(((CHANCE ^ CHANCE >> 16) * 0x45d9f3b & 0xffffffff))
	CHANCE=$(((CHANCE ^ CHANCE >> 16) * 0x45d9f3b & 0xffffffff))
	shift $(((CHANCE >> 16) % $#))
	[ "$1" = - ] || OPTIONS="$OPTIONS $1"
}

# vary WIRING N: sets OPTIONS to a mix that suits WIRING and changes with N.
vary() {
	OPTIONS="seed=$2"
	case $1:$(($2 % 2)) in
	*bit:1) OPTIONS="$OPTIONS rw" ;;
	*-i2c:1) OPTIONS="$OPTIONS 400khz" ;;
	dog??04-spi:0 | dogs164-spi:0) OPTIONS="$OPTIONS sod" ;;
	esac
	case $(($2 % 4)) in
	0) OPTIONS="$OPTIONS backlight" ;;
	1) OPTIONS="$OPTIONS reset" ;;
	2) OPTIONS="$OPTIONS warm" ;;
	3) OPTIONS="$OPTIONS switched backlight" ;;
	esac
	draw_hosts "$@"
}

# draw_hosts WIRING N: adds a controller's speed and real hosts to OPTIONS, drawn by N.
draw_hosts() {
	CHANCE=$2
	draw - fast
	draw - unpinned
	case $1 in
	dogm081-spi | dogm16?-spi) draw - turbo early "early posted" spi-gpio ;;
	*-spi) draw - turbo early spi-gpio ;;
	*-i2c) draw - i2c-gpio ;;
	*) draw - posted ;;
	esac
}

# claim WHERE CASE TEXT: one of "torture recovery", on the display that is plugged.
claim() {
	check "$1: $3" torture recovery "$2"
}

# It needs kmemleak=on. The report must hold a deliberate leak, and nothing else.
no_leak() {
	local module kmemleak=/sys/kernel/debug/kmemleak

	# What only the driver's own variables point to is lost once it is unloaded.
	for module in $BUS_MODULES ea-dog; do
		# shellcheck disable=SC3060 # busybox has it
		[ ! -e "/sys/module/${module//-/_}" ] || rmmod "$module" || return
	done
	load leak || return

	# kmemleak spares young objects, and those that a second scan does not find unchanged.
	sleep 6
	echo scan >$kmemleak && echo scan >$kmemleak && awk '
		function judge() {
			if (report ~ /lost on purpose/) found = 1
			else if (report) { printf "%s", report; leaked = 1 }
			report = ""
		}
		/^unreferenced/ { judge() }
		{ report = report "# " $0 "\n" }
		END {
			judge()
			if (!found) print "# the deliberate leak was not found"
			exit leaked || !found
		}' $kmemleak
}

check_for_leaks() {
	if [ -e /sys/kernel/debug/kmemleak ]; then
		check "nothing leaked" no_leak
	else
		skip "nothing leaked: this kernel has no kmemleak"
	fi
}

has_linedisp() {
	[ -e /modules/line-display.ko ]
}

has_failslab() {
	[ -e /sys/kernel/debug/failslab ]
}

each_allocation() {
	plug "$@" && unbind && torture allocations later && bind && torture page
}

# On I2C.
each_first_allocation() {
	unbind && autoprobe i2c 0 && rmmod ea-dog-spi ea-dog-gpio &&
		torture allocations first && bind && torture page
}

# fail_allocations PATTERN: on each bus, fail each allocation from these slab caches in turn.
fail_allocations() {
	local cache wires failslab=/sys/kernel/debug/failslab

	echo N >$failslab/ignore-gfp-wait
	echo 0 >$failslab/verbose
	echo Y >$failslab/cache-filter
	# shellcheck disable=SC2231 # a pattern
	for cache in /sys/kernel/slab/$1; do
		case $cache in */kmemleak*) ;; *) echo 1 >"$cache/failslab" ;; esac
	done

	for wires in "dogm163-spi reset backlight" "dogm081-4bit rw" "dogs104-i2c switched"; do
		unplug
		# shellcheck disable=SC2086 # one word an option
		check "$wires: each allocation fails in turn" each_allocation $wires
	done
	check "each allocation for /dev/lcd fails in turn" each_first_allocation
	unplug
}
