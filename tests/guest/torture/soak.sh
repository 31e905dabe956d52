# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# make soak. SEED comes from the kernel's command line.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

# For each of the 17 wirings: a million, a thousand and a thousand in all.
OPERATIONS=58824 UPSETS=59 BINDS=59 CHECKS=59

soak() {
	plug "$@" && torture property $CHECKS $OPERATIONS $UPSETS $BINDS
}

flood() {
	plug dogm204-i2c && torture flood 10240 realtime && torture page
}

for wiring in $WIRINGS; do
	vary "$wiring" "$SEED"
	# shellcheck disable=SC2086 # one word an option
	check "$wiring $OPTIONS: $OPERATIONS operations, $UPSETS upsets, $BINDS bind cycles" \
		soak "$wiring" $OPTIONS
	unplug
	SEED=$((SEED + 1))
done
check "10 MB of random bytes" flood
unplug
if has_failslab; then fail_allocations "*"; else skip "this kernel has no failslab"; fi
check_for_leaks
