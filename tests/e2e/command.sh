# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# shellcheck disable=SC2016 # other shells expand these
# The ea-dog command on the glass, with Debian's own programs.
# rig: kernel=distro
# rig: wirings=dogm204-i2c
# rig: packages=bash procps python3

# shellcheck source=tests/guest/testlib.sh
. /lib/testlib.sh

export TERM=xterm
BUS=i2c DEVICE=$(basename "$(readlink $DOG/device)")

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
	chgrp video $DOG/text && chmod g+w $DOG/text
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
	same "$(sed 's/ *$//' $DOG/text)" "$(printf '%s\n' "$@")"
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

# Runs its arguments on a terminal, and types its standard input there.
cat >typist.py <<'END'
import os
import pty
import signal
import sys

pid, keys = pty.fork()
if not pid:
    # The shell ignores it for a job in the background.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvp(sys.argv[1], sys.argv[1:])
while typed := os.read(0, 100):
    os.write(keys, typed)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
END

# typing COMMAND...: term runs it, and file 4 is the keyboard.
typing() {
	rm -f input
	mkfifo input
	python3 typist.py ea-dog term "$@" <input 2>errors &
	TERM_PID=$!
	exec 4>input
	sleep 3
}

press() {
	printf '%b' "$1" >&4
	sleep 1
}

using_curses() {
	local edge=+──────────────────+

	typing python3 box.py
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
	PS1='$ ' typing bash --norc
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
	echo add >/sys/class/mem/null/uevent
	put contrast 40
	sleep 60
	same "$(wake_ups)" "$before"
	stop 0 0
}
check "a minute without a wake-up" idling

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

bringing_up() {
	contains "$(yes | ea-dog bringup -d 0)" "Report for dogm204 on i2c"
	shows Done
}
check "bringup" bringing_up
