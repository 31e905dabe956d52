# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Double height and rotation on each module, and the settings in combination.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# layout NAME ROWS
layout() {
	local ROWS="$2"

	put layout "$1"
	holds layout "$1"
	holds rows "$2"
	state lit=1 layout="$1" rows="$2" view="$view"
	fits one two three four
}

# Rows that a layout hides return with the next.
layouts() {
	local names='' choice

	for choice; do
		names="$names ${choice%:*}"
	done
	holds layouts "${names# }"
	lcd '\f%s' "$(printf '%s\n' one two three four | head -n "$ROWS")"
	for choice in "$@" "$1"; do
		layout "${choice%:*}" "${choice#*:}"
	done
}

# The newline counts the rows that are left.
wraps_sooner() {
	put layout tall
	lcd '\fa\nb\nc'
	shows c b
	put layout normal
}

# rotates FIRST: the address of the top left cell.
rotates() {
	lcd '\fA\e[Lx%dy3;Z\e[Lx1y1;\e[LC' $((COLUMNS - 1))
	put rotation 180
	shows A '' '' "$(printf "%${COLUMNS}s" Z)"
	state view=top cursor_row=1 cursor_column=1
	ddram "$1" 41
	lcd '\e[Lc'
}

view=bottom
check "dogm081: layouts" plugged dogm081-spi layouts normal:1
check "dogm162: layouts" plugged dogm162-4bit layouts normal:2 tall:1
check "dogm163: layouts" plugged dogm163-spi layouts normal:3 tall-top:2 tall-bottom:2

for run in dogm204-4bit:00 dogs104-i2c:0a dogs164-spi:04; do
	wiring=${run%:*}
	set -- normal:4 tall:2 tall-top:3 tall-middle:3 tall-bottom:3
	plug "$wiring" || exit
	view=bottom
	check "$wiring: layouts" layouts "$@"
	check "$wiring: newlines follow the layout" wraps_sooner
	check "$wiring: 180 degrees" rotates "${run#*:}"
	view=top
	check "$wiring: layouts at 180 degrees" layouts "$@"
	unplug
done

survive_reinitialising() {
	put layout tall-middle
	put rotation 180
	put rom b
	put contrast 37
	put encoding latin1
	put scroll_step_ms 0
	lcd '\fold\e[LI\e[Lc\e[Lb\360\n2\n3'
	shows ð 2 3
	state layout=tall-middle view=top rom=b contrast=37
	holds scroll_step_ms 0
}
check "SSD1803A: settings survive reinitialising" plugged dogs164-i2c survive_reinitialising

tall_survives() {
	put layout "$1"
	put contrast 20
	lcd '\e[LInew'
	shows new
	state layout="$1" contrast=20
	lcd '\e[LF\e[Lf'
	state layout=normal
}
check "dogm162: settings survive reinitialising" plugged dogm162-spi tall_survives tall
check "dogm163: settings survive reinitialising" plugged dogm163-8bit tall_survives tall-bottom
