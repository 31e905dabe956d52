# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Rows that scroll, on a kernel without linedisp.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

ROW=abcdéfghijkl

plug dogs104-spi || exit

# Each look waits about 50 ms, so these fall inside the first, fourth, fifth and sixth step.
default_pace() {
	text "$ROW\nstill"
	shows abcdéfghij still
	usleep 1350000
	shows abcdéfghij still
	usleep 300000
	shows bcdéfghijk still
	usleep 350000
	shows cdéfghijkl still
}
check "a wide row rests for four steps, and then moves one cell every 400 ms" default_pace

put scroll_step_ms 10000

wraps() {
	text "0123456789\n0123456789A\n$ROW"
	sleep 125
	shows 0123456789 "9A   01234" "jkl   abcd"
	sleep 60
	shows 0123456789 0123456789 abcdéfghij
	sleep 30
	shows 0123456789 123456789A abcdéfghij
}
check "each row wraps on its own, after three spaces" wraps

keeps_place() {
	text x
	text "$ROW\n$ROW"
	sleep 55
	text "$ROW\nA$ROW"
	shows cdéfghijkl Aabcdéfghi
}
check "the same text keeps its place, and new text starts over" keeps_place

# A player rewrites the row each second.
plays() {
	local second=0

	text x
	put scroll_step_ms 1000
	usleep 500000
	while [ $((second += 1)) -le 12 ]; do
		put row0 "Queen - Bohemian Rhapsody 0:$second"
		sleep 1
	done
	usleep 300000
	shows "ohemian Rh"
	put row0 "Queen - Bohemian Rhapsody ▶ 0:13"
	shows "ohemian Rh"
	put row0 "Queen - Somebody to Love 0:14"
	shows "Queen - So"
	put scroll_step_ms 10000
}
check "a title scrolls on as its time changes, and a new one starts again" plays

reads_back() {
	text x
	text "$ROW"
	sleep 45
	holds text bcdéfghijk
}
check "reading gives the part in view" reads_back

combines() {
	text x
	put layout tall
	put rotation 180
	text "top\n$ROW"
	sleep 55
	shows top cdéfghijkl
	state layout=tall view=top
	put layout normal
	put rotation 0
}
check "a tall row scrolls upside down" combines

stops() {
	# charlcd clears the screen when it is first opened.
	lcd '\f'
	text "$ROW\n$ROW"
	lcd '\e[HX'
	sleep 45
	shows Xbcdéfghij bcdéfghijk
}
check "/dev/lcd stops the row that it writes into" stops

# passes STILL SCROLLING ROM: one whole round, in which only the second row changes.
passes() {
	local still='' count=0

	text x
	text "$1\n$2"
	PASSED=
	while [ $((count += 1)) -le 9 ]; do
		look
		same "${GLASS%%"$NL"*}" "${still:=${GLASS%%"$NL"*}}"
		state rom="$3"
		PASSED=$PASSED${GLASS#*"$NL"}/
		sleep 40
	done
}

keeps_rom_and_script() {
	passes 'Café @5' 'Now playing: アイ, and more' c
	contains "$PASSED" ｱｲ
	passes 'Привет' 'Да, ещё жёлтый шмель жужжит' b
	in_order "$PASSED" "ДА, ЕЩË" ШМЕЛЬ
	lacks "$PASSED" e
	passes 'ア' 'a raw code comes by: \200 here' a
	contains "$PASSED" ⁰
}
check "a row keeps one ROM and script as it scrolls" keeps_rom_and_script

leaves_slots() {
	passes 'ąćęłńśźż' 'plain at first, then ő and ű' b
	holds text ąćęłńśźż
	passes '▁▂▃▄▅▆▇ő' 'plain at first, then \001 too' a
	holds text ▁▂▃▄▅▆▇o
}
check "a row that scrolls takes no slot from one that stands still" leaves_slots

cut_off() {
	put scroll_step_ms 0
	text "$ROW"
	counted
	sleep 30
	counted bytes=0
	shows abcdéfghij
}
check "a step of 0 cuts the row off" cut_off
