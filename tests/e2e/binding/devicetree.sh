# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Each property, the mistakes that are corrected, and those that fail with one line.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

tuned() {
	text ok
	state lit=1 contrast=40 gain=3
	holds contrast 40
}
check "ST7036: contrast and follower gain" plugged "dogm163-spi tuned" tuned
check "SSD1803A: contrast and follower gain" plugged "dogs164-i2c tuned" tuned

rotated_rom_b() {
	text 'ЖЯ'
	shows ЖЯ
	state view=top rom=b
	ddram 0a 86 9f
	holds rotation 180
	holds rom b
}
check "rotation and ROM" plugged "dogs104-spi rotated-rom-b" rotated_rom_b

# The simulator judges the clock and its edge.
works() {
	text 12345678
	shows 12345678
}
check "ST7036: too fast an SPI clock is slowed" plugged "dogm081-spi spi-too-fast" works
check "SSD1803A: too fast an SPI clock is slowed" plugged "dogm204-spi spi-too-fast" works

# spi_mode MODE WARNINGS
spi_mode() {
	take_log
	attach dogs164-spi
	add_overlay "spi-mode-$1"
	works
	same "$(dmesg | grep -c 'SPI mode')" "$2"
	unplug
}
check "SPI mode 0, with no clock or supply given" spi_mode 0 0
check "SPI mode 1 is corrected" spi_mode 1 1
check "SPI mode 2 is corrected" spi_mode 2 1

# explains DEVICE WORD...: one line, besides the driver core's own, and no display.
explains() {
	local line word

	line=$(dmesg | grep "ea-dog $1: " | grep -v 'probe with driver\|probe of')
	shift
	lacks "$line" "$NL"
	for word; do
		contains "$line" "$word"
	done
	[ ! -e "$DOG" ] || fail "a display is bound"
}

take_log
add_overlay wrong-nodes
# Probes that waited for a regulator are run again by a worker.
sleep 1
while read -r device words; do
	# shellcheck disable=SC2086 # one word a word
	check "refused: $device" explains "$device" $words
done <<-EOF
	no-rs rs-gpios
	no-enable enable-gpios
	no-data data-gpios
	five-lines data-gpios 5
	not-parallel dogs164 parallel
	no-supply vdd-supply missing
	unknown-supply vdd-supply unknown
	odd-supply vdd-supply 4000
	high-supply vdd-supply 5000
	high-contrast display-visions,contrast 63
	empty-contrast display-visions,contrast
	high-gain display-visions,follower-gain 7
	sideways rotation 180
	cannot-rotate rotation dogm162
	unknown-rom display-visions,rom
	one-rom display-visions,rom dogm162
	spi0.0 rs-gpios
	spi0.1 spi-max-frequency 50000
	[0-9]*-003c dogm162 I2C
	[0-9]*-003d 0x3d supply SA0 pull-ups
EOF
unplug

too_fast_i2c() {
	take_log
	! plug dogm204-i2c 1mhz || fail "it bound"
	explains "$DEVICE" clock-frequency 400000
	unplug
}
check "refused: I2C at 1 MHz" too_fast_i2c
