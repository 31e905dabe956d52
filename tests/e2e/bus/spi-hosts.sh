# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# SPI hosts that release chip select between transfers, or that cannot go as slow as is asked.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

steady() {
	check "$*: the glass is right, and no byte is lost" plugged "$*" torture recovery steady
}

for wiring in dogs104-spi dogs164-spi dogm204-spi dogm163-spi; do
	steady "$wiring" native-cs
	steady "$wiring" min-clock
done
steady dogs164-spi native-cs min-clock short-spi
steady dogs164-spi min-clock sod
steady dogm204-spi native-cs sod

# At the controller's top rate, only the framing or the driver's wait keeps the bytes apart.
steady dogs164-spi min-clock=1000000
steady dogm162-spi min-clock=3125000

# The SSD1803A's time is a guess, so the default clock must suit a chip that takes twice that.
whole_rows() {
	text '0123456789abcdef\nsecond\n'
	fits 0123456789abcdef second
}
check "a slow SSD1803A keeps up with the default clock" plugged "dogs164-spi slow sod" whole_rows

# The simulator answers a read at once, so the datasheet's pause is checked on the wire.
pauses_before_reading() {
	glass wire >/dev/null
	lcd '\033[LI'
	REPORT=least=$(glass wire | sed -n '/^spi fc$/{n;s/^wait //p}' | sort -n | head -n 1)
	between least 10 50
}
check "a status is read 10 us after its start byte" plugged "dogs164-spi sod" pauses_before_reading

# logs "WIRING OPTION..." PART...: the display works, and the driver logs one line.
logs() {
	local wires="$1"

	shift
	take_log
	plugged "$wires" whole_rows
	take_log
	# The SPI core also logs each transfer that the host refuses.
	same "$(echo "$LOG" | grep -v 'SPI transfer failed' | grep -c ' ea-dog spi')" 1
	in_order "$LOG" "$@"
}
check "native-cs: SOD cannot be read, so the driver uses timed waits" \
	logs "dogs164-spi native-cs sod" "timed waits"
check "a slowest clock above spi-max-frequency is used, with a warning" \
	logs "dogm162-spi min-clock=2000000" spi-max-frequency 1250000 2000000
check "an undeclared slowest clock is found" \
	logs "dogs164-spi min-clock undeclared" "refuses 400000 Hz; using 800000 Hz"
check "an undeclared slowest clock is found up to the top rate" \
	logs "dogm204-spi min-clock=900000 undeclared" "using 1000000 Hz"
check "ST7036: an undeclared slowest clock is found, with a warning above spi-max-frequency" \
	logs "dogm163-spi min-clock=2500000 undeclared" "spi-max-frequency is 1250000 Hz" \
	"refuses 1000000 Hz; using 3125000 Hz"

# too_fast WIRING HOST_HZ TOP_HZ
too_fast() {
	take_log
	! plug "$1" "min-clock=$2" || fail "it bound"
	take_log
	in_order "$LOG" "slowest clock is $2 Hz" "at most $3 Hz"
	unplug
}
check "SSD1803A: too fast a host fails the probe with both rates" \
	too_fast dogs164-spi 1000001 1000000
check "ST7036: too fast a host fails the probe with both rates" \
	too_fast dogm162-spi 5000000 3125000

refuses_all() {
	sleep 3
	counted bytes=0
	holds status failing
	same "$(dmesg | grep -c 'refuses every clock from 400000 Hz to the 1000000 Hz')" 1
}
take_log
check "too fast a host that does not declare it is named once" \
	plugged "dogs164-spi min-clock=2000000 undeclared" refuses_all
