# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# On PREEMPT_RT, a task that writes and then spins starves its CPU's timers. The glass needs none.
# rig: kernel=rt
# rig: cpus=2
# rig: packages=util-linux
# rig: wirings=dogm204-i2c

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# Otherwise the scheduler would end the starvation within a second.
echo -1 >/proc/sys/kernel/sched_rt_runtime_us
[ ! -d /sys/kernel/debug/sched/fair_server ] ||
	echo 0 >/sys/kernel/debug/sched/fair_server/cpu1/runtime
/usr/bin/taskset -p 1 $$ >/dev/null

# spins FORMAT ROW...: the file stays open, so that closing it cannot be what shows the text.
spins() {
	local spinner

	rm -f written stop
	# shellcheck disable=SC2016 # for the other shell
	/usr/bin/taskset 2 /usr/bin/chrt -f 50 sh -c \
		'exec >/dev/lcd; printf "$1"; : >written; until [ -e stop ]; do :; done' sh "$1" &
	spinner=$!
	shift
	until [ -e written ]; do usleep 10000; done
	soon_shows "$@"
	: >stop
	wait $spinner
}
check "this is PREEMPT_RT" contains "$(uname -v)" PREEMPT_RT
check "text shows while its writer spins" spins 'one\ntwo' one two
check "so does a shorter screen after a clear" spins '\fthree' three
