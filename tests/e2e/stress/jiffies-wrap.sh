# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# On a 32-bit kernel, jiffies wrap five minutes after boot.
# rig: kernel=armhf
# rig: wirings=dogm162-spi

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

jiffies() {
	sed -n 's/^jiffies: //p' /proc/timer_list | head -n 1
}

scrolls_across() {
	local step before uptime row=abcdefghijklmnopqrstuvwxyz0123456789

	put scroll_step_ms 2000
	read -r uptime _ </proc/uptime
	sleep $((284 - ${uptime%.*}))
	before=$(jiffies)
	ea-dog show --scroll $row still || return
	# The row rests for four steps. Each look falls in the middle of a step.
	sleep 7
	for step in 1 2 3 4 5 6 7 8; do
		sleep 2
		# shellcheck disable=SC3057 # busybox has it
		shows "${row:$step:16}" still
	done
	[ "$(jiffies)" -lt "$before" ] || fail "jiffies went from $before to $(jiffies)"
}
check "a row keeps its pace across the wrap" scrolls_across

afterwards() {
	echo 'Köln: 21 C' | ea-dog term && shows 'Köln: 21 C'
	ea-dog set contrast 33 && state contrast=33
	lcd '\fafter'
	shows after
	same "$(ea-dog get text | head -n 1 | tr -d ' ')" after
}
check "the command and /dev/lcd work after it" afterwards
