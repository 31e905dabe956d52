# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# backlight_ms, a notice and the flash of /dev/lcd agree on the light, whatever drives it.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# lit_for MS: from now, within the time that the looks take.
lit_for() {
	usleep $((($1 - 300) * 1000))
	state backlight=1
	usleep 400000
	state backlight=0
	holds backlight 0
}

times_out() {
	holds backlight_ms 0
	put backlight 1
	sleep 5
	put backlight_ms 2000
	lit_for 2000
	put backlight 1
	sleep 1
	put backlight 1
	lit_for 2000
	lcd '\e[L+'
	sleep 1
	text "no new time"
	lit_for 1000
	lcd '\e[L+'
	lit_for 2000
	wakes_nothing
}

new_timeout() {
	put backlight_ms 0
	state backlight=0
	put backlight_ms 1000
	put backlight 1
	put backlight_ms 0
	sleep 3
	state backlight=1
}

flashes() {
	put backlight_ms 1000
	lcd '\e[L-\e[L*'
	lit_for 1000
	put backlight_ms 9000
	lcd '\e[L*'
	lit_for 4000
	put backlight 1
	sleep 2
	lcd '\e[L*'
	lit_for 9000
}

notices() {
	put notice_ms 3000
	put notice "in the dark"
	holds backlight 0
	lit_for 3000

	put backlight_ms 1000
	put backlight 1
	put notice "outlasts the timeout"
	lit_for 3000

	put backlight_ms 0
	put notice "outlasted by a flash"
	lcd '\e[L-\e[L*'
	lit_for 4000

	put backlight 1
	put notice "put out beneath"
	put backlight 0
	lit_for 3000

	put notice "lit beneath"
	put backlight 1
	sleep 4
	state backlight=1
}

for light in backlight backlight-pwm colors; do
	plug dogm162-spi $light || exit
	check "$light: it goes out after it was last switched on" times_out
	check "$light: a new timeout lights nothing, and 0 takes it away" new_timeout
	check "$light: a flash is cut by the timeout, and does not cut it" flashes
	check "$light: a notice is lit, and leaves the light as it would have been" notices
	unplug
done
