# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# charlcd's last words are on the glass once every device is shut down. The wiring picks the way.
# rig: wirings=dogm162-spi dogm204-i2c dogm163-4bit
# rig: options=backlight
# rig: kernel=pi
# rig: quick=yes
# rig: console=wanted (\|[^\r\n]*)[\r\n].*shut down, module 0: dark=no backlight=1 \1.*first fault: none

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# leave COMMAND ROW...
leave() {
	local command="$1" columns

	shift
	read -r columns <"$DOG/columns"
	printf "wanted |%s\n" "$(printf "%-${columns}s|" "$@")" >&2
	dmesg -n 7
	# Past the power-on waits, which the shutdown would otherwise sit out
	glass >/dev/null
	# Still on its way to the glass when the shutdown begins
	lcd '\fsome text\nto be replaced\e[L-'
	"$command" -f
}

# shellcheck disable=SC2153 # from the rig
case $WIRING in
dogm162-spi) leave reboot Reloading System... ;;
dogm204-i2c) leave poweroff "Power off." '' '' '' ;;
dogm163-4bit) leave halt "System Halted." '' '' ;;
esac
