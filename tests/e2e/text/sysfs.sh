# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The settings: their files, defaults, and good and bad values.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# files NAME...
files() {
	local file found=

	for file in "$DOG"/*; do
		[ ! -f "$file" ] || [ "$file" = "$DOG/uevent" ] || found="$found ${file##*/}"
	done
	same "$found" " $*"
}

# rejects FILE VALUE...
rejects() {
	local file="$1" before value

	shift
	read -r before <"$DOG/$file"
	counted
	for value in '' junk -1 1.5 '1 2' 0x10 4294967296 99999999999999999999 "$@"; do
		refuses "$file" "$value"
	done
	holds "$file" "$before"
	counted bytes=0
}

# takes FILE VALUE...
takes() {
	local file="$1" value

	shift
	for value; do
		put "$file" "$value"
		holds "$file" "$value"
	done
}

contrast() {
	local value

	for value in 0 63 21; do
		takes contrast $value
		state contrast=$value "$1"
	done
	printf 42 >"$DOG/contrast"
	state contrast=42
}

plug dogm162-spi || exit
GLYPHS="glyph0 glyph1 glyph2 glyph3 glyph4 glyph5 glyph6 glyph7"
check "ST7036: the files" files at_shutdown charlcd columns contrast cursor enabled encoding \
	"$GLYPHS" layout layouts model notice notice_ms refresh_ms row0 row1 rows scroll_step_ms \
	status text
check "ST7036: contrast" contrast booster=1
check "ST7036: layouts that it lacks" rejects layout tall-top tall-middle tall-bottom
unplug

plug dogm162-4bit 5v || exit
check "ST7036 at 5 V: contrast leaves the booster off" contrast booster=0
unplug

plug dogm204-i2c backlight || exit
check "SSD1803A: the files" files at_shutdown backlight backlight_ms charlcd columns contrast \
	cursor enabled encoding "$GLYPHS" layout layouts model notice notice_ms refresh_ms rom \
	rotation row0 row1 row2 row3 rows scroll_step_ms status text

defaults() {
	holds at_shutdown message
	holds charlcd 1
	holds enabled 1
	holds encoding utf8
	holds layout normal
	holds refresh_ms 0
	holds rom a
	holds rotation 0
	holds scroll_step_ms 400
	same "$(cd "$DOG" && stat -c %a model rows columns layouts text contrast row3 glyph7)" \
		"$(printf '%s\n' 444 444 444 444 644 644 644 644)"
}
check "defaults and modes" defaults

made_writable() {
	local file

	for file in charlcd columns layouts model rows status; do
		chmod u+w "$DOG/$file"
		! echo 1 2>/tmp/error >"$DOG/$file" || fail "$file took a write"
		contains "$file: $(cat /tmp/error)" "Input/output error"
		chmod u-w "$DOG/$file"
	done
}
check "a read-only file refuses a write after a chmod too" made_writable
check "SSD1803A: contrast" contrast booster=1

check "good encodings" takes encoding latin1 raw hd44780 utf8
check "good ways to shut down" takes at_shutdown keep off message
check "good ROMs" takes rom b c a
check "good rotations" takes rotation 180 0
check "good scroll steps" takes scroll_step_ms 0 1 60000 400
check "good refresh periods" takes refresh_ms 1000 60000 0

check "good cursors" takes cursor "19 3 blink" "0 0 underline" off
check "bad cursors" rejects cursor "20 0 blink" "0 4 blink" "1 1" "1 1 block" "1,1 blink" \
	"-1 0 blink" "4294967297 0 blink" "1 1 blink x" blink on

switch_words() {
	local word

	for word in on:1 off:0 yes:1 no:0 true:1 false:0; do
		put backlight "${word%:*}"
		state backlight="${word#*:}"
	done
}
check "a switch takes words" switch_words

# As an unbuffered print() writes them.
newline_apart() {
	{ printf 40 && echo; } >"$DOG/contrast" || fail "contrast refused its newline"
	{ printf 0102030405060708 && echo; } >"$DOG/glyph0" || fail "glyph0 refused its newline"
	state contrast=40
	refuses contrast ''
}
check "a value's newline may come in a write of its own" newline_apart

check "bad contrast" rejects contrast 64 256
check "bad backlight" rejects backlight 2
check "bad enabled" rejects enabled 2
check "bad way to shut down" rejects at_shutdown 0 Keep of
check "bad layout" rejects layout tall- Tall normally
check "bad rotation" rejects rotation 90 18 360
check "bad ROM" rejects rom d ab 0
check "bad encoding" rejects encoding utf utf16
check "bad scroll step" rejects scroll_step_ms 1s
check "bad refresh period" rejects refresh_ms 1 99

refreshes() {
	text steady
	put refresh_ms 1000
	counted
	sleep 3
	put refresh_ms 0
	counted glitches=0 blanks=0
	# Three or four times all 80 cells, and at most every glyph and register
	between data 240 600
	sleep 3
	counted bytes=0
}
check "refresh_ms rewrites a correct picture without disturbing it" refreshes
