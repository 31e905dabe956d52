# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What hangs or crashes the kernel with other charlcd back ends is harmless here.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SECOND=/sys/class/ea-dog/dog1

# A second registration makes the list of misc devices endless.
one_lcd() {
	same "$(head -n 50 /proc/misc | grep -c ' lcd$')" 1
}

# far COMMAND...: after each position off the glass, everything that loops over a row.
far() {
	local n

	for n in 16 2147483647 2147483648 4294967295 4294967296 18446744073709551615; do
		lcd '\f\033[Lx%s;\033[Lk\033[Lx%s;lost\n\033[Lx%s;\b\033[Lr' $n $n $n
		lcd '\033[Ly%s;\033[Lk\n\fA\033[Lx%s;lost\033[Lx1;\033[Ly%s;B' $n $n $n
		"$@"
	done
}

unbound_far() {
	unbind && far true && bind && lcd 'Back' && shows Back
}

# Left beyond the glass, where hd44780 would hang in the next display's first \e[Lk.
bound_while_far() {
	unbind && lcd '\033[Lx2147483648;\033[Ly2147483648;' && bind &&
		lcd '\033[LkBack' && shows Back
}

held_open() {
	printf '\fBefore' >&3 && shows Before && unbind || return
	printf '\fLost\n\033[LG01f;\033[LI\033[L*\033[LL\b\303' >&3 || return
	# The flash ends from a work item, with no display.
	sleep 5
	shows "LCD driver unloa" && bind && shows && printf 'After' >&3 && shows After
}

held_across_modules() {
	unplug && plug dogs104-i2c && printf '1\n2\n3\n0123456789lost' >&3 &&
		shows 1 2 3 0123456789 &&
		unplug && plug dogm081-spi && printf '0123456789\nab' >&3 && shows ab234567
}

second_display() {
	attach dogs164-i2c && add_overlay second-display && one_lcd || return
	lcd '\fFirst' && echo Second >/dev/lcd1 && shows First
	contains "$(glass -d 1)" "|Second "
}

first_leaves() {
	unbind && lcd '\fLost' && echo Still >$SECOND/text && contains "$(glass -d 1)" "|Still " &&
		bind && one_lcd && lcd 'Again' && shows Again
}

second_leaves() {
	echo 1-003c >/sys/bus/i2c/drivers/ea-dog/unbind && one_lcd && lcd '\fAlone' && shows Alone
}

# hd44780 drives pins with no module on them.
hd44780_first() {
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES ea-dog && load hd44780_common hd44780 && add_overlay hd44780-4x20 &&
		one_lcd && plug dogs164-i2c && one_lcd || return
	echo Mine >"$DOG"/text && lcd '\fTheirs' && shows Mine
	unbind && bind && one_lcd && lcd '\fTheirs' && echo Mine >/dev/lcd0 && shows Mine
}

hd44780_leaves() {
	rmmod hd44780 && [ ! -e /dev/lcd ] && unbind && bind && one_lcd && lcd 'Ours' && shows Ours
}

# The bus modules may go, but the core and charlcd stay for as long as the file is open.
unloaded_while_open() {
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES && ! rmmod ea-dog 2>/dev/null && ! rmmod charlcd 2>/dev/null &&
		echo tick >&3 && load_driver && printf tock >&3 && shows tock
}

hd44780_later() {
	take_log
	load hd44780 && take_log && contains "$LOG" "failed with error -16" && one_lcd || return
	lcd '\fStill ours' && shows "Still ours"
}

plug dogm163-spi backlight || exit
check "huge coordinates" far shows A "" " B"
check "huge coordinates with no display" unbound_far
check "a display that is bound after huge coordinates" bound_while_far
exec 3>/dev/lcd
check "unbind with /dev/lcd open, and the same file after a bind" held_open
check "the same file serves a taller and a smaller module" held_across_modules
check "an open /dev/lcd pins the modules that it needs" unloaded_while_open
exec 3>&-
check "a second display has a node of its own" second_display
check "the first display leaves and returns" first_leaves
check "the second display leaves" second_leaves
unplug
check "hd44780 keeps /dev/lcd" hd44780_first
check "/dev/lcd is taken once hd44780 has left" hd44780_leaves
check "an hd44780 that comes later is refused" hd44780_later
