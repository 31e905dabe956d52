# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# rig: quick=yes
# The SSD1803A's execution times are assumed. With R/W wired, a slower one must still work.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

keeps_pace() {
	plug "$1" rw slow
	lcd '\f0123456789abcdefghij\nsecond'
	shows 0123456789abcdefghij second
	lcd '\033[LIagain'
	shows again
	unplug
}

# Shows that the controller really is too slow for timed waits.
loses_bytes_without_rw() {
	plug dogm204-4bit slow
	glass >/dev/null
	unplug
	contains "$(glass faults)" busy
}

check "4 bits" keeps_pace dogm204-4bit
check "8 bits" keeps_pace dogm204-8bit
check "without R/W" loses_bytes_without_rw
