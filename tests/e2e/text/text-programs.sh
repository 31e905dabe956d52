# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# text and rowN from real bash and real Python, which write a screen in pieces.
# rig: kernel=distro
# rig: packages=bash python3-minimal
# rig: wirings=dogm204-i2c
# shellcheck disable=SC2016 # for bash to expand

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

export T="$DOG/text"

# gives COMMAND ROW...
gives() {
	local command="$1"

	shift
	text 'rows\nthat\nmust\ngo'
	bash -c "$command" || fail "bash returned $?"
	shows "$@"
}

check "bash: printf" gives 'printf "one\ntwo\nthree\n" > $T' one two three
check "bash: echo -e" gives 'echo -e "one\n\nthree\nfour\n" > $T' one "" three four
check "bash: a variable" gives 'lines=$(seq 3); echo "$lines" > $T' 1 2 3
check "bash: several commands" gives '{ uname; echo -n "up "; seq 7 8; } > $T' Linux "up 7" 8
check "bash: a loop" gives 'for n in a b c d; do echo $n; done > $T' a b c d
check "bash: appending" gives 'printf "one\ntwo\n" >> $T' one two
check "bash: a clock that holds the file" \
	gives 'for n in 1 2 3; do sleep 1; echo 12:00:0$n; done > $T' 12:00:03
check "bash: CR" gives 'printf "one\rtwo\r" > $T' one two
check "bash: colours" gives 'printf "\e[32mactive\e[0m\n\e[1mnext\e[K\n" > $T' active next
check "bash: a row" gives 'echo mine > $DOG/row2' rows that mine go

python() {
	local code="$1"

	shift
	export code
	gives 'python3 -u -c "$code" > $T' "$@"
}

check "Python: print" python 'print("Temp 21\nHum 40")' "Temp 21" "Hum 40"
check "Python: print with arguments" python 'print("Temp", 21); print("Hum", 40)' "Temp 21" "Hum 40"
check "Python: a frame a second" python '
import time
for n in range(3):
    print(f"Temp 2{n}\nHum 4{n}")
    time.sleep(1)' "Temp 22" "Hum 42"
check "Python: progress that ends in a CR" python '
import time
for n in 10, 55, 100:
    print(f"{n}%", end="\r")
    time.sleep(1)' 100%
check "Python: whole frames at full speed" python '
for n in range(20):
    print(f"a{n}\nb\nc\nd{n}")' a19 b c d19
check "Python: rewinding" python '
import os
for n in range(3):
    os.pwrite(1, b"frame %d\n" % n, 0)' "frame 2"
check "Python: a row" gives 'python3 -u -c "print(\"Temp\", 21)" > $DOG/row1' rows "Temp 21" must go

no_flicker() {
	bash -c 'printf "12:00\nMonday\nlast\n" > $T'
	counted
	bash -c 'printf "12:01\nMonday\nlast\n" > $T'
	counted data=1 glitches=1
	bash -c 'printf "12:01\nMonday\nlast\n" > $T'
	counted bytes=0
}
check "bash: a redraw sends only what changed" no_flicker

keeps_scrolling() {
	# The row rests for four steps, so this looks in the middle of the sixth.
	put scroll_step_ms 440
	bash -c 'for n in 1 2 3 4 5; do
		printf "%s\nabcdefghijklmnopqrstuvwxyz\n" $n > $T
		sleep 0.45
	done'
	shows 5 cdefghijklmnopqrstuv
}
check "bash: a redraw does not restart a scrolling row" keeps_scrolling
