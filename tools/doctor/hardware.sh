# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Doctor's last words when it has found nothing: what it cannot see, and what to try first.
# shellcheck disable=SC2154 # main.sh sets the variables

advise_on_reset() {
	local display setting="reset-gpios in the devicetree"

	! boots_by_config_txt || setting="the overlay's parameter pin_reset"
	echo "  1. RESET must be high. Tie it to VDD, or name its GPIO with"
	echo "     $setting. A GPIO that is wired but not named"
	echo "     can hold the module in reset, as on a Display-o-Tron Breakout."
	for display in "$class"/dog*; do
		if [ -e "$display/device/of_node/reset-gpios" ]; then
			echo "     ${display##*/} names a GPIO: check that it is the one that is wired."
		elif [ -d "$display/device/of_node" ]; then
			echo "     ${display##*/} names none."
		fi
	done
}

advise_on_supply() {
	local setting="vdd-supply"

	! boots_by_config_txt || setting="the parameter 5v"
	echo "  2. Measure the supply voltage at the module's VDD pin. A DOGM081, DOGM162 or"
	echo "     DOGM163 takes 3.3 V or 5 V, and $setting must say which. At 3.3 V it"
	echo "     needs its two capacitors. The other modules take only 3.3 V."
}

advise_on_hardware() {
	local command=ea-dog

	[ "$(displays | wc -l)" -le 1 ] || command="ea-dog -d N"
	cat <<-END
		No link is missing that doctor can see. It cannot see the glass, the wires or
		the supply. On SPI and on a parallel bus, all this passes with no module at all.
		On I2C, a module that was unplugged is noticed only at the next write.
		If the glass stays blank, try these in order:
	END
	advise_on_reset
	advise_on_supply
	if [ -n "$(displays)" ]; then
		echo "  3. Raise the contrast for a moment:"
		echo "       $command show hello && $command set contrast 63"
		echo "  4. Run '$command bringup', which tries each feature and prints a report."
	else
		echo "  3. Try another contrast, with display-visions,contrast in the devicetree."
	fi
	echo "troubleshooting.md goes on from there."
}
