# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# On a host that makes a freed line an input, the farewell stays in view after an unbind.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

farewell_stays() {
	lcd '\fone'
	unbind
	fits "LCD driver unloaded."
	bind
	lcd new
	shows new
}

goes_dark_in_order() {
	state lit=1
	unbind
	state powered=0
}

for wiring in $WIRINGS; do
	check "$wiring: the farewell stays" plugged "$wiring reset backlight unpinned" farewell_stays
done
for wiring in dogm162-8bit dogs164-spi; do
	check "$wiring: a switched supply goes off in order" \
		plugged "$wiring reset switched unpinned" goes_dark_in_order
done
