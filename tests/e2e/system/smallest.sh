# shellcheck shell=dash
# The driver with no optional part but /dev/lcd, on every wiring.
# rig: kernel=pi
# rig: builds=smallest

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

works() {
	[ ! -e /sys/class/ea-dog ] || fail "there is a class"
	lcd '\fone\ntwo\nthree\nfour\e[Lk'
	shows_last_rows

	lcd '\f\303\244\e[LG10102030405060708;\001'
	ddram 00 c3 a4 01
	same "$(glass -n glyph 1)" "01 02 03 04 05 06 07 08"

	# Only a rewrite mends what a parallel bus has lost, since no transfer fails there.
	glass upset bus 3
	lcd '\fmended'
	sleep 2
	case $wiring in
	*bit*) glass upset heal && lcd '\e[LImended' ;;
	esac
	shows mended
}

# The rows wrap round on the smaller modules.
shows_last_rows() {
	case $ROWS in
	1) shows four ;;
	2) shows three four ;;
	3) shows four two three ;;
	*) shows one two three four ;;
	esac
}

polls() {
	counted
	lcd '\e[LIflag'
	shows flag
	counted failed=0
	between status_reads 1 100000
}

for wiring in $WIRINGS; do
	check "$wiring: text, raw codes and recovery" plugged "$wiring warm" works
done
for wiring in "dogm162-4bit rw" "dogm204-8bit rw" "dogs104-spi sod" dogs164-i2c; do
	check "$wiring: the busy flag" plugged "$wiring" polls
done
