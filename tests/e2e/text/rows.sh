# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rowN and glyphN, alone and with everything else.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

HEART=000a1f1f0e040000
HEART_DOTS="{00 0a 1f 1f 0e 04 00 00}"
LONG=abcdefghijklmnopqrstuvwxyz0123456789

plug dogm204-spi || exit

first_open() {
	text 'goes\n'
	put row1 stays
	lcd '\e[LI'
	shows "" stays
}
check "a row outlasts the first open of /dev/lcd" first_open

own_rows() {
	lcd '\fone\ntwo\nthree\nfour'
	put row1 Café
	same "$(glass -n)" "$(printf '|%-20s|\n' one)$NL|Café                |$NL$(
		printf '|%-20s|\n' three four)"
	put row3 ''
	shows one Café three
	same "$(cat "$DOG/row1" "$DOG/row0")" "Café                ${NL}one                 "
	counted
	put row1 Café
	counted bytes=0
}
check "a row is replaced before the write returns, and the others stay" own_rows

two_programs() {
	local file turn

	text '\n'
	exec 3>/dev/lcd
	for file in row0 row2; do
		for turn in $(seq 30); do
			put $file "$file $turn"
		done &
	done
	wait
	exec 3>&-
	shows "row0 30" "" "row2 30"
}
check "two programs write a row each, while a third holds /dev/lcd" two_programs

scrolls() {
	text 'still\n'
	put row1 $LONG
	sleep 2.1
	put row0 other
	put row1 $LONG
	shows other cdefghijklmnopqrstuv
	put row1 short
	shows other short
}
check "a long row scrolls, and keeps its place" scrolls

bad_rows() {
	text 'one\ntwo'
	counted
	refuses row0 "a${NL}b"
	refuses row0 "$(printf '%0257d' 0)"
	contains "$(printf '\377\376H\000i\000' 2>&1 | dd of="$DOG/row1" 2>&1)" "Invalid argument"
	counted bytes=0
	shows one two
}
check "a bad row changes nothing" bad_rows

with_settings() {
	text 'a\nb\nc\nd'
	put layout tall
	put rotation 180
	put encoding latin1
	printf 'Caf\351\n' >"$DOG/row1"
	put row3 hidden
	shows a Café
	holds row3 hidden
	put layout normal
	shows a Café c hidden
	put rotation 0
	put encoding utf8
}
check "rows combine with layout, rotation and encoding" with_settings

glyphs() {
	local slot

	holds glyph5 0000000000000000
	for slot in 0 1 2 3 4 5 6 7; do
		put glyph$slot "0${slot}0A1f1F0e04ff00"
	done
	text '\000\001\002\003\004\005\006\007'
	for slot in 0 1 2 3 4 5 6 7; do
		holds glyph$slot "0${slot}0a1f1f0e041f00"
		same "$(glass -n glyph $slot)" "0$slot 0a 1f 1f 0e 04 1f 00"
	done
	printf %s $HEART >"$DOG/glyph2"
	same "{$(glass -n glyph 2)}" "$HEART_DOTS"
	# The value's newline may follow by itself.
	put glyph2 ''
	lcd '\e[LG30102030405060708;'
	holds glyph3 0102030405060708
}
check "glyphs are shown, read back, and shared with /dev/lcd" glyphs

bad_glyphs() {
	local value

	counted
	for value in '' 00 "${HEART%0}" "${HEART}0" "$HEART$HEART" "0x${HEART#00}" " $HEART" \
		"$HEART;" "g${HEART#0}" "$HEART${NL}x"; do
		refuses glyph2 "$value"
	done
	holds glyph2 $HEART
	counted bytes=0
}
check "a bad glyph changes nothing" bad_glyphs

# survives COMMAND...
survives() {
	text '\n'
	put glyph1 $HEART
	put at_shutdown keep
	printf 'I \001 it\n' >"$DOG/row2"
	"$@"
	draws "" "" "I $HEART_DOTS it"
	holds at_shutdown keep
	holds enabled 1
}

reinitialise() {
	lcd '\e[Hgoes'
	glass upset ram
	lcd '\e[LI'
}

refresh() {
	glass upset ram
	put refresh_ms 200
	sleep 0.5
	put refresh_ms 0
}

suspend() {
	echo +2 >/sys/class/rtc/rtc0/wakealarm
	echo freeze >/sys/power/state
}

bus_error() {
	put glyph1 1f1f1f1f1f1f1f1f
	put row2 other
	glass upset bus 3
	! echo $HEART 2>/dev/null >"$DOG/glyph1" || fail "glyph1 reported no error"
	! printf 'I \001 it\n' 2>/dev/null >"$DOG/row2" || fail "row2 reported no error"
}

for event in reinitialise refresh suspend bus_error; do
	check "rows and glyphs survive: $event" survives $event
done

form_feed() {
	put row2 mine
	lcd '\f'
	shows
}
check "a form feed clears every row" form_feed
