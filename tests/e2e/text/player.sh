# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# A scrolling row that is rewritten at random moves as the reference model says.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SEED=1
for wiring in dogm081-spi dogm163-spi dogm204-i2c; do
	check "$wiring, seed $SEED" plugged $wiring torture scroll 600
	SEED=$((SEED + 1))
done
