# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# at_shutdown=off: dark, and powered down in order.
# rig: wirings=dogm162-spi dogm204-i2c
# rig: options=backlight
# rig: kernel=pi
# rig: quick=yes
# rig: console=shut down, module 0: dark=(power-down|display-off) backlight=0 .*first fault: none

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

dmesg -n 7
text on
put backlight 1
put at_shutdown off
poweroff -f
