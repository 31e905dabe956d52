# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# rig: shift=3
# On a CPU of an eighth the speed a frame is one update, and no wait is shorter at the pins.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

frame() {
	REPORT=$(workload full-frame)
}

one_update() {
	frame
	between bytes 96 96
	between transfers 4 4
}
check "a frame on I2C is not split" plugged dogm204-i2c one_update

# The best of three, since the kernel's own work falls into some frames.
in_time() {
	REPORT=ns=$(workload full-frame full-frame full-frame |
		sed 's/.*glass_ns=\([0-9]*\).*/\1/' | sort -n | head -n 1)
	between ns 1848000 5000000
}
check "a frame on 4 bits is on the glass in 5 ms" plugged dogm204-4bit in_time

# whole_waits MICROSECONDS
whole_waits() {
	glass wire >/dev/null
	frame
	REPORT=least=$(glass wire | sed -n 's/^wait //p' | sort -n | head -n 1)
	between least "$1" 100
}
for wiring in dogm204-4bit dogm204-8bit "dogm204-4bit posted"; do
	check "$wiring: bytes are 28 us apart" plugged "$wiring" whole_waits 28
done
for wiring in dogm162-4bit "dogm163-8bit posted"; do
	check "$wiring: bytes are 30 us apart" plugged "$wiring" whole_waits 30
done
