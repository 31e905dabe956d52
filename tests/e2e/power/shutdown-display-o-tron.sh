# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# at_shutdown=off on a Display-o-Tron, under an SPI host that unbinds the display as it goes.
# rig: kernel=pi
# rig: wirings=dogm163-spi
# rig: options=dothat unpinned
# rig: console=shut down, light 0: red=0 green=0 blue=0 .*first fault: none

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

dmesg -n 7
lit 255 255 255 || exit
put at_shutdown off
poweroff -f
