# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The message at shutdown wins over a notice, the light's timeout and \e[Ld. With at_shutdown at
# keep there is no message, and the notice stays. The wiring picks the case.
# rig: wirings=dogm162-spi dogm204-i2c dogm163-spi
# rig: options=backlight
# rig: kernel=pi
# rig: quick=yes
# rig: console=wanted (\|[^\r\n]*)[\r\n].*shut down, module 0: dark=no backlight=1 \1.*first fault: none

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

dmesg -n 7
put notice_ms 0
put notice ALARM
put backlight_ms 1
lcd '\e[Ld'

# shellcheck disable=SC2153 # from the rig
case $WIRING in
dogm162-spi)
	printf 'wanted |%-16s|%-16s|\n' "Power off." '' >&2
	;;
dogm204-i2c)
	put at_shutdown keep
	printf 'wanted |%-20s|%-20s|\n' ALARM '' >&2
	;;
dogm163-spi)
	# A notice that has only just been ended must not be what is kept.
	printf 'wanted |%-16s|%-16s|\n' Bye '' >&2
	lcd '\fBye\e[LD'
	put backlight_ms 0
	put backlight 1
	put at_shutdown keep
	put notice ''
	;;
esac
poweroff -f
