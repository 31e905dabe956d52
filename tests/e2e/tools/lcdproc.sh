# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC3060 # busybox has the expansion
# What Debian's LCDd draws through the plug-in, for its own client and for a scripted one.
# rig: kernel=distro
# rig: packages=lcdproc
# rig: options=ea-dogm162-4bit more-displays

# shellcheck source=tests/guest/lib/lcdproclib.sh
. /lib/lcdproclib.sh

attach dogm162-4bit
attach dogm163-spi cs1
attach dogm204-i2c
attach dogs104-i2c addr3d
load_driver

# display PANEL MODEL ROWS COLUMNS: point the assertions at it, and set SECTION for LCDd.
display() {
	PANEL=$1 MODEL=$2 ROWS=$3 COLUMNS=$4
	DOG=$(grep -l "$MODEL" /sys/class/ea-dog/dog*/model)
	DOG=${DOG%/model}
	SECTION="[ea_dog]${NL}Display=${DOG##*dog}"
}

# repeat COUNT TEXT: sets REPEATED.
repeat() {
	local count="$1"

	REPEATED=
	while [ $((count -= 1)) -ge 0 ]; do REPEATED=$REPEATED$2; done
}

latin1() {
	printf %s "$1" | /usr/bin/iconv -t latin1
}

# client SCREEN: sketch one screen of the real client.
client() {
	/usr/bin/lcdproc -f !C !I !M !L !T !N "$1" >/dev/null &
	sleep 2
	kill -STOP "$PID"
	sketch
	kill -CONT "$PID"
	kill $!
	wait $! 2>/dev/null
	settle
}

# The client lays the clock out for 16 columns or more, and its colon blinks.
own_client() {
	client C
	case $MODEL in
	dogm162) in_order "$GLASS" "CPU [" "%" "${NL}U" S N I ;;
	*) in_order "$GLASS" "██ " "${NL}Usr" "${NL}Sys" "${NL}0%" "100%" ;;
	esac
	contains "${GLASS//♡/♥}" "♥$NL"

	date -s '2026-01-01 12:34:00' >/dev/null
	client K
	GLASS=${GLASS//•/ }
	case $MODEL in
	dogm162) _looked_like "    ▍==▍ ==▍█▂▍" "    ▍█▂  ▂▂▍  ▍" ;;
	dogm204) in_order "$GLASS" "  ▍▀▀▍ ▀▀▍█ ▍ █▀▍" "  ▍▃▃▍ ▃▃▍█▃▍ █ ▍" "  ▍█▃  ▃▃▍  ▍ █▃▍" ;;
	dogs104) _looked_like "  ▀▀▍ ▀▀▍█" "  ▃▃▍ ▃▃▍█" "  █     ▍" "  █▃  ▃▃▍" ;;
	esac
}

size() {
	tell info
	settle
	in_order "$(cat /tmp/replies)" "wid $COLUMNS hgt $ROWS cellwid 5 cellhgt 8" "$MODEL at $DOG"
}

strings() {
	screen "string 1 1 {$(latin1 'Café 21°C')}" "string $((COLUMNS - 2)) 2 {cut off}"
	repeat $((COLUMNS - 3)) ' '
	sees 'Café 21°C' "${REPEATED}cut"
	screen "string 1 1 \"$(printf 'a\\nb\1c\255d\240e\205')\"" "string 1 2 end"
	sees 'a b?c-d e?' end
}

every_character() {
	local first code row

	for first in $(seq 174 8 247) 161 248; do
		row=
		for code in 0 1 2 3 4 5 6 7; do
			code=$((first + code))
			row=$row\\$((code / 64))$((code / 8 % 8))$((code % 8))
		done
		# shellcheck disable=SC2059 # octal escapes
		row=$(printf "$row")
		screen "string 1 1 {$row}"
		contains "$(cat "$DOG/text")" "$(printf %s "$row" | /usr/bin/iconv -f latin1)"
	done
}

# bar DOTS: sets BAR to how that many look.
bar() {
	repeat $(($1 / 5)) █
	case $(($1 % 5)) in
	0) BAR=$REPEATED ;;
	1) BAR=$REPEATED▏ ;;
	2) BAR=$REPEATED▎ ;;
	3) BAR=$REPEATED▍ ;;
	4) BAR=$REPEATED▌ ;;
	esac
}

