# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# enabled: sleeping at night, whoever holds /dev/lcd.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

is_down() {
	state lit=0 backlight=0 booster=0
}

sleeps() {
	exec 3>/dev/lcd
	printf '\fday\033[L+' >&3
	put contrast 30
	state lit=1 backlight=1
	put enabled 0
	contains "$(glass -n state)" "${NL}lit=0$NL"
	case $wiring in
	*switched*) state powered=0 backlight=0 ;;
	*) is_down ;;
	esac

	counted
	printf '\fnight\033[L+' >&3
	put row1 'A row that is long enough to scroll'
	put refresh_ms 500
	put enabled 0
	sleep 3
	counted bytes=0
	holds backlight 1
	holds row0 night

	put row1 kept
	put enabled 1
	contains "$(glass -n)" "|night "
	shows night kept
	state contrast=30 backlight=1
	exec 3>&-
}
for wiring in dogm204-i2c "dogs104-spi sod reset" "dogm204-4bit switched rw" "dogm162-spi switched" \
	"dogm163-8bit 5v"; do
	check "$wiring: off, silent, and back with what was written" \
		plugged "$wiring backlight" sleeps
done

# The simulator judges the order in which a switched supply goes.
at_once() {
	put enabled 0
	state lit=0
	put enabled 1
	text on
	shows on
}
for wiring in "dogm162-4bit warm" "dogs164-spi warm" "dogs164-i2c switched"; do
	check "$wiring: off straight after binding" plugged "$wiring" at_once
done

plug dogm204-i2c backlight || exit

stays_off() {
	text kept
	put backlight 1
	put enabled 0
	counted
	echo +2 >/sys/class/rtc/rtc0/wakealarm
	echo freeze >/sys/power/state
	lcd '\e[LIlater\e[L+'
	counted bytes=0
	holds enabled 0
	is_down
	put enabled 1
	shows later
}
check "it stays off through a suspend and \\e[LI" stays_off

bus_errors() {
	glass upset bus 8
	! echo 0 2>/dev/null >"$DOG/enabled" || fail "0 reported no error"
	sleep 3
	is_down
	glass upset bus 2
	! echo 1 2>/dev/null >"$DOG/enabled" || fail "1 reported no error"
	sleep 1
	shows later
}
check "a bus error only delays it" bus_errors

unbinding() {
	put enabled 0
	unbind
	is_down
	bind
	holds enabled 1
	text again
	shows again
}
check "it stays dark when unbound, and binds enabled" unbinding
