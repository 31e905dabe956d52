# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# pin_bl with backlight-active-low.
# rig: kernel=pi
# rig: wirings=dogm162-spi
# rig: options=backlight active-low
# rig: parameters=backlight-active-low pin_bl=18

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

switches() {
	put backlight 1
	state backlight=1
	put backlight 0
	state backlight=0
}
check "the light is on when its pin is low" switches
