# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The module parameter greeting.
# rig: kernel=pi
# rig: builds=full own-parser
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

plug dogm162-spi || exit

# greets GREETING ROW...
greets() {
	# shellcheck disable=SC2086 # one word a module
	rmmod $BUS_MODULES ea-dog || return
	take_log
	insmod /modules/ea-dog.ko "greeting=\"$1\"" && load_driver || return
	shift
	shows "$@"
	take_log
}

check "one row" greets "ACME Boiler" "ACME Boiler"
check "a backslash and n between rows" greets 'ACME\nCafé 2' ACME "Café 2"
check "two backslashes, as modprobe.d needs" greets 'ACME\\nBoiler' ACME Boiler
check "a real newline, and one at the end" greets "ACME${NL}Boiler$NL" ACME Boiler
check "none of that is logged as cut" lacks "$LOG" "is cut"
check "an empty one is a blank glass" greets ''
check "a long row is cut" greets '0123456789abcdefgh\nnext' 0123456789abcdef next
check "with a line in the log" contains "$LOG" "the greeting is cut to 2 rows of 16"
check "further rows are cut" greets 'a\nb\nc' a b
check "also with a line in the log" contains "$LOG" "the greeting is cut"

until_written() {
	greets 'ACME\nBoiler' ACME Boiler
	put row1 Starting
	shows ACME Starting
	lcd hi
	shows hi Starting
}
check "each row stays until a program writes" until_written

bound_again() {
	exec 3>/dev/lcd
	unbind && bind
	shows ACME Boiler
	printf back >&3
	exec 3>&-
	shows back
}
check "a display that is bound again greets until the open file writes" bound_again
