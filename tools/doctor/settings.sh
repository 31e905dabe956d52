# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The settings with which a sound display shows nothing, or not what was written.
# shellcheck disable=SC2154 # the class is from access.sh

# setting_problem DISPLAY NAME VALUE EFFECT CURE: if the setting has that value.
setting_problem() {
	[ "$(cat "$1/$2" 2>/dev/null)" = "$3" ] || return 0
	echo "${1##*/} has $2 $3, so $4. Change it with:"
	echo "  ea-dog -d ${1##*/dog} set $2 $5"
}

check_settings() {
	local display

	for display in "$class"/dog*; do
		require settings "$(setting_problem "$display" enabled 0 "it is switched off" on)"
		require settings "$(setting_problem "$display" contrast 0 \
			"its text is too faint to see" 40)"
		warn settings "$(setting_problem "$display" backlight 0 \
			"a blue or black module cannot be read" on)"
		warn settings "$(setting_problem "$display" encoding raw \
			"UTF-8 beyond ASCII is garbled" utf8)"
	done
	ok settings "each display is switched on, and has contrast"
}
