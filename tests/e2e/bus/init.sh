# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Power-up: the datasheets' values, any earlier state, the waits and the busy flag.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# sheet BIAS FOLLOWER POWER CONTRAST: the instructions as the module's datasheet prints them.
sheet() {
	local bias=1/$((0x$1 & 8 ? 4 : 5)) contrast=$(((0x$3 & 3) << 4 | 0x$4 & 15))

	[ "$1" != 1b ] || bias=1/6
	text ok
	state lit=1 bias=$bias follower=1 gain=$((0x$2 & 7)) booster=$((0x$3 >> 2 & 1)) icons=0 \
		contrast=$contrast
	holds contrast $contrast
}

while read -r module supply values; do
	for wiring in $WIRINGS; do
		[ "${wiring%-*}" = "$module" ] || continue
		# shellcheck disable=SC2086 # one word a value
		check "$wiring at $supply: the sheet's values" \
			plugged "$wiring ${supply#3.3v}" sheet $values
	done
done <<-EOF
	dogm081 3.3v 14 6d 55 7c
	dogm081 5v 1c 6a 51 74
	dogm162 3.3v 14 6d 55 78
	dogm162 5v 1c 69 52 74
	dogm163 3.3v 15 6e 55 72
	dogm163 5v 1d 6c 50 7c
	dogm204 3.3v 1b 6e 57 72
	dogs104 3.3v 1b 6e 56 7a
	dogs164 3.3v 1b 6c 56 7a
EOF

upright_and_clean() {
	text 'Up\n'
	shows Up
	state view=bottom layout=normal shift=0 cursor=0 blink=0 increment=1 autoshift=0 grace=none
	case $wiring in
	dogm204-* | dogs*) state rom=a scroll=0 inverting_cursor=0 glyph_blink=0 temperature=2 ;;
	esac
}

# Four wires and the DOGM204's SPI can be left in the middle of a byte, so they get more seeds.
for run in dogm162-4bit:5 dogm204-4bit:5 dogm204-spi:5 "dogm163-4bit rw:2" "dogm204-8bit rw:2" \
	dogm163-8bit:2 dogm081-spi:2 dogs104-i2c:2 "dogs164-spi sod:2" "dogm162-spi 5v:2"; do
	wiring=${run%:*}
	for seed in $(seq 101 $((100 + ${run#*:}))); do
		check "$wiring: warm start $seed" plugged "$wiring warm seed=$seed" upright_and_clean
	done
done

pulses_reset() {
	text ok
	in_order "$(glass wire)" "reset 0" "reset 1"
	unbind
	bind
	text again
	in_order "$(glass wire)" "reset 0" "reset 1"
	shows again
}
check "ST7036: each bind pulses reset" plugged "dogm163-spi reset" pulses_reset
check "SSD1803A: each bind pulses reset" plugged "dogs164-i2c reset" pulses_reset

selects_rom_c() {
	put rom c
	contains "$(glass wire)" "72 40 08"
	state rom=c
}
check "ROM C is 08" plugged dogs104-i2c selects_rom_c

# binds_within HUNDREDTHS: of a second. An ST7036 needs 240 ms before it can show anything.
binds_within() {
	local before after

	unbind
	read -r before _ </proc/uptime
	bind
	lcd early
	read -r after _ </proc/uptime
	[ $((1${after#*.} - 1${before#*.} + 100 * (${after%.*} - ${before%.*}))) -le "$1" ] ||
		fail "bound and written from $before to $after s"
	shows early
}
check "SPI: probing leaves the waits to the worker" plugged dogm162-spi binds_within 2
check "parallel: probing leaves the waits to the worker" plugged dogm162-4bit binds_within 2
check "I2C: probing waits only for the reset" plugged dogm204-i2c binds_within 4

# reads_flag LEAST MOST
reads_flag() {
	take_log
	lcd '\e[LI\e[Lc\e[Lbpolled'
	shows polled
	counted failed=0
	between status_reads "$1" "$2"
	take_log
	lacks "$LOG" "busy flag"
}
for wiring in "dogm162-4bit rw" "dogm163-8bit rw" "dogm204-4bit rw" "dogm204-8bit rw" \
	dogm204-i2c "dogs104-i2c 400khz" "dogm204-spi sod" "dogs164-spi sod"; do
	check "$wiring: the busy flag is polled" plugged "$wiring" reads_flag 1 100000
done
for wiring in "dogm162-4bit rw 5v" "dogm081-8bit rw 5v" dogm204-8bit dogs164-spi; do
	check "$wiring: nothing is read" plugged "$wiring" reads_flag 0 0
done

unwired_sod() {
	take_log
	attach dogs164-spi
	autoprobe spi 0
	add_overlay ea-dogs164-spi
	add_overlay sod
	autoprobe spi 1
	echo spi0.0 >/sys/bus/spi/drivers_probe
	lcd '\fno SOD'
	shows "no SOD"
	lcd '\e[LIagain'
	shows again
	same "$(dmesg | grep -c 'busy flag')" 1
	unplug
}
check "sod-connected without the wire: one warning, and timed waits" unwired_sod
