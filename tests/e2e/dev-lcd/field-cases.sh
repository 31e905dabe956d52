# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# What went wrong for users of other drivers, and what /dev/lcd programs rely on, on every wiring.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

BLANK="{00 00 00 00 00 00 00 00}"

# The simulator holds RESET low until a driver takes the line, and judges the waits.
hello_after_reset() {
	lcd '\e[Lc\e[Lb\fHello World'
	fits "Hello World"
}

row_addresses() {
	case $wiring in
	dogm162-*) lcd '\fA\nB' && ddram 00 41 && ddram 40 42 ;;
	dogm163-*) lcd '\fA\nB\nC' && ddram 00 41 && ddram 10 42 && ddram 20 43 ;;
	esac
}

rotated_addresses() {
	put rotation 180
	lcd '\fHello\e[Lx6y0;World\nX'
	ddram 04 48 65 6c 6c 6f 20 57
	ddram 24 58
	put rotation 0
}

msb_first_framing() {
	contains "$(glass wire)" "spi f8 80 00"
	lcd '\fA'
	contains "$(glass wire)" " fa 80 20"
	lacks "$(dmesg)" "mode bits"
}

raw_degree() {
	lcd '\f21\337C'
	ddram 00 32 31 df 43
}

byte_by_byte() {
	local byte

	for byte in '\f' '\303' '\244' '\302' '\260' C; do
		lcd "$byte"
	done
	look
	case $GLASS in
	ä⓿C | ä❶C | ä❷C | ä❸C | ä❹C | ä❺C | ä❻C | ä❼C | ä⁰C | ä˚C | äﾟC) ;;
	*) fail "not ä, a degree sign and C: $GLASS" ;;
	esac
}

late_glyphs() {
	lcd '\f\000x'
	draws "${BLANK}x"
	lcd '\e[LG01f1f1f1f1f1f1f1f;\e[LG0010101;'
	draws "{01 01 01 1f 1f 1f 1f 1f}x"
}

frame() {
	local row=0 rows=

	while [ $((row += 1)) -lt "$ROWS" ]; do
		rows="$rows 0"
	done
	{
		printf '\e[H'
		# shellcheck disable=SC2086 # one word a row
		printf "%0${COLUMNS}d\n" "$1" $rows
	} >/dev/lcd
}

dashboard() {
	local count

	frame 0
	counted
	for count in 0 1 1 2; do
		frame $count
		usleep 125000
	done
	counted data=2 blanks=0
}

page() {
	local slot glyphs=

	for slot in 0 1 2 3 4 5 6 7; do
		glyphs="$glyphs\e[LG${slot}0${1}0${slot}000000000000;"
	done
	lcd "\e[LI\e[Lb\e[Lc${glyphs}page $1\006"
}

# The in-tree driver takes 144 ms for the clear alone.
pages() {
	page 1
	counted
	page 2
	counted
	reported first_ns
	between changed_ns "$VALUE" $((VALUE + 50000000))
	draws "page 2{02 06 00 00 00 00 00 00}"
}

separate_opens() {
	lcd '\fold text\e[Lx0y0;\e[Lknew'
	shows new
	lcd '\e[2J'
	lcd abc
	lcd '\e[H'
	lcd '\e[L+'
	lcd X
	shows Xbc
}

sysfs_beside_daemon() {
	local contrast

	read -r contrast <"$DOG/contrast"
	{
		holds rows "$ROWS"
		holds columns "$COLUMNS"
		put contrast $((contrast + 1))
		text sysfs
		printf '\e[H>' >&4
	} 4>/dev/lcd
	shows ">ysfs"
	state contrast=$((contrast + 1))
}

for wiring in $WIRINGS; do
	plug "$wiring" reset || exit
	step "$wiring: one fast write, after a reset" hello_after_reset
	case $wiring in
	dogm162-* | dogm163-*) step "$wiring: row addresses" row_addresses ;;
	dogm204-spi | dogs*-spi) step "$wiring: framing on an MSB-first host" msb_first_framing ;;
	esac
	case $wiring in
	dogs164-*) step "$wiring: addresses at 180 degrees" rotated_addresses ;;
	dogm081-* | dogm16*) step "$wiring: a raw degree sign" raw_degree ;;
	esac
	step "$wiring: UTF-8, one byte a write" byte_by_byte
	step "$wiring: glyphs used before they are defined, and defined in part" late_glyphs
	step "$wiring: a dashboard sends only its changes" dashboard
	step "$wiring: pages that reinitialise and redefine every glyph" pages
	step "$wiring: each escape in an open of its own" separate_opens
	check "$wiring: sysfs while a daemon holds /dev/lcd" sysfs_beside_daemon
	unplug
done
