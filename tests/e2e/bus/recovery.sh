# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# The glass heals itself after failed transfers, interference and a broken busy flag.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SEED=0
for wiring in $WIRINGS; do
	SEED=$((SEED + 1))
	# No reset line or switch: recovery must do without.
	case $wiring in
	dog??04-spi | dogs164-spi) options=sod ;;
	dogs*-i2c) options=400khz ;;
	*bit) options=rw ;;
	*) options= ;;
	esac
	# shellcheck disable=SC2086 # it may be empty
	plug "$wiring" seed=$SEED $options || exit

	# A parallel bus cannot tell that a transfer failed.
	if [ "$BUS" != platform ]; then
		claim "$wiring" retry "failed transfers are retried with back-off, and logged once"
		claim "$wiring" interrupt "a failure in the middle of an update is repaired"
		claim "$wiring" text "text reports the error, and the glass catches up"
		claim "$wiring" gone "a missing module costs almost nothing, and comes back"
		claim "$wiring" flapping "a flapping bus does not fill the log"
	fi
	claim "$wiring" refresh "refresh_ms repairs each upset within a period"
	claim "$wiring" healthy "refresh_ms leaves a healthy glass alone, in each layout"
	claim "$wiring" shortest "refresh_ms refuses to hog the bus"
	claim "$wiring" demand "\\e[LI repairs each upset"
	[ "$wiring" != dogm204-4bit ] || claim "$wiring" noisy-start "a noisy flag at start-up"
	if [ -n "$options" ]; then
		claim "$wiring" flag "a stuck, floating or noisy flag costs one wait and one warning"
	elif [ "$BUS" = i2c ]; then
		claim "$wiring" slow-flag "at 100 kHz, a floating flag does no harm"
	fi
	unplug
done
