# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# Hosts that take only short messages. Eight glyphs are the longest burst that there is.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

eight_glyphs() {
	local slot dots='' escapes=''

	take_log
	for slot in 0 1 2 3 4 5 6 7; do
		escapes="$escapes\\033[LG${slot}0${slot}111213141516$((slot + 10));"
		dots="$dots{0$slot 11 12 13 14 15 16 $((slot + 10))}"
	done
	lcd "$escapes"'\f\0\1\2\3\4\5\6\7\n0123456789abcdef'
	draws "$dots" 0123456789abcdef
	take_log
	lacks "$LOG" ea-dog
}
for wires in "dogm204-i2c short-i2c" "dogm204-i2c i2c-quirk" "dogs164-spi short-spi sod" \
	"dogm163-spi short-spi"; do
	check "$wires: eight glyphs and a row" plugged "$wires" eight_glyphs
done

# frame_costs BYTES MESSAGES
frame_costs() {
	contains "$(workload full-frame)" " bytes=$1 transfers=$2 "
}
check "short-i2c: a full frame is not split" plugged "dogm204-i2c short-i2c" frame_costs 96 4
check "i2c-quirk: a row takes three messages" plugged "dogm204-i2c i2c-quirk" frame_costs 128 12
