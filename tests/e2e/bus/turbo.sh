# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: shift=0 1 2 3 4 5
# An SPI clock that is 2.5 times too fast from the first byte on, at each speed of the CPU.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

writes_of_each_length() {
	local length text=0123456789abcdef

	lcd 'Hello, world\n'
	shows 'Hello, world'
	for length in 1 2 3 5 8 16; do
		lcd '\f'
		shows
		# shellcheck disable=SC3057 # busybox has it
		lcd "${text:0:$length}" && shows "${text:0:$length}"
	done
	counted excused=0
}
for wires in dogm162-spi dogm204-spi "dogs164-spi sod"; do
	check "$wires: short writes and long ones" plugged "$wires turbo" writes_of_each_length
done
