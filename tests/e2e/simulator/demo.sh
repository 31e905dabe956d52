# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The demo on each module.
# rig: kernel=distro
# rig: packages=bash
# rig: wirings=dogm081-4bit dogm162-spi dogm163-spi dogm204-i2c dogs104-spi dogs164-i2c
# rig: options=rgb

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# The tour draws the glass as dots. This glass also logs each top row as text.
mkdir /tmp/logging
cat >/tmp/logging/glass <<'END'
#!/bin/sh
/bin/glass "$@" && /bin/glass -n | head -n 1 >>/tmp/top-rows
END
chmod +x /tmp/logging/glass

tour() {
	local printed

	PATH=/tmp/logging:$PATH bash /lib/demo.sh >/tmp/demo || return
	within_80_columns /tmp/demo
	printed=$(cat /tmp/demo)
	in_order "$printed" 3€ "backlight on (white)" "backlight on (yellow)" row0 \
		"show --for" "ea-dog term" "backlight off" "backlight on (yellow)"
	lacks "$printed" "$(printf '\033')"
	lacks "$printed" ⓿
	shows hello
}
check "the tour runs to its end, in 80 columns and without escapes" tour

notice_passes() {
	local after

	same "$(grep -c '^|Vol.* 60%' /tmp/top-rows)" 1
	after=$(grep -A 1 '^|Vol' /tmp/top-rows | tail -n 1 | tr -d '| ')
	[ -n "$after" ] || fail "the glass is blank after the notice"
	contains ThisrowiswiderthantheglassThisrowiswiderthantheglass "$after"
}
check "the notice is seen, and gives the scrolling row back" notice_passes
