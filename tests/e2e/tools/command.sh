# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC2016 # other shells expand these
# The ea-dog command on the glass, with Debian's own programs.
# rig: kernel=distro
# rig: wirings=dogm204-i2c
# rig: packages=bash procps python3

# shellcheck source=tests/guest/lib/keyslib.sh
. /lib/keyslib.sh

export TERM=xterm
BUS=i2c DEVICE=$(basename "$(readlink "$DOG"/device)")

# piped SCRIPT ROW...: what bash prints, through term.
piped() {
	bash -c "$1" | ea-dog term || fail "term failed"
	shift
	shows "$@"
}

# start: term as TERM_PID, whose input is file 4.
start() {
	rm -f input
	mkfifo input
	ea-dog term <input 2>errors &
	TERM_PID=$!
	exec 4>input
}

# stop STATUS LINES: of errors.
stop() {
	exec 4>&-
	sleep 1
	! kill -KILL "$TERM_PID" 2>/dev/null || fail "it is still running"
	wait "$TERM_PID"
	same "$? $(wc -l <errors)" "$1 $2"
}

# Not while it is awake
wake_ups() {
	sleep 1
	grep ctxt_switches "/proc/$TERM_PID/status"
}

listing() {
	same "$(ea-dog list)" "0  dogm204  20x4  i2c       /dev/lcd"
	contains "$(su -s /bin/sh nobody -c 'ea-dog show x' 2>&1)" "no permission to use dog0; use sudo"
	chgrp video "$DOG"/text && chmod g+w "$DOG"/text
	contains "$(su -s /bin/sh nobody -c 'ea-dog term' 2>&1)" 'adduser $USER video'
}
check "list, and a user without permission" listing

scrolling() {
	piped 'seq 6' 3 4 5 6
	seq 5 >log
	ea-dog term tail -f log &
	sleep 1
	echo 6 >>log
	sleep 2
	shows 3 4 5 6
	kill $!
	wait $! 2>/dev/null
	same $? 143
}
check "seq, and tail -f" scrolling

sequences() {
	piped 'echo old; clear; echo hello' hello
	piped 'tput cup 2 5; echo here' "" "" "     here"
	piped 'for n in 100 50 7; do printf "\r\e[K%d%%" $n; sleep 0.1; done' 7%
	piped 'tput setaf 2; tput bold; echo active; tput sgr0' active
	piped 'printf "one\r\ntwo\r\n"' one two
}
check "clear, tput, progress, colours and CRLF" sequences

showing() {
	local encoding

	printf 'one\r\ntwo\r\n' | ea-dog show
	shows one two
	ea-dog show "The quick brown fox jumps over the lazy dog"
	shows "The quick brown fox" "jumps over the lazy" dog
	for encoding in UTF-8 UTF-16 WINDOWS-1252; do
		text stale
		printf 'Grüße\n5 £\n' | iconv -t $encoding | LC_ALL=C ea-dog show 2>/dev/null
		shows Grüße "5 £"
	done
}
check "show" showing

# reads ROW...: as the driver reads the rows back, which is the same a while later.
reads() {
	local before

	before=$(glass)
	same "$(sed 's/ *$//' "$DOG"/text)" "$(printf '%s\n' "$@")"
	sleep 3
	same "$(glass)" "$before"
}

cells() {
	printf '%s\n' 'ガギグゲゴガギグゲ|' 'コンＡＢ１２ハヒフ|' | ea-dog term
	reads 'ｶﾞｷﾞｸﾞｹﾞｺﾞｶﾞｷﾞｸﾞｹﾞ|' 'ｺ ﾝ A B 1 2 ﾊ ﾋ ﾌ |'
	printf '21℃\n℃℃℃℃℃℃℃℃℃℃℃℃℃℃℃℃℃℃ﬁ|\n🇩🇪🦄e\314\201\343\202\253\343\202\231|\n' | ea-dog term
	reads '21°C' 'CCCCCCCCCCCCCCCCCCf|' '? ? éｶﾞ|'
	ea-dog show 'between 19℃ and 21℃ today' 'ＡＢＣＤＥＦＧＨＩＪ ＫＬＭＮＯＰＱＲＳ'
	reads 'between 19°C and' '21°C today' 'ABCDEFGHIJ KLMNOPQRS'
	printf 'abcdefghijklmnopqrs\343\202\253\343\202\231' | ea-dog show
	reads abcdefghijklmnopqrs ｶﾞ
}
check "characters that take more or fewer cells than columns" cells

watching() {
	date -s 12:00:00 >/dev/null
	env -i PATH="$PATH" ea-dog term watch -t 'date +%T; echo Grüße' &
	sleep 1
	shows 12:00:00 Grüße
	sleep 2
	shows 12:00:02 Grüße
	kill $!
	wait $!
}
check "watch, without a locale" watching

cat >box.py <<'END'
import curses


def main(screen):
    key = "none"
    while key != "q":
        rows, columns = screen.getmaxyx()
        screen.erase()
        screen.box()
        screen.addstr(1, 2, f"{columns}x{rows} {key}")
        key = screen.getkey()


curses.wrapper(main)
END

