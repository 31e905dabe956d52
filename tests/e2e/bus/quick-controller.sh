# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# The quickest controller keeps its busy flag, and a broken flag is still told from it.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

for wiring in $WIRINGS; do
	case $wiring in
	*bit) flag=rw ;;
	*-i2c) flag=400khz ;;
	dogm204-spi | dogs*-spi) flag=sod ;;
	*) flag= ;;
	esac
	# shellcheck disable=SC2086 # it may be empty
	plug "$wiring" $flag fast || exit
	claim "$wiring $flag" steady "the glass is right, with no warning, and a flag stays in use"
	case $wiring in
	dogm162-4bit | dogm204-8bit | dogm204-spi | dogs164-i2c)
		claim "$wiring $flag" flag "a stuck, floating or noisy flag is caught"
		;;
	dogm163-8bit) claim "$wiring $flag" quicker "a page is quicker than timed waits" ;;
	esac
	unplug
done

for wires in dogs104-i2c "dogs104-i2c 400khz i2c-gpio" "dogs104-spi sod spi-gpio" \
	"dogm081-4bit rw posted"; do
	check "$wires: the flag stays in use" plugged "$wires fast" torture recovery steady
done
