# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The plug-in beside other writers: it leaves their encoding and their glyphs alone.
# rig: kernel=distro
# rig: packages=lcdproc
# rig: wirings=dogm163-spi dogm204-i2c

# shellcheck source=tests/guest/lib/lcdproclib.sh
. /lib/lcdproclib.sh

THEIRS=150a150a150a150a

# The scroller keeps LCDd writing. Its screens blank row 1, so a reading can also be empty.
other_writer() {
	local row right=0

	screen "scroller 1 1 16 1 m 1 {ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789}"
	mkfifo /tmp/silence
	for _ in $(seq 600); do
		lcd '\033[Lx0y1;\337C'
		read -r row <"$DOG/row1"
		case $row in
		°C) right=$((right + 1)) ;;
		"") ;;
		*) fail "the HD44780's degree sign was read as: $row" || return ;;
		esac
		# This sleeps without starting a process.
		# shellcheck disable=SC3045 # busybox has -t
		read -r -t 0.002 _ <>/tmp/silence
	done
	[ $right -gt 500 ] || fail "only $right writes were seen"
}
put encoding hd44780
check "a program for the HD44780 is read right while LCDd writes" serving -- other_writer

# in_encoding ENCODING FIRST_ROW: how the display shows a row of accents in that encoding.
in_encoding() {
	put encoding "$1"
	screen "string 1 1 {$(printf 'Caf\351 \374 21\260')}" "hbar 1 2 7" "vbar 3 2 3" \
		"icon 4 2 CHECKBOX_ON" "icon 5 2 ARROW_UP" "icon 6 2 HEART_FILLED"
	sees "$2 21°" █▎▃☒↑♥
	holds encoding "$1"
}

every_encoding() {
	in_encoding utf8 "Café ü"
	in_encoding latin1 "Café ü"
	in_encoding raw "Café ü"
	in_encoding hd44780 "Cafe ü"
}
check "text, bars and icons show in every encoding" serving -- every_encoding

crowded() {
	put encoding hd44780
	screen "vbar 1 1 1" "vbar 2 1 2" "vbar 3 1 3" "vbar 4 1 4" "vbar 5 1 5" "vbar 6 1 6" \
		"vbar 7 1 7" "hbar 8 1 2" "icon 1 2 CHECKBOX_ON" "string 2 2 {$(printf '\343')}"
	sees ▁▂▃▄▅▆▇▎ Ya
}
check "with all eight glyphs in use, icons and letters give way" serving -- crowded

their_glyphs() {
	local glyph

	put encoding utf8
	for glyph in 0 1 2 3 4 5 6 7; do put glyph$glyph 0000000000000000; done
	for glyph in 0 1 4 7; do put glyph$glyph $THEIRS; done
	screen "num 1 7" "icon 5 1 CHECKBOX_ON" "icon 6 1 CHECKBOX_GRAY"
	sketch
	contains "$GLASS" "▀▀▍ ☒⊡"
	screen "icon 1 1 PAUSE" "icon 3 1 HEART_OPEN" "num 5 10"
	sketch
	contains "$GLASS" ┃┃♡
	for glyph in 0 1 4 7; do holds glyph$glyph $THEIRS; done
}
check "another program's glyphs stay while others are free" serving -- their_glyphs
