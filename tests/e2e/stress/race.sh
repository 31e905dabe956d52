# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: cpus=2
# Writers on every interface, against everything that takes the display away.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

rebind() {
	unbind && bind
}

# Devices are suspended and resumed, with no wait for an alarm between.
suspend() {
	echo freeze >/sys/power/state
}

reload_bus() {
	rmmod "$module" && load "$module"
}

reload_core() {
	rmmod "$module" ea-dog && load ea-dog "$module"
}

# race ACTION COUNT WRITER...
race() {
	local action="$1" count="$2" writer writers=

	shift 2
	rm -f /tmp/stop
	for writer; do
		SEED=$((SEED + 1))
		torture scribble "$writer" &
		writers="$writers $!"
	done
	usleep 300000
	while [ $((count -= 1)) -ge 0 ]; do
		"$action" || fail "$action failed"
		usleep 100000
	done
	: >/tmp/stop
	for writer in $writers; do
		wait "$writer" || fail "a writer failed"
	done
	echo 30 >"$DOG"/contrast && torture page
}

echo devices >/sys/power/pm_test
echo 0 >/sys/module/suspend/parameters/pm_test_delay
sysfs="text text settings notice notice"
if has_linedisp; then sysfs="$sysfs message message"; else skip "message: this kernel has no linedisp"; fi

use() {
	unplug
	wiring=$1
	plug "$wiring" backlight || exit
	module=ea-dog-$2
}

SEED=0
# shellcheck disable=SC2086 # one word a module or writer
{
	use dogm163-spi spi
	check "$wiring: unbind and bind" race rebind 4 lcd $sysfs
	use dogm162-4bit gpio
	check "$wiring: reloading the bus module" race reload_bus 2 lcd $sysfs
	use dogs164-i2c i2c
	check "$wiring: suspend" race suspend 3 lcd $sysfs
	check "$wiring: unbind and bind" race rebind 3 lcd $sysfs
	# The core cannot go while /dev/lcd is open.
	rmmod ea-dog-spi ea-dog-gpio
	check "$wiring: reloading the core" race reload_core 2 $sysfs
	if has_linedisp; then
		export NO_PAUSE=1
		check "message has two writers and two readers" race true 15 message message reader reader
	fi
}