# hbars FROM: every longer one.
hbars() {
	local dots="$1" row wanted

	while [ "$dots" -lt $((5 * COLUMNS)) ]; do
		set --
		wanted=
		for row in 1 2 3 4; do
			if [ $row -gt "$ROWS" ] || [ "$dots" = $((5 * COLUMNS)) ]; then break; fi
			bar $((dots += 1))
			set -- "$@" "hbar 1 $row $dots"
			wanted=$wanted$BAR$NL
		done
		screen "$@"
		sees "$wanted"
	done
	screen "hbar 4 1 7" "hbar $COLUMNS 2 2000000000"
	repeat $((COLUMNS - 1)) ' '
	sees "   █▎" "$REPEATED█"
}

# graph DOTS...: bars from the bottom row.
graph() {
	local dots x=0

	for dots; do
		shift
		set -- "$@" "vbar $((x += 1)) $ROWS $dots"
	done
	screen "$@"
}

vbars() {
	local full wanted

	for full in $(seq 0 $((ROWS - 1))); do
		# shellcheck disable=SC2046 # one word a bar
		graph $(seq $((8 * full + 1)) $((8 * full + 8)))
		repeat $((ROWS - 1 - full)) "$NL"
		wanted=$REPEATED▁▂▃▄▅▆▇█
		repeat "$full" "$NL████████"
		sees "$wanted$REPEATED"
	done
	screen "vbar 1 1 1000" "vbar 2 $((ROWS + 1)) $((8 * ROWS + 3))" "vbar 99 1 8"
	repeat $((ROWS - 1)) "$NL █"
	sees "█▃$REPEATED"
}

# icons NAME...: two cells apart.
icons() {
	local name x=-1

	for name; do
		shift
		set -- "$@" "icon $((x += 2)) 1 $name"
	done
	screen "$@"
}

every_icon() {
	icons BLOCK_FILLED HEART_OPEN HEART_FILLED ELLIPSIS
	sees "█ ♡ ♥ …"
	icons ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT
	sees "↑ ↓ ← →"
	icons CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY SELECTOR_AT_LEFT SELECTOR_AT_RIGHT
	sees "□ ☒ ⊡ ▶ ◀"
	icons STOP PAUSE PLAY PLAYR REC
	sees "■ ┃┃▶ ◀ ●"
	icons FF FR NEXT PREV
	sees "▶▶◀◀▶┃┃◀"
}

# beats FIRST SECOND: the glass alternates between these, and shows nothing else.
beats() {
	local first='' second=''

	tell 'screen_set s -heartbeat on'
	settle
	for _ in 1 2 3 4 5 6 7 8; do
		sleep 0.125
		# Or the next frame could come between two looks.
		kill -STOP "$PID"
		sketch
		kill -CONT "$PID"
		case $GLASS in
		"$1") first=seen ;;
		"$2") second=seen ;;
		*) same "$GLASS" "$1" ;;
		esac
	done
	tell 'screen_set s -heartbeat off'
	same "$first $second" "seen seen"
}

all_at_once() {
	screen "num 1 7" "hbar 4 1 7" "vbar 4 2 5" "icon 5 2 CHECKBOX_ON" \
		"string 6 2 {$(latin1 'é°')}"
	repeat $((COLUMNS - 6)) ' '
	set -- "▔▔▍█▎$REPEATED" "$NL  ▍▅☒é°"
	[ "$ROWS" = 2 ] || set -- "▀▀▍█▎$REPEATED" "$2$NL  ▍$NL  ▍"
	beats "$1♥$2" "$1♡$2"
}