using_curses() {
	local edge=+──────────────────+

	typing ea-dog term python3 box.py
	reads $edge "│ 20x4 none        │" "│                  │" $edge
	press '\e[A'
	reads $edge "│ 20x4 KEY_UP      │" "│                  │" $edge
	put layout tall-top
	sleep 1
	reads $edge "│ 20x3 KEY_RESIZE  │" $edge
	put layout normal
	press q
	stop 0 0
}
check "Python's curses: lines, keys and a new layout" using_curses

using_bash() {
	PS1='$ ' typing ea-dog term bash --norc
	press 'echo $((6*7))\r'
	press 'sleep 99\r'
	press '\003'
	shows 42 '$ sleep 99' ^C '$'
	press '\014exit 35\e[D\177'
	shows '$ exit 5'
	press '\r'
	stop 5 0
}
check "an interactive bash" using_bash

# At the bus's pace the lines would take minutes.
fast_writer() {
	local began

	began=$(date +%s)
	seq 20000 | ea-dog term
	[ $(($(date +%s) - began)) -le 2 ] || fail "it took $(($(date +%s) - began)) s"
	shows 19997 19998 19999 20000
}
check "a fast writer" fast_writer

idling() {
	local before

	start
	press idle
	before=$(wake_ups)
	put contrast 40
	sleep 60
	same "$(wake_ups)" "$before"
	text another
	echo add >/sys/class/mem/null/uevent
	sleep 1
	shows another
	stop 0 0
}
check "a minute without a wake-up, and no frame for another device's event" idling

bus_error() {
	start
	press 'one\n'
	glass upset gone
	press 'two\n'
	press 'three\n'
	glass upset back
	sleep 3
	shows one two three
	press four
	shows one two three four
	stop 0 1
	contains "$(cat errors)" "check its wiring"
}
check "a bus error" bus_error

rebinding() {
	local before

	start
	press 'one\n'
	unbind && bind && sleep 1
	shows one
	unbind
	press 'two\n'
	before=$(wake_ups)
	sleep 60
	same "$(wake_ups)" "$before"
	bind && sleep 1
	shows one two
	put layout tall
	press 'three\n'
	shows two three
	put layout normal
	put encoding latin1
	press Grüße
	shows two three Grüße
	put encoding utf8
	stop 0 1
}
check "an unbind and a rebind, then another layout and encoding" rebinding

sharing() {
	local title="A title of sixty letters, which is far too long for any row"

	ea-dog show 12:45 old old old
	seq 5 | ea-dog term --rows 2-3
	ea-dog show --row 1 --center 21℃
	reads 12:45 "        21°C" 4 5
	ea-dog show --row 1 </dev/null
	ea-dog clear --row 3
	shows 12:45 "" 4
	ea-dog show --scroll "Now playing" "$title" 02:10
	shows "Now playing" "A title of sixty let" 02:10
	sleep 5
	look
	in_order "$GLASS" "Now playing$NL" "letters" "${NL}02:10"
	printf '\0 \1 \2 \3\n' | ea-dog show
	shows "⓿ ❶ ❷ ❸"
	echo 'Köln: Grüße' | /usr/bin/cut -c1-10 | ea-dog show 2>/dev/null
	shows "Köln: Gr"
	same "$(ea-dog get text)" "$(cat "$DOG"/text)"
}
check "rows of their own, scrolling, glyphs and a cut line" sharing

beside_hd44780() {
	put encoding hd44780
	same "$(ea-dog show 'Grüße 21°C █' 2>&1)" ""
	reads 'Grüße 21°C █'
	put encoding utf8
}
check "show on a display that is set up for hd44780's programs" beside_hd44780

following() {
	rm -f input
	mkfifo input
	ea-dog show --follow --row 1 <input 2>errors &
	TERM_PID=$!
	exec 4>input
	text 'clock\nold'
	sleep 1
	shows clock old
	press 'a line that does not fit the row\n'
	shows clock "a line that does not"
	press 'next\n'
	unbind && bind && sleep 1
	look
	contains "$GLASS" "${NL}next"
	stop 0 1
}
check "show --follow outlasts a long line and a rebind" following

setting() {
	local name value

	ea-dog set contrast 50% && ea-dog set layout TALL && ea-dog set Rotation 180
	ea-dog set glyph1 0x00,0x0a,0x1f,0x1f,0x0e,0x04,0x00,0x00
	printf '\1' | ea-dog show
	draws "{00 0a 1f 1f 0e 04 00 00}"
	state contrast=32
	same "$(ea-dog get rows) $(ea-dog get rotation)" "2 180"
	ea-dog set layout normal && ea-dog set rotation 0
	contains "$(ea-dog set refresh_ms 50 2>&1 || echo "status $?")" "1s${NL}status 2"

	# Each file is known to the command, which can set it to what it has read.
	for name in "$DOG"/*; do
		name=${name##*/}
		if [ ! -f "$DOG/$name" ] || [ "$name" = uevent ]; then continue; fi
		value=$(ea-dog get "$name") || fail "get $name failed"
		same "$value" "$(cat "$DOG/$name")"
		[ "$(stat -c %a "$DOG/$name")" = 444 ] || ea-dog set "$name" "$value" ||
			fail "set $name failed"
	done
}
check "get and set" setting

bringing_up() {
	contains "$(yes | ea-dog bringup -d 0)" "Report for dogm204 on i2c"
	shows Done
}
check "bringup" bringing_up
