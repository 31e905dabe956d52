# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The text file: whole screens, as people type and save them.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

plug dogs164-spi || exit

replaces() {
	lcd '\fone\ntwo\nthree\nfour\e[LL'
	text 'a\n\n  c\n\n'
	# Without waiting: the write has returned, so the glass is current.
	same "$(glass -n)" "$(printf '|%-16s|\n' a '' '  c' '')"
	text '\n'
	shows
}
check "a write replaces the screen before it returns" replaces

lingers() {
	text 'one\ntwo\n'
	text 'a\n'
	holds row1 ''
	same "$(glass -n)" "$(printf '|%-16s|\n' a two '' '')"
	sleep 0.03
	same "$(glass -n)" "$(printf '|%-16s|\n' a '' '' '')"
}
check "rows that a write does not reach wait 20 ms for the next piece" lingers

one_update() {
	text '12:45\nMonday'
	counted
	text '12:46\nMonday'
	counted data=1 glitches=1 blanks=0
	text '12:46\nMonday'
	counted bytes=0
}
check "only changes travel" one_update

hints() {
	take_log
	text 'Café'
	take_log
	lacks "$LOG" UTF-8
	text 'Caf\351'
	take_log
	contains "$LOG" "text is not UTF-8"
	text 'Th\351'
	take_log
	contains "$LOG" "text is not UTF-8"
	for _ in $(seq 40); do
		text 'Th\351'
	done
	[ "$(dmesg -c | grep -c UTF-8)" -le 10 ] || fail "the warning is not limited"
}
check "text that is not UTF-8 gets a rate-limited warning each time" hints

reads_back() {
	text 'Café €\n\000\007\n\244\n'
	lcd '\e[Lx15y3;!'
	printf 'Café €%10s\n\000\007%14s\nè%15s\n%16s\n' '' '' '' '!' >wanted
	cmp "$DOG/text" wanted
	cat "$DOG/text" >saved
	text other
	cat saved >"$DOG/text"
	cmp "$DOG/text" wanted
}
check "reading gives the rows at full width, and can be written back" reads_back

one_screen_for_each_reader() {
	local first second

	text 'ééé\nold'
	exec 3<"$DOG/text"
	read -r first <&3
	text 'a\nnew'
	read -r second <&3
	exec 3<&-
	same "$first $second" "ééé old"
}
check "a reader of single bytes sees one screen" one_screen_for_each_reader

saved_as() {
	text x
	text "$1"
	shows "Café \"a\" it's" "1 - 2"
}
while IFS=: read -r name format; do
	check "saved with $name" saved_as "$format"
done <<-'EOF'
	nothing odd:Café "a" it's\n1 - 2\n
	a byte-order mark:\357\273\277Café "a" it's\n1 - 2\n
	CRLF:Café "a" it's\r\n1 - 2\r\n
	CR:Café "a" it's\r1 - 2\r
	colours:\033[1;31mCafé\033[0m "a" it's\033[K\n1 - 2\033[m\n
	no final newline:Café "a" it's\n1 - 2
	empty rows at the end:Café "a" it's\n1 - 2\n\n\r\n \n\n\n
	spaces past the glass:Café "a" it's          \n1 - 2\t\n
	a decomposed accent:Cafe\314\201 "a" it's\n1 - 2\n
	tabs:Café\t"a"\tit's\n1\t-\t2\n
	non-breaking spaces:Café\302\240"a" it's\n1\342\200\257- 2\n
	curly quotes and a dash:Café \342\200\234a\342\200\235 it\342\200\231s\n1 \342\200\223 2\n
	a zero-width space and a soft hyphen:Ca\302\255fé\342\200\213 "a" it's\n1 - 2\n
EOF

controls() {
	text 'a\e[Ld\fb\bc\vd\177\n\e[2J\302\233x'
	shows "a?[Ld?b?c?d?" "?[2J?x"
}
check "control characters are no escapes" controls

longest_row() {
	text '%s' "$(printf '%256s' '' | sed 's/ /é/g')"
	shows éééééééééééééééé
}
check "a row may have 256 characters" longest_row

# refused CAUSE FORMAT [ARGUMENT...]
refused() {
	local cause="$1"

	shift
	text before
	take_log
	# shellcheck disable=SC2059 # the format is the caller's
	printf "$@" >file
	contains "$(dd if=file of="$DOG/text" bs=8k 2>&1)" "Invalid argument"
	take_log
	contains "$LOG" "$cause"
	shows before
}
check "five rows are refused" refused rows '1\n2\n3\n4\n5\n'
check "257 characters are refused" refused 256 '%0257d' 0
check "a page is refused" refused page 'a%4095s' ''
check "UTF-16LE is refused" refused UTF-16 '\377\376H\000i\000\n\000'
check "UTF-16BE is refused" refused UTF-16 '\376\377\000H\000i\000\n'
check "UTF-16 without a mark is refused" refused UTF-16 'H\000e\000l\000l\000o\000\n\000'
put layout tall
check "three rows are refused when two fit" refused rows '1\n2\n3\n'
unplug

after_power_up() {
	unbind && bind
	{ echo one && echo two; } >"$DOG/text"
	shows one two
}
check "a power-up does not come between two pieces" plugged dogm162-spi after_power_up

slow_pieces() {
	local row

	text 'a\nb\nc\nd\n'
	counted
	for row in 0123456789abcdefghij ABCDEFGHIJKLMNOPQRST 9876543210zyxwvutsrq d; do
		echo $row
	done >"$DOG/text"
	shows 0123456789abcdefghij ABCDEFGHIJKLMNOPQRST 9876543210zyxwvutsrq d
	# Nothing was blanked in between.
	counted data=60
}
check "a slow bus neither parts the pieces nor blanks rows" plugged "dogm204-i2c 1khz" slow_pieces

progress() {
	text '\r\e[K50%%'
	shows 50%
	printf '\e[2K\r75%%\n' >"$DOG/row0"
	shows 75%
}
check "a CR before the text takes no row" plugged dogm081-spi progress

# failing_piece NUMBER [again]
failing_piece() {
	local row count=0

	text 'old\n'
	for row in one two three; do
		[ $((count += 1)) != "$1" ] || glass upset bus 1
		echo $row || [ -z "$2" ] || echo $row
	done >"$DOG/text" 2>/tmp/error
	contains "$(cat /tmp/error)" "I/O error"
	shows one two three
}

failing_pieces() {
	for piece in 1 2 3; do
		failing_piece $piece
		failing_piece $piece again
	done
	glass upset bus 1
	! echo first 2>/dev/null >"$DOG/text" || fail "the write reported no error"
	text 'second\n'
	shows second
}
check "a bus error costs no piece, and doubles none" plugged dogm204-i2c failing_pieces
