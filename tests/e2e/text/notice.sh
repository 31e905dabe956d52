# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Notices, and the status of a display.
# rig: kernel=pi debug
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

notice() {
	# shellcheck disable=SC2059 # it is a format
	printf "$1" >"$DOG/notice" || fail "the notice was refused"
}

# reads FILE ROW...
reads() {
	local file="$1" IFS="$NL"

	shift
	same "$file: $(sed 's/ *$//' "$DOG/$file")" "$file: $*"
}

plug dogm204-i2c backlight || exit

five_seconds() {
	holds notice_ms 5000
	reads notice
	text 'one\ntwo\nthree'
	notice 'Volume 60%%\n'
	shows "Volume 60%"
	reads notice "Volume 60%"
	reads text one two three
	reads row1 two
	usleep 4500000
	shows "Volume 60%"
	usleep 600000
	shows one two three
	reads notice
}
check "a notice covers the glass for five seconds" five_seconds

own_time() {
	put notice_ms 2000
	notice first
	sleep 1
	notice second
	put notice_ms 100
	usleep 1800000
	shows second
	usleep 300000
	shows one two three
}
check "a new notice has its whole time, whatever notice_ms becomes" own_time

until_ended() {
	put notice_ms 0
	notice stays
	wakes_nothing
	shows stays
	counted
	put notice ''
	reads notice
	shows one two three
	counted blanks=0
	put notice ''
	shows one two three
	wakes_nothing
}
check "at 0 it stays until a newline ends it, and wakes nothing" until_ended

others_carry_on() {
	notice 'ALARM\n2\n3\n4'
	lcd '\f\e[LG0011f;\e[LIbeneath\000\e[LC\e[Lb\e[LL\e[Ld\e[LF'
	shows ALARM 2 3 4
	state cursor=0 blink=0 layout=normal backlight=1
	holds status hidden
	lcd '\e[Lf\e[LD\e[LR'
	put row2 "a row"
	shows ALARM 2 3 4
	put notice ''
	draws "beneath{01 1f 00 00 00 00 00 00}" '' "a row"
	state cursor=1 cursor_row=0 cursor_column=8 backlight=0
	lcd '\e[Lc\e[L+'
}
check "no escape shifts, cuts or hides it, and what they did shows afterwards" others_carry_on

scrolls() {
	put scroll_step_ms 1000
	text 'The title of this song is long'
	notice 'Café ő\n0123456789abcdefghijklm'
	usleep 5500000
	shows "Café ❶" 23456789abcdefghijkl
	notice still
	wakes_nothing
	put scroll_step_ms 1000
	usleep 4500000
	put notice ''
	shows "he title of this son"
}
check "it scrolls and has drawn glyphs, and a row scrolls on beneath it unseen" scrolls

in_pieces() {
	local piece

	text under
	notice '\nPump ON\n48 C\n'
	counted
	exec 3>"$DOG/notice"
	for piece in '\n' Pump ' ON\n' '48 C' '\n'; do
		# shellcheck disable=SC2059 # it is a format
		printf "$piece" >&3
	done
	shows '' "Pump ON" "48 C"
	counted blanks=0
	usleep 300000
	echo again >&3
	shows again
	echo >&3
	shows under
	exec 3>&-
}
check "it may come in pieces, and a file that is held open replaces and ends it" in_pieces

refusals() {
	local bad

	notice kept
	take_log
	for bad in '1\n2\n3\n4\n5' '\377\376x\000' "$(printf '%0257d' 0)"; do
		# shellcheck disable=SC2059 # it is a format
		printf "$bad" >input
		contains "$(cat input 2>&1 >"$DOG/notice")" "Invalid argument"
	done
	take_log
	contains "$LOG" "notice refused: it has more rows"
	for bad in -1 2s 1.5 4294967296; do
		refuses notice_ms $bad
		refuses backlight_ms $bad
	done
	shows kept
}
check "bad text and bad times are refused, and change nothing" refusals

layouts() {
	notice '1\n2\n3\n4'
	put layout tall
	shows 1 2
	state layout=tall
	put layout normal
	shows 1 2 3 4
}
check "it follows the layout that sysfs sets" layouts

disabled() {
	put notice_ms 3000
	notice shown
	put enabled 0
	state lit=0 backlight=0
	put enabled 1
	shows shown
	put enabled 0
	notice unseen
	state lit=0 backlight=0
	sleep 3
	reads notice
	put enabled 1
	shows under
}
check "enabled at 0 wins over it, and its time runs on" disabled

slow_start() {
	put enabled 0
	put notice_ms 10000
	notice woken
	put enabled 1
	sleep_and_wake
	shows woken
	state backlight=1
	sleep 10
	shows under
}
check "it survives a suspend, and still ends" slow_start

bus_error() {
	put backlight 0
	put notice_ms 1500
	holds status ok
	glass upset gone
	! echo lost 2>/dev/null >"$DOG/notice" || fail "the write did not fail"
	holds status failing
	contains "$(glass -n state)" "backlight=1"
	usleep 1550000
	contains "$(glass -n state)" "backlight=0"
	glass upset back
	sleep 2
	holds status ok
	shows under
}
check "it ends on time while the bus fails, and so does its light" bus_error
check "poll() wakes once for each change of status" torture calls polled

over_linedisp() {
	local message

	message=$(echo "$DOG"/device/linedisp.*/message)
	text under
	echo bottom >"$message"
	notice top
	shows top
	reads text under '' '' bottom
	sleep 2
	shows under '' '' bottom
	echo >"$message"
}
if [ -e /modules/line-display.ko ]; then
	check "it covers linedisp's row too" over_linedisp
fi

unbound() {
	put backlight 1
	put backlight_ms 1000
	notice "in view"
	unbind
	shows "LCD driver unloaded."
	counted
	sleep 3
	counted bytes=0
	bind
	shows
	reads notice
	holds notice_ms 5000
	holds backlight_ms 0
	sleep 2
	state backlight=1
}
check "no notice and no timeout outlives an unbind" unbound

timed_out() {
	put backlight_ms 100
	sleep 1
	unbind && bind
	holds backlight 0
}
check "a light that has timed out stays out over a rebind" timed_out
