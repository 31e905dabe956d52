# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# LCDproc's part of recipes.md, which tests/rig/suites/lcdproc.py puts into /recipe, /client and
# /drop-in.

# shellcheck source=tests/guest/lib/lcdproclib.sh
. /lib/lcdproclib.sh

BUS=i2c
DEVICE=$(basename "$(readlink -f "$DOG/device")")

# comes TEXT: as LCDd goes through its screens.
comes() {
	for _ in $(seq 40); do
		look
		case $GLASS in *"$1"*) return 0 ;; esac
		sleep 1
	done
	fail "no '$1' in: $GLASS$NL$(journalctl -u lcdproc)"
}

recipe() {
	# By its path, sudo's command is Debian's and not busybox's.
	printf '#!/bin/sh\nexec /usr/bin/env "$@"\n' >/bin/sudo
	chmod +x /bin/sudo
	sh -e /recipe >/tmp/said 2>&1 || fail "$(cat /tmp/said)"
	comes "Totl"
	same "$(stat -c %U "/proc/$(pidof LCDd)")" nobody
}
check "the commands bring up the client's screens" recipe

# The package's own script would have made the name "nc", and busybox's shell would prefer its own.
own_client() {
	sed 's|\<nc |/bin/nc.openbsd |' /client | sh >/tmp/replies &
	sleep 2
	for _ in 1 2 3 4 5 6 7; do
		look
		contains "$GLASS" "Door open"
		sleep 1
	done
	wait $! || fail "the client failed"
	lacks "$(cat /tmp/replies)" huh
	comes Totl
}
check "a script's screen stays while it is connected" own_client

in_video() {
	mkdir -p /etc/systemd/system/lcdproc.service.d
	cp /drop-in /etc/systemd/system/lcdproc.service.d/override.conf
	systemctl daemon-reload
	systemctl restart lcdproc
	comes "Clients: 0"
	unbind
	sleep 1
	bind
	comes "Clients: 0"
}
check "with the group, LCDd carries on after a rebind" in_video
