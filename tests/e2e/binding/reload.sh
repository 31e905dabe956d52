# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A device file outside devtmpfs, as a container has, is opened while the driver comes and goes.
# rig: cpus=1 2

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

RELOADS=150

plug dogm162-spi && rmmod ea-dog-i2c ea-dog-gpio || exit
# Each open that finds no driver would start a process to look for one.
echo >/proc/sys/kernel/modprobe

reloads() {
	local opener

	mknod /tmp/lcd c 10 156 && echo first >/tmp/lcd || return
	torture scribble container &
	opener=$!
	torture reload $RELOADS || fail "a reload failed"
	: >/tmp/stop
	wait $opener || fail "the opener failed"
	printf '\fStill here' >/tmp/lcd && soon_shows "Still here"
}
check "$RELOADS reloads" reloads
