# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The demo on each module.
# rig: kernel=distro
# rig: packages=bash
# rig: wirings=dogm081-4bit dogm162-spi dogm163-spi dogm204-i2c dogs104-spi dogs164-i2c
# rig: options=rgb

# shellcheck source=tests/guest/testlib.sh
. /lib/testlib.sh

tour() {
	local printed

	bash /lib/demo.sh >/tmp/demo || return
	within_80_columns /tmp/demo
	printed=$(cat /tmp/demo)
	in_order "$printed" 3€ "backlight on (white)" "backlight on (yellow)" row0 "ea-dog term" \
		"backlight off" "backlight on (yellow)"
	lacks "$printed" "$(printf '\033')"
	lacks "$printed" ⓿
	shows hello
}
check "the tour runs to its end, in 80 columns and without escapes" tour
