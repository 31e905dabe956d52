# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Programs that share the glass through the ea-dog command: notices, pages and fields.
# rig: kernel=distro
# rig: wirings=dogm204-i2c
# rig: options=backlight
# rig: packages=udev

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

BUS=i2c DEVICE=$(basename "$(readlink "$DOG"/device)")
TITLE="A title of sixty letters, which is far too long for any row"

notice_over_others() {
	ea-dog show --scroll "$TITLE" 12:45
	ea-dog show --for 2s 'Volume 60%'
	shows 'Volume 60%'
	same "$(ea-dog get notice | head -n 1)" 'Volume 60%          '
	ea-dog show --row 1 12:46
	sleep 1
	shows 'Volume 60%'
	sleep 2
	look
	contains "$GLASS" "${NL}12:46"
	lacks "$GLASS" "A title"
	contains "$TITLE" "${GLASS%"$NL"*}"
	same "$(ea-dog get notice)" ""
	holds notice_ms 5000
}
check "a notice covers a scrolling title and a clock, which go on beneath it" notice_over_others

notice_times() {
	local round

	text beneath
	ea-dog show --for 2s first
	sleep 1
	ea-dog show --for 2s second
	sleep 1.5
	shows second
	sleep 1
	shows beneath

	# Whichever of the two comes last, it must have its own time.
	for round in 1 2 3 4 5 6; do
		ea-dog show --for 1s "short $round" &
		ea-dog show --for 1min long &
		wait
		look
		sleep 2
		if [ "$GLASS" = long ]; then shows long; else shows beneath; fi
		holds notice_ms 5000
	done

	ea-dog show --for 0 stays
	sleep 30
	shows stays
	ea-dog clear --notice
	shows beneath
}
check "each notice has its own time" notice_times

notices_from_a_pipe() {
	text beneath
	{ printf 'Door\nopen\0' && sleep 3; } | ea-dog show --follow --null --for 2s &
	sleep 1
	shows Door open
	wait
	shows beneath
}
check "--follow --null --for" notices_from_a_pipe

paging() {
	local rest="on which the train to the airport is waiting" seen='' pages

	ea-dog show --pages 2s one two three four five &
	sleep 1
	shows one two three four
	sleep 2
	shows five
	wait

	# The driver takes the second row for an update of the first, and would keep its place.
	ea-dog clear
	ea-dog show --scroll --pages 1s --row 0 "Platform 1, $rest 1" "Platform 2, $rest 2" &
	pages=$!
	while kill -0 $pages 2>/dev/null; do
		look
		seen=$seen$NL$GLASS
		sleep 0.3
	done
	in_order "$seen" "Platform 1," "waiting 1" "Platform 2," "waiting 2"
}
check "pages, each of which is seen from its start to its end" paging

# counts COLUMNS
counts() {
	local number

	for number in $(seq 20); do
		ea-dog show --row 0 --columns "$1" --right "$number°"
		same "$(ea-dog get row0 | sed 's/°/*/g' | cut -c "$2")" "$(printf '%4s*' "$number")"
	done
}

fields() {
	text '     Ж\1é'
	counts 0-4 1-5 &
	(counts 15-19 18-22) &
	wait
	same "$(ea-dog get row0)" "$(printf '  20°Ж\1é         20°')"
	ea-dog clear --row 0 --columns 5-7
	same "$(ea-dog get row0)" "  20°            20°"
}
check "two fields in one row never lose each other" fields

glyphs() {
	local zero one

	zero=$(printf '\356\200\200') one=$(printf '\356\200\201')
	ea-dog show --row 0 "${zero}1${zero}2${zero}3$zero"
	shows ⓿1⓿2⓿3⓿
	echo "a${zero}b$one" | ea-dog term
	shows a⓿b❶
}
check "glyphs as U+E000 and U+E001, even where they look like UTF-16" glyphs

hidden() {
	lcd '\e[Ld'
	contains "$(ea-dog show Alarm 2>&1)" "printf '\\033[LD' >/dev/lcd "
	same "$(ea-dog get status)" hidden
	printf '\033[LD' >/dev/lcd
	shows Alarm
	same "$(ea-dog show Alarm 2>&1) $(ea-dog get status)" " ok"
}
check "a hidden display gets a warning, whose cure works" hidden

light_timer() {
	ea-dog set backlight_ms 2s
	state backlight=1
	sleep 3
	state backlight=0
	same "$(ea-dog get backlight_ms)" 2000
	ea-dog set backlight_ms off
}
check "set backlight_ms" light_timer

progress() {
	local figure

	mkfifo figures
	ea-dog show --follow <figures &
	exec 4>figures
	sleep 1
	for figure in ' 10%' ' 55%' '100%'; do
		printf '\r%s' "$figure" >&4
		sleep 0.19
		shows "$figure"
		sleep 3
	done
	exec 4>&-
	wait
}
check "each figure of a progress line is shown within 0.2 s" progress

# held PID: its open files, threads and inotify watches.
held() {
	echo "/proc/$1"/fd/* "/proc/$1"/task/* | wc -w
	cat "/proc/$1"/fdinfo/* | grep -c 'inotify wd:'
}

rebinds() {
	local before follower round

	mkfifo lines
	ea-dog show --follow <lines &
	follower=$!
	exec 4>lines
	echo kept >&4
	sleep 1
	before=$(held $follower)
	for round in $(seq 20); do
		unbind && bind && sleep 1
	done
	shows kept
	same "$(held $follower)" "$before"
	exec 4>&-
	wait $follower
}
check "show --follow leaks nothing over 20 rebinds" rebinds

waiting() {
	local waiter

	unbind
	su pi -c 'echo early | ea-dog --wait show --follow' &
	waiter=$!
	sleep 2
	bind
	wait $waiter || fail "--wait ended with $?"
	shows early
}
check "--wait, as a member of video who starts before the display" waiting
