# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Mutated input for each parser, on each controller.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SEED=0
for wiring in dogm163-spi dogm204-spi; do
	SEED=$((SEED + 1))
	plug $wiring backlight || exit
	for target in utf8 text pieces message settings glyphs; do
		if [ $target = message ] && ! has_linedisp; then
			skip "$wiring: message: this kernel has no linedisp"
		else
			check "$wiring: $target" torture fuzz $target 40
		fi
	done
	unplug
done
