# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# The bring-up script, answered by a reader of the simulated glass.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# Each question is answered with the top row, once the script has had time to ask it.
answers() {
	for _ in $(seq "$1"); do
		sleep 3
		glass | head -n 1
	done
}

# walks_through WIRING QUESTIONS LINE...
walks_through() {
	local report

	plug "$1"
	echo 7 >"$DOG"/scroll_step_ms
	report=$(answers "$2" | ea-dog-bringup) || fail "the script failed"
	shift 2
	for line; do
		contains "$report" "$line"
	done
	case $report in *"no answer"*) fail "it asked more questions than expected" ;; esac
	same "$(cat "$DOG"/scroll_step_ms "$DOG"/layout)" "7
normal"
	shows Done
	unplug
}

refuses_a_missing_display() {
	contains "$(ea-dog-bringup dog7 2>&1 || echo refused)" "may you use it?
refused"
}

check "an SSD1803A module" walks_through dogs104-spi 15 "Report for dogs104 on spi" \
	"execution time: |1ABCDEFGHI|" "rotation: |1ABCDEFGHI|" "ROM a: |¿ΔΩ♪ " "ROM b: |ЖИЯ " \
	"ROM c: |ｱｲｳ " "busy flag: cannot be read"
check "the smallest module" walks_through dogm081-spi 7 "rows: |1ABCDEFG|" "contrast 28:"
check "a missing display" refuses_a_missing_display

# The first answer is "n", and the second is the number that was easiest to read.
faint() {
	local seen=

	put contrast 3
	printf 'n\n35\n' | ea-dog-bringup >/tmp/report &
	for _ in $(seq 24); do
		sleep 0.5
		read -r value <"$DOG"/contrast
		seen="$seen $value"
	done
	wait $! || fail "the script failed"
	in_order "$seen" " 0 " " 28 " " 63 "
	in_order "$(cat /tmp/report)" "contrast 3: n" "best contrast: 35"
	holds contrast 3
}
check "text that cannot be read leads to a search for the contrast" plugged dogm162-spi faint

reports_failures() {
	local report

	text up
	glass upset gone
	report=$(ea-dog-bringup </dev/null) || fail "the script failed"
	contains "$report" "writes that failed: "
	lacks "$report" "writes that failed: 0"
	glass upset back
	sleep 3
}
check "a bus that fails still gives a report" plugged dogm162-spi reports_failures

other_number() {
	mkdir /tmp/class
	ln -s "$DOG" /tmp/class/dog2
	contains "$(EA_DOG_SYSFS=/tmp/class ea-dog-bringup </dev/null)" "Report for dogm081"
}
check "the first display need not be dog0" plugged dogm081-spi other_number

# brackets NAME NANOSECONDS: the report's span holds the simulated time, and is narrow.
brackets() {
	local low high

	read -r low high <<-EOF
		$(echo "$REPORT" | sed -n -e "s/^  $1: between \\(.*\\) and \\(.*\\) us/\\1 \\2/p" \
			-e "s/^  $1: over within \\([0-9]*\\) us.*/0 \\1/p")
	EOF
	[ $((low * 1000 <= $2 && high * 1000 >= $2 - 2000 && high - low <= RESOLUTION_US)) = 1 ] ||
		fail "$1: $low to $high us, for $2 ns"
}

# measures RESOLUTION_US CLEAR_NS BYTE_NS [PART_ID]
measures() {
	RESOLUTION_US=$1
	REPORT=$(ea-dog-bringup </dev/null)
	contains "$REPORT" "busy flag: works"
	lacks "$REPORT" floating
	brackets clear "$2"
	brackets byte "$3"
	same "$(echo "$REPORT" | sed -n 's/^  part ID: //p')" "${4-}"
	shows Done
}
dmesg -c >/dev/null
check "times on 4 bits" plugged "dogm204-4bit rw" measures 20 1530000 22000 0x1a
check "times of a quick ST7036" plugged "dogm081-8bit rw fast" measures 20 373000 9100
check "times on I2C" plugged "dogs104-i2c 400khz" measures 250 1530000 22000 0x1a
check "times of a quick chip on SPI" plugged "dogs104-spi sod fast" measures 250 17000 16000 0x1a

names_a_dead_line() {
	text up
	glass upset float
	lcd '\e[LI'
	sleep 0.1
	same "$(cat /sys/kernel/debug/ea-dog/dog0)" "busy_flag: floating"
}
check "a dead line is not measured" plugged "dogs104-spi sod" names_a_dead_line
