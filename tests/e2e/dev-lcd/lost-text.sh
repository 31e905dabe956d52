# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Nothing that one program does makes another's text vanish with a status of 0.
# rig: kernel=pi
# rig: builds=full own-parser
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

plug dogm204-i2c backlight || exit

first_open() {
	put row1 "Heat pump"
	put cursor "3 2 blink"
	shows "Linux-$(uname -r | cut -c 1-14)" "Heat pump"
	lcd '\e[L+'
	shows '' "Heat pump"
	holds cursor "3 2 blink"
}
check "the first open clears the greeting, and leaves a row and the cursor" first_open

first_open_after_text() {
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES ea-dog && load_driver || return
	text 'Heat pump\n48 C'
	lcd '\e[L+'
	shows "Heat pump" "48 C"
}
check "nor does it clear text" first_open_after_text

UNFINISHED='\e \e[ \e[3 \e[2 \e[L \e[Lx1 \e[Ly1x \e[LG0 \e[LG01f0 \e( \e]0;title'

# after_unfinished FORMAT ROW...: in the same write, and from the next opener.
after_unfinished() {
	local escape format="$1"

	shift
	set -f
	for escape in $UNFINISHED; do
		lcd "\fOK$escape" && lcd "$format" && shows "$@"
		lcd "\fOK$escape$format" && shows "$@"
	done
	set +f
}
check "a form feed ends an unfinished escape" after_unfinished '\fALARM' ALARM
check "so does another escape" after_unfinished '\e[Lx0y1;ALARM' OK ALARM
check "and a colour" after_unfinished '\e[31m!!' 'OK!!'

next_opener() {
	local escape

	set -f
	for escape in $UNFINISHED; do
		lcd "\f$escape" && lcd '48 rpm' && shows "48 rpm"
	done
	set +f
}
check "the next opener's text is no part of an escape that it cannot finish" next_opener

split_escapes() {
	local part

	for part in '\fab\e' '[' L x5 y1 ';c\e[LG1' 1f '0a;\001\e[' 'L-\e[' Hx; do
		lcd "$part"
	done
	draws xb "     c{1f 0a 00 00 00 00 00 00}"
	state backlight=0
}
check "an escape that is split across opens still works" split_escapes

check "the segments of a writev() are one write" torture calls vectored
check "a signal ends a long write, outside any escape or character" torture calls signalled
check "the rest of such a write joins its start" torture calls resumed
check "a writer that is killed leaves no escape open" torture calls killed
check "nor does one that is killed between two writes" torture calls killed-between
check "a bad buffer gives EFAULT, or a short count" torture calls faulty

suspended_writer() {
	local writer before after

	echo devices >/sys/power/pm_test
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	dd if=/dev/zero of=/dev/lcd bs=32M count=1 2>/dev/null &
	writer=$!
	usleep 200000
	read -r before _ </proc/uptime
	echo freeze >/sys/power/state || fail "the system did not sleep"
	read -r after _ </proc/uptime
	kill $writer || fail "the write was over too soon"
	wait $writer
	[ $((${after%.*} - ${before%.*})) -le 1 ] || fail "it took from $before to $after"
}
check "a long write does not hold up a suspend" suspended_writer

small_font() {
	lcd '\f\e[LF'
	put layout tall-top
	lcd '\e[Lf'
	holds layout tall-top
	put layout normal
}
check "the small font does not undo a layout that sysfs has set since" small_font

check "a reader never gets the copy of a file that was closed" torture calls reopened

# interleaved FILE COMMAND...: COMMAND comes between two pieces of a row.
interleaved() {
	local file="$1"

	shift
	text '\n'
	exec 3>"$DOG/$file"
	printf 'Door: ' >&3
	"$@"
	printf open >&3
	exec 3>&-
	shows "Door: open"
}
for file in row0 text; do
	check "$file is not spliced with another writer's row" interleaved $file \
		put row0 "Temperature 21"
	check "$file is not spliced with text" interleaved $file text "Temperature 21"
	check "$file is not spliced with /dev/lcd" interleaved $file lcd '\fTemperature 21'
done

undoes_shift() {
	lcd '\fabove\e[LR\e[LR\e[LR\e[LR\e[LR'
	put row2 "Disk 2 is FAILED"
	shows above '' "Disk 2 is FAILED"
	exec 3>"$DOG/row2"
	printf 'Disk 3' >&3
	lcd '\e[LL\e[LL'
	printf ' too' >&3
	exec 3>&-
	shows above '' "Disk 3 too"
}
check "a write to a row undoes the shift" undoes_shift

# A byte takes 90 us at 100 kHz, so a quarter of two seconds is 5555 of them.
spares_the_bus() {
	local row="The quick brown fox jumps over the lazy dog"

	text "$row\nA $row\nB: $row\nC - $row"
	put scroll_step_ms "$1"
	glass stats >/dev/null
	sleep 2
	put scroll_step_ms 0
	counted blanks=0
	between bytes 2500 5700
}
for step in 1 8 20; do
	check "scrolling at $step ms takes at most a quarter of the bus" spares_the_bus $step
done
