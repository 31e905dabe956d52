# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# The driver on the Pi's real hosts, on each wiring that has them.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

# steady WIRING OPTION...
steady() {
	check "$*: the glass is right, and no byte is lost" plugged "$*" torture recovery steady
}

SEED=0
for wiring in $WIRINGS; do
	SEED=$((SEED + 1))
	case $wiring in
	dogm204-spi | dogs164-spi) flag=sod ;;
	dogs*-i2c) flag=400khz ;;
	dogm081-4bit | dogm162-8bit | dogm163-4bit | dogm204-8bit) flag=rw ;;
	*) flag= ;;
	esac
	# shellcheck disable=SC2086 # it may be empty
	case $wiring in
	*-spi)
		steady "$wiring" $flag turbo
		steady "$wiring" $flag early posted reset
		steady "$wiring" $flag spi-gpio
		;;
	*-i2c)
		steady "$wiring" $flag i2c-gpio
		steady "$wiring" $flag posted reset
		;;
	*)
		steady "$wiring" $flag posted
		;;
	esac
done
steady dogm162-spi 5v early
steady dogm081-8bit 5v posted

for wires in dogm162-spi "dogs164-spi sod"; do
	check "$wires: the core clock rises and falls" \
		plugged "$wires turbo" torture recovery core-clock
done
