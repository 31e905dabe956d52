# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: cmdline=kmemleak=on fw_devlink=off
# A probe whose resource is missing, taken or not there yet gives back what it took.
# Without fw_devlink the driver itself has to defer.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

# each_resource WIRING NODE [OPTION...]
each_resource() {
	local wiring="$1" node="$2"

	shift 2
	plug "$wiring" switched "$@" && unbind && torture resources "$node" && bind && torture page
}

check "SPI" each_resource dogm163-spi /spi/display@0 reset
unplug
check "parallel" each_resource dogm081-4bit /display rw
unplug
check "I2C" each_resource dogs104-i2c /i2c/display@3c reset

supply_arrives() {
	local driver=/sys/bus/platform/drivers/reg-fixed-voltage

	unbind && echo regulator-switched >$driver/unbind || return
	echo "$DEVICE" >"/sys/bus/$BUS/drivers_probe"
	[ ! -e "$DOG" ] || fail "the display did not wait"
	echo regulator-switched >$driver/bind
	sleep 2
	torture page
}
check "it binds by itself once the supply is there" supply_arrives
unplug
check_for_leaks
