# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# linedisp's message on the bottom row.
# rig: kernel=pi debug

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

if [ ! -e /modules/line-display.ko ]; then
	skip "linedisp: this kernel has none"
	exit
fi

message() {
	echo "$1" >"$LINEDISP/message" || fail "linedisp refused $1"
}

plug dogs104-spi || exit
LINEDISP=$(echo "$DOG"/device/linedisp.*)

no_banner() {
	fits "Linux-$(uname -r)"
	counted
	sleep 5
	counted bytes=0
}
check "its banner neither shows nor scrolls" no_banner

covers() {
	text '1\n2\n3\nunderneath'
	message "Café"
	shows 1 2 3 Café
	text 'a\nb\nc\nchanged'
	shows a b c Café
	contains "$(cat "$DOG/text")" "${NL}Café      "
	message ''
	shows a b c changed
}
check "a message covers the bottom row until it is emptied" covers

follows_layout() {
	text 'a\nb\nc\nd'
	message low
	put layout tall
	shows a low
	put layout normal
	lcd '\e[LI\e[Lc\e[Lb'
	shows '' '' '' low
}
check "the bottom row is the layout's, and outlasts a clear" follows_layout

scrolls() {
	text top
	echo 4000 >"$LINEDISP/scroll_step_ms"
	message "abcdefghijkl"
	shows top '' '' abcdefghij
	sleep 6
	shows top '' '' bcdefghijk
	sleep 8
	shows top '' '' defghijkla
	message ''
}
check "a long message scrolls at linedisp's pace" scrolls

spells() {
	text top
	message "$(printf '\e[1;32mﬁ\e[0m ガ👨\342\200\215👩１')"
	shows top '' '' "fi ｶﾞ?1"
	message ''
}
check "a message is read as other text is" spells

# Each step is a cell, however many bytes that has.
scrolls_by_cells() {
	text top
	message "$(printf '\e[31mДа, \e[mещё жёлтый шмель')"
	shows top '' '' "ДА, ЕЩË ЖË"
	sleep 6
	shows top '' '' "А, ЕЩË ЖËЛ"
	sleep 68
	shows top '' '' "ЛЬДА, ЕЩË"
	message ''
}
check "a long message keeps its script and its pace" scrolls_by_cells

manual() {
	text '\n\n\nunder'
	echo 'Disk full' | tee /sys/class/ea-dog/dog0/device/linedisp.*/message >/dev/null
	shows '' '' '' "Disk full"
	echo | tee /sys/class/ea-dog/dog0/device/linedisp.*/message >/dev/null
	shows '' '' '' under
}
check "the manual's example" manual

unbinds() {
	message "a message that is still scrolling"
	unbind
	sleep 10
	shows "LCD driver"
}
check "unbinding stops a message" unbinds

# A byte takes 90 us at 100 kHz, so a quarter of two seconds is 5555 of them.
spares_the_bus() {
	LINEDISP=$(echo "$DOG"/device/linedisp.*)
	echo 1 >"$LINEDISP/scroll_step_ms"
	message "The quick brown fox jumps over the lazy dog"
	sleep 1
	glass -n stats >/dev/null
	sleep 2
	message ''
	counted
	between bytes 1500 5700
}
unplug
check "the shortest step takes at most a quarter of the bus" plugged dogm204-i2c spares_the_bus
