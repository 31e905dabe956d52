# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A device file outside devtmpfs, as a container has, is opened while the driver comes and goes.
# rig: cpus=1 2

# shellcheck source=tests/guest/torturelib.sh
. /lib/torturelib.sh

RELOADS=150

plug dogm204-i2c && rmmod ea-dog-spi ea-dog-gpio || exit

# The driver cannot be unloaded at a moment when the file is open.
unload() {
	local tries=0

	rmmod ea-dog-i2c || return
	until rmmod ea-dog 2>/dev/null; do
		[ $((tries += 1)) -lt 200 ] || fail "ea-dog stays loaded" || return
		usleep 300
	done
}

reloads() {
	local opener round=0

	mknod /tmp/lcd c 10 156 && echo first >/tmp/lcd || return
	torture scribble container &
	opener=$!
	while [ $((round += 1)) -le $RELOADS ]; do
		unload && load ea-dog ea-dog-i2c || break
	done
	: >/tmp/stop
	wait $opener || fail "the opener failed"
	same "$round" $((RELOADS + 1))
	printf '\fStill here' >/tmp/lcd && shows "Still here"
}
check "$RELOADS reloads" reloads
