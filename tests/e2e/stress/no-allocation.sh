# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# An update allocates nothing: every slab allocation is made to fail, and counted.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

FAILSLAB=/sys/kernel/debug/failslab

if [ ! -d $FAILSLAB ]; then
	skip "no allocation: this kernel injects no faults"
	exit
fi

echo 0 >$FAILSLAB/verbose
echo N >$FAILSLAB/ignore-gfp-wait
mkfifo never

# allocations COMMAND...: a built-in, with /dev/lcd as its output, and the 100 ms after it.
allocations() {
	echo 1000 >$FAILSLAB/times
	{
		# Lets the rest of the system come to rest first.
		# shellcheck disable=SC3045 # busybox has it
		read -r -t 5 _ <&4
		echo 100 >&3
		"$@"
		# shellcheck disable=SC3045
		read -r -t 0.1 _ <&4
		echo 0 >&3
	} 3>$FAILSLAB/probability 4<>never >/dev/lcd
	echo $((1000 - $(cat $FAILSLAB/times)))
}

updates_without_allocating() {
	plug "$1"
	same "$(allocations printf '\033[LI\033[LG01f;Café\nő')" 0
	contains "$(glass)" "|Café "
	unplug
}

switches_without_allocating() {
	lcd '\e[L+'
	same "$(allocations printf '\033[L-')" 0
	state backlight=0
	same "$(allocations printf '\033[L+')" 0
	state backlight=1
}

opens_a_file() {
	read -r _ 2>&- </proc/uptime
}

counts_an_allocation() {
	plug dogm204-i2c
	[ "$(allocations opens_a_file 2>/dev/null)" -gt 0 ] || fail "opening a file went uncounted"
	unplug
}

for wiring in dogm204-i2c dogm204-spi dogm162-spi dogm162-4bit; do
	check "$wiring updates without allocating" updates_without_allocating $wiring
done
for wiring in "dogm162-spi colors" "dogm163-spi dothat"; do
	check "$wiring switches its light without allocating" \
		plugged "$wiring" switches_without_allocating
done
check "the count sees an allocation" counts_an_allocation
