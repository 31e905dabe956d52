# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Check each display's status, and the settings that keep a working display from showing its text.
# shellcheck disable=SC2154 # main.sh sets the variables

failing_problem() {
	local device log

	device=$(readlink "$1/device")
	log=$(kernel_messages "${device##*/}")
	echo "${1##*/} has the status failing: its transfers on the bus return errors."
	[ -z "$log" ] || printf '%s\n' "The kernel's log has:" "$log"
	echo "Check that the module is plugged in and has its supply, and that RESET is high."
	echo "The driver keeps trying, and shows the text as soon as a transfer succeeds."
}

hidden_problem() {
	printf '%s\n' \
		"${1##*/} has the status hidden: a program has sent the escape \\e[Ld, which blanks" \
		"the glass for every writer. Stop that program if it still runs, and undo it with:" \
		"  printf '\\033[LD' > $(node_of "$1")"
}

# After an upgrade, the kernel module from before may stay loaded until the next boot.
no_status_problem() {
	echo "${1##*/} has no file \"status\", so a failing bus or a hidden screen would go"
	echo "unnoticed here. The driver in use is older than this command: if you have"
	echo "installed a newer one, reboot."
}

check_status() {
	local display status

	for display in "$class"/dog*; do
		[ -d "$display" ] || continue
		status=$(value_of "$display/status")
		case $status in
		ok) ok status "${display##*/} reports no failing transfer" ;;
		failing) require status "$(failing_problem "$display")" ;;
		hidden) require status "$(hidden_problem "$display")" ;;
		*)
			if [ -e "$display/status" ]; then
				warn status "$display/status reads '$status', which this command does not know."
			else
				warn status "$(no_status_problem "$display")"
			fi
			;;
		esac
	done
}

# setting_problem DISPLAY NAME VALUE EFFECT CURE: it is a problem if the setting has that value.
setting_problem() {
	[ "$(value_of "$1/$2")" = "$3" ] || return 0
	echo "${1##*/} has $2 $3, so $4. Change it with:"
	echo "  ea-dog -d ${1##*/dog} set $2 $5"
}

# A light that backlight_ms has put out is as its user wants it.
backlight_problem() {
	case $(value_of "$1/backlight_ms") in
	"" | 0) setting_problem "$1" backlight 0 "a blue or black module cannot be read" on ;;
	esac
}

notice_problem() {
	grep -qs . "$1/notice" || return 0
	echo "${1##*/} shows a notice, which covers what other programs write. End it with:"
	echo "  ea-dog -d ${1##*/dog} clear --notice"
}

check_settings() {
	local display contrast

	for display in "$class"/dog*; do
		require settings "$(setting_problem "$display" enabled 0 "it is switched off" on)"
		require settings "$(setting_problem "$display" contrast 0 \
			"its text is as faint as it can be" 40)"
		warn settings "$(backlight_problem "$display")"
		warn settings "$(notice_problem "$display")"
		warn settings "$(setting_problem "$display" encoding raw \
			"UTF-8 beyond ASCII is garbled" utf8)"
		contrast=$(value_of "$display/contrast")
		[ -z "$contrast" ] || ok settings "${display##*/} has contrast $contrast of 63"
	done
}
