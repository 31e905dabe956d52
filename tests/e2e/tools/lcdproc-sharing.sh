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
	in_encoding hd44780 "Caf{02 04 0e 11 1f 10 0e 00} ü"
}
check "text, bars and icons show in every encoding" serving -- every_encoding

# is_drawn CHARACTER CELL: the cell is a glyph, with dots that no other character in DRAWN has.
is_drawn() {
	local mark dots slot=0

	for mark in ⓿ ❶ ❷ ❸ ❹ ❺ ❻ ❼; do
		[ "$mark" != "$2" ] || break
		slot=$((slot + 1))
	done
	[ $slot -lt 8 ] || fail "$1 shows as '$2'" || return
	dots=$(glass -n -d "$PANEL" glyph $slot)
	case $DRAWN in
	*"$dots"*) fail "$1 is blank, or has another character's dots: $dots" ;;
	esac
	DRAWN=$DRAWN$NL$dots
}

# keeps_characters CODE...: each of these Latin-1 characters comes from the ROM, or is drawn.
keeps_characters() {
	local code low sent='' wanted='' character

	for code; do
		low=$((code / 8 % 8))$((code % 8))
		# LCDd needs a backslash before a brace or a backslash.
		case $code in 92 | 123 | 125) sent="$sent\\134" ;; esac
		sent="$sent\\$((code / 64))$low "
		if [ "$code" -lt 128 ]; then
			wanted="$wanted\\$((code / 64))$low "
		else
			wanted="$wanted\\30$((code / 64))\\2$low "
		fi
	done
	# shellcheck disable=SC2059 # the formats hold the octal escapes
	sent=$(printf "$sent") wanted=$(printf "$wanted")
	screen "string 1 1 {$sent}"
	look
	set -f
	# The simulator calls the ROM's macron an overline.
	# shellcheck disable=SC2086,SC3060 # one word for each cell; busybox has the expansion
	set -- ${GLASS//‾/¯}
	for character in $wanted; do
		[ "$1" = "$character" ] || is_drawn "$character" "$1"
		[ $# = 0 ] || shift
	done
	set +f
}

all_of_latin1() {
	local codes

	put encoding "$1"
	DRAWN="00 00 00 00 00 00 00 00"
	{ seq 33 126; seq 161 172; seq 174 255; } | xargs -n 8 >/tmp/codes
	while read -r codes; do
		# shellcheck disable=SC2086 # one word for each code
		keeps_characters $codes
	done </tmp/codes
	screen "string 1 1 {$(printf 'no\240break soft\255')}"
	shows "no break soft-"
}
for encoding in hd44780 raw latin1; do
	check "all of Latin-1 shows in $encoding" serving -- all_of_latin1 $encoding
done

ninth_letter() {
	put encoding hd44780
	screen "string 1 1 {$(printf '\304\326\334\340\350\351\352\347\304 \371\374')}"
	look
	contains "$GLASS" " uü"
	for letter in A O U a e c; do lacks "$GLASS" $letter; done
}
check "only the ninth drawn letter loses its accent" serving -- ninth_letter

other_rom() {
	put encoding latin1
	screen "string 1 1 {$(printf '\300\302\303\313\314\316\317\322\325\331')}"
	shows ÀÂÃËÌÎÏÒÕÙ
}
if [ -e "$DOG/rom" ]; then
	check "in latin1 the driver can still switch to a better ROM" serving -- other_rom
fi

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
