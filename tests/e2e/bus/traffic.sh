# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# What an update costs on the wire, and the few times that the benchmark's page promises.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

costs() {
	local figures

	figures=$(workload "$1") || return
	shift
	for figure; do
		contains "$figures " " $figure "
	done
}

# counts WIRING FRAME_BYTES FRAME_TRANSFERS CELL_BYTES CELL_TRANSFERS
counts() {
	plug "$1"
	check "$1: a full frame" costs full-frame "bytes=$2" "transfers=$3"
	check "$1: one cell" costs one-cell "bytes=$4" "transfers=$5"
	check "$1: the same frame" costs same-frame bytes=0
	check "$1: a clear and the same frame" costs clear-and-same bytes=0 blanks=0
	check "$1: idle" costs idle bytes=0 wakeups=0
	unplug
}

counts dogm204-i2c 96 4 5 1
counts dogm204-spi 252 4 6 1
counts dogm163-spi 49 49 2 2
counts dogm162-8bit 34 34 2 2

# The guest has one CPU, and on this bus the worker keeps it busy.
returns_first() {
	local figures

	figures=$(workload full-frame dashboard-3s) || return
	figures=${figures##*write_ns=}
	[ "${figures%% *}" -lt 35000 ] || fail "a write takes ${figures%% *} ns"
}
check "a dashboard's write returns before the worker runs" plugged dogm204-4bit returns_first

figure() {
	sed -n "s/^$1=//p" figures
}

# gap WIRING WIDEST: two changed cells share a transfer up to that distance, and no further.
gap() {
	local width addresses

	plug "$1"
	for width in "$2" $(($2 + 1)); do
		lcd '\f'
		glass stats >/dev/null
		lcd '\033[Lx0;a\033[Lx%d;b' $((width + 1))
		glass stats >figures
		addresses="$addresses$(figure instructions)"
	done
	unplug
	same "$addresses" 12
}

check "I2C writes across a gap of four" gap dogm204-i2c 4
check "SSD1803A on SPI writes across a gap of one" gap dogm204-spi 1
check "ST7036 on SPI writes across a gap of one" gap dogm162-spi 1
check "a parallel bus writes across a gap of one" gap dogm162-4bit 1

# The writer needs some 30 us for a frame, and the bus 9 ms.
fast_writer() {
	local writer

	plug dogm204-i2c
	awk 'BEGIN {
		for (frame = 1; frame <= 4000; frame++) {
			printf "\f"
			for (row = 0; row < 4; row++)
				printf "%05d%05d%05d%05d\n", frame, frame, frame, frame
		}
	}' >frames
	lcd 'before'
	glass stats >/dev/null

	cat frames >/dev/lcd &
	writer=$!
	usleep 50000
	glass -n >during
	kill -0 $writer || fail "the writer was over too soon to tell"
	grep -q '^|0[0-9]*|$' during || fail "the glass starved: $(cat during)"

	wait $writer
	glass -n stats >figures
	same "$(figure blanks)" 0
	glass stats >figures
	[ "$(figure bytes)" -le 192 ] || fail "$(figure bytes) bytes were still queued"
	set -- 04000040000400004000
	shows "$1" "$1" "$1" "$1"
	unplug
}

# frame_takes FIGURE MOST_NS: the best of three, since the kernel's own work falls into some.
frame_takes() {
	REPORT=$1=$(workload full-frame full-frame full-frame |
		sed "s/.* $1=\([0-9]*\).*/\1/" | sort -n | head -n 1)
	between "$1" 1 "$2"
}

if [ "$KERNEL" = pi ]; then
	check "a DOGM204's frame on SPI takes under 0.15 ms of CPU" \
		plugged dogm204-spi frame_takes cpu_ns 150000
	check "a frame on four lines takes under 3.5 ms" \
		plugged dogm204-4bit frame_takes glass_ns 3500000
	check "with R/W it takes under half of hd44780's 15.5 ms" \
		plugged "dogm204-4bit rw" frame_takes glass_ns 7750000
	check "a writer faster than the bus neither starves the glass nor queues" fast_writer
else
	skip "times, and a writer faster than the bus: paced for the pi kernel"
fi