# Only ROM A has a full block and a heart.
crowded() {
	local near rest cell

	screen "vbar 1 1 1" "vbar 2 1 2" "vbar 3 1 3" "vbar 4 1 4" "vbar 5 1 5" "vbar 6 1 6" \
		"vbar 7 1 8" "string 1 2 {$(latin1 '°')}"
	repeat $((COLUMNS - 8)) ' '
	set -- "▁▂▃▄▅▆█$REPEATED" "$NL°"
	if [ "$MODEL" = dogm162 ]; then beats "$1*$2" "$1-$2"; else beats "$1♥$2" "$1♡$2"; fi

	screen "vbar 1 1 1" "vbar 2 1 2" "vbar 3 1 3" "vbar 4 1 4" "vbar 5 1 5" "vbar 6 1 6" \
		"vbar 7 1 7" "vbar 8 1 8" "string 1 2 {$(latin1 'Noël île à Tã')}"
	sketch
	contains "$GLASS" ▁▂▃▄▅▆▇█

	screen "vbar 1 1 1" "vbar 2 1 2" "vbar 3 1 3" "vbar 4 1 4" "vbar 5 1 5" "vbar 6 1 6" \
		"vbar 7 1 7" "vbar 8 1 8" "hbar 1 2 7" "hbar 3 2 3" "icon 4 2 CHECKBOX_ON"
	sketch
	case $GLASS in
	*[[:space:]]█▎▍Y) ;;
	*) fail "the horizontal bars or the icon: $GLASS" ;;
	esac
	# Each vertical bar is within a dot.
	GLASS=${GLASS// /_}
	for near in "_ ▁ ▂" "▁ ▂ ▃" "▂ ▃ ▄" "▃ ▄ ▅" "▄ ▅ ▆" "▅ ▆ ▇" "▆ ▇ █" █; do
		rest=$GLASS
		for cell in $near; do
			[ "$rest" != "$GLASS" ] || rest=${GLASS#"$cell"}
		done
		[ "$rest" != "$GLASS" ] || fail "none of $near starts $GLASS"
		GLASS=$rest
	done
}

numbers() {
	screen "num 1 0" "num 4 1" "num 7 2" "num 10 3" "num 13 4" "num 16 10"
	case $ROWS in
	1) sees "0  1  2  3  4  :" ;;
	2) sees "█▔▍  ▍==▍==▍█▂▍•" \
		"█▂▍  ▍█▂ ▂▂▍  ▍•" ;;
	3) sees "█▀▍  ▍▀▀▍▀▀▍█ ▍•" \
		"█ ▍  ▍█▀ ▀▀▍▀▀▍•" \
		"█▃▍  ▍█▃ ▃▃▍  ▍" ;;
	4) sees "█▀▍  ▍▀▀▍▀▀▍█ ▍" \
		"█ ▍  ▍▃▃▍▃▃▍█▃▍•" \
		"█ ▍  ▍█    ▍  ▍•" \
		"█▃▍  ▍█▃ ▃▃▍  ▍" ;;
	esac
	screen "num 1 5" "num 4 6" "num 7 7" "num 10 8" "num 13 9"
	case $ROWS in
	1) sees "5  6  7  8  9" ;;
	2) sees "█= █= ▔▔▍█=▍█=▍" \
		"▂▂▍█▂▍  ▍█▂▍▂▂▍" ;;
	3) sees "█▀ █▀ ▀▀▍█▀▍█▀▍" \
		"▀▀▍█▀▍  ▍█▀▍▀▀▍" \
		"▃▃▍█▃▍  ▍█▃▍▃▃▍" ;;
	4) sees "█▀ █▀ ▀▀▍█▀▍█▀▍" \
		"█▃ █▃   ▍█▃▍█▃▍" \
		"  ▍█ ▍  ▍█ ▍  ▍" \
		"▃▃▍█▃▍  ▍█▃▍▃▃▍" ;;
	esac
}

on_each() {
	start "$SECTION" || exit
	check "$MODEL: lcdproc's own screens" own_client
	connect
	step "$MODEL: the size is the display's" size
	step "$MODEL: horizontal bars, to the dot" hbars "$1"
	step "$MODEL: a vertical bar of every height" vbars
	check "$MODEL: a digit, both bars, an icon, accents and the heartbeat at once" all_at_once
}

on_each_controller() {
	step "$MODEL: a cell for every byte" strings
	step "$MODEL: the upper half of Latin-1" every_character
	step "$MODEL: every icon" every_icon
	step "$MODEL: big numbers" numbers
	check "$MODEL: out of slots, icons give way and bars are rounded" crowded
}

display 0 dogm162 2 16
on_each 70
on_each_controller
stop

display 2 dogm204 4 20
on_each 0
on_each_controller
stop

display 3 dogs104 4 10
on_each 42
stop

display 1 dogm163 3 16
check "big numbers on three rows" serving "$SECTION" -- numbers

display 0 dogm162 1 16
put layout tall
check "big numbers on one row" serving "$SECTION" -- numbers
