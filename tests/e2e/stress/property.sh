# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: builds=full own-parser
# rig: quick=yes
# Random writes and upsets leave the glass as the reference model predicts, on every wiring.
# sanitized.sh and the soak do the same under the sanitizers.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SEED=0 drawn=

follows_the_model() {
	plug "$@" && torture property 48 480 8 1
}

for wiring in $WIRINGS; do
	SEED=$((SEED + 1))
	vary "$wiring" $SEED
	# shellcheck disable=SC2086 # one word an option
	check "$wiring $OPTIONS" follows_the_model "$wiring" $OPTIONS
	unplug
	drawn="$drawn $OPTIONS "
done

drew_all() {
	local option

	for option in fast turbo early posted unpinned spi-gpio i2c-gpio; do
		contains "$drawn" " $option "
	done
}
check "these seeds draw the quick controller and every real host" drew_all
