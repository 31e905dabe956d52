# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# rig: shift=3
# On a slow CPU, the cost of a call can hide that an SPI transfer ended too soon.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

for wiring in dogm204-spi dogs164-spi; do
	check "$wiring: turbo from the start" plugged "$wiring turbo" torture recovery steady
	check "$wiring: the core clock rises and falls" \
		plugged "$wiring turbo" torture recovery core-clock
done
