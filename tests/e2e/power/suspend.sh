# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# System sleep: the power-down order, the supply, and everything back afterwards.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# waits_after FIRST SECOND MICROSECONDS: between these two lines of WIRE.
waits_after() {
	local part="${WIRE#*"$1"}" word last='' total=0

	for word in ${part%%"$2"*}; do
		[ "$last" != wait ] || total=$((total + word))
		last=$word
	done
	[ $total -ge "$3" ] || fail "$total us between $1 and $2, wanted $3"
}

ssd1803a_order() {
	text ok
	sleep_and_wake
	# Booster, contrast and gain to zero; display off; power down.
	in_order "$WIRE" "00 50$NL" "00 70$NL" "00 68$NL" "00 08$NL" "00 3a$NL" "00 03$NL" \
		"# power 0" "# power 1"
	waits_after "00 68$NL" "00 08$NL" 25000
	waits_after "00 08$NL" "00 03$NL" 1000
	waits_after "00 03$NL" "# power 0" 1000
	shows ok
}
check "SSD1803A: the power-down order" plugged "dogs164-i2c switched" ssd1803a_order

st7036_order() {
	text ok
	sleep_and_wake
	# Display, follower and booster off.
	in_order "$WIRE" "rs=0 08$NL" "rs=0 60$NL" "rs=0 50$NL"
	lacks "$WIRE" "# power"
	shows ok
}
check "ST7036: the power-down order" plugged dogm162-spi st7036_order

# restores LAYOUT CONTRAST [KEY=VALUE...]
restores() {
	local layout="$1" contrast="$2"

	shift 2
	lcd '\f\e[LG3000a1f1f0e040000;\003▁ä\e[LC\e[L+'
	put layout "$layout"
	put contrast "$contrast"
	sleep_and_wake
	contains "$LOG" "asleep, module 0: dark="
	lacks "$LOG" "dark=no"
	lacks "$LOG" "backlight=1"
	case $wiring in
	*switched*) in_order "$WIRE" "# power 0" "# power 1" ;;
	esac
	draws "{00 0a 1f 1f 0e 04 00 00}{00 00 00 00 00 00 00 1f}ä"
	state layout="$layout" contrast="$contrast" cursor=1 cursor_column=3 backlight=1 "$@"
}

restores_ssd1803a() {
	put rotation 180
	put rom c
	restores tall-bottom 39 view=top rom=c
}

for wiring in "dogm204-4bit switched rw" "dogs104-spi switched reset"; do
	check "$wiring: all is back" plugged "$wiring backlight" restores_ssd1803a
done
for wiring in "dogm163-spi switched reset" "dogm163-8bit 5v"; do
	check "$wiring: all is back" plugged "$wiring backlight" restores tall-top 15
done

keeps_scrolling() {
	local before

	put scroll_step_ms 1000
	text abcdefghijklmnopqrstuvwxyz
	# The row rests for its first four steps.
	sleep 4
	sleep_and_wake
	look
	before=$GLASS
	sleep 1
	look
	contains abcdefghijklmnopqrstuvwxyz "$GLASS"
	[ "$GLASS" != "$before" ] || fail "the row stands still at $GLASS"
}
check "a marquee carries on" plugged dogm081-spi keeps_scrolling

# The simulator judges the order in which the supply goes.
unbinding() {
	text on
	state powered=1
	unbind
	state powered=0
	bind
	text again
	shows again
}
check "a switched supply is on only while bound" plugged "dogs164-spi switched" unbinding
