# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Documentation/recipes.md, whose blocks recipes.py has put in /recipes.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

printf '#!/bin/sh\nexec "$@"\n' >/usr/bin/sudo
chmod +x /usr/bin/sudo

# The guest has no network card, and hostname passes over the loopback device.
address() {
	sleep 12
	shows localhost
	load dummy && ip link add eth0 type dummy || return
	ip link set eth0 up && ip address add 192.0.2.17/24 dev eth0 || return
	sleep 6
	shows 192.0.2.17 localhost
	[ "$(stat -c %u "/proc/$(systemctl show -P MainPID ea-dog-ip)")" != 0 ] || fail "it runs as root"
}
check "the address, from a unit that started with the system" address

alert() {
	su pi -c "bash /recipes/alert"
	shows "Disk 2 has failed"
	ip address add 192.0.2.18/24 dev eth0
	sleep 8
	shows "Disk 2 has failed"
	sleep 2
	shows 192.0.2.17 192.0.2.18 localhost
	ip address del 192.0.2.18/24 dev eth0
	bash /recipes/alert
	sleep 6
	bash /recipes/end-alert
	shows 192.0.2.17 localhost
}
check "an alert covers the address, which is up to date when it returns" alert

# The new files are root's until udev has seen them.
rebinding() {
	BUS=i2c DEVICE=$(basename "$(readlink "$DOG"/device)")
	unbind
	sleep 7
	bind
	sleep 7
	shows 192.0.2.17 localhost
}
check "the unit outlasts an unbind" rebinding

enabling() {
	systemctl stop ea-dog-ip
	text stopped
	bash /recipes/enable 2>/dev/null
	sleep 7
	same "$(systemctl is-enabled ea-dog-ip)" enabled
	shows 192.0.2.17 localhost
	systemctl stop ea-dog-ip
	same "$(systemctl is-active ea-dog-ip)" inactive
}
check "enabling and stopping the unit" enabling

# background RECIPE: as a user, in a process group of its own, which JOB names.
background() {
	setsid su pi -c "bash /recipes/$1" &
	JOB=$!
}

clock() {
	text '\n\nthird'
	date -s 12:00:00 >/dev/null
	background clock
	sleep 7.5
	look
	case $GLASS in
	12:00:0[67]"${NL}Load "[0-9]*.[0-9][0-9]"${NL}third") ;;
	*) fail "the glass shows: $GLASS" ;;
	esac
	kill -- -$JOB
}
check "a clock and a second program" clock

# The second run finds longer texts in its fields, and a row below that must stay.
fields() {
	text '\nbelow'
	date -s 12:34:00 >/dev/null
	su pi -c "bash /recipes/$1"
	draws "$2" below
	put row0 "XXXXXXXXYYYYYYYY end"
	su pi -c "bash /recipes/$1"
	draws "$2 end" below
}
check "two fields, from the command" fields fields "21.5 {0c 12 12 0c 00 00 00 00}C    12:34"
check "two fields, through /dev/lcd" fields fields-by-node "21.5 C     12:34"

taking_turns() {
	local jobs=

	for _ in 1 2 3 4; do
		su pi -c "bash /recipes/fields-by-node" 2>>/tmp/refused &
		jobs="$jobs $!"
	done
	# shellcheck disable=SC2086 # one word a process
	wait $jobs
	same "$(cat /tmp/refused)" ""
}
check "programs take turns at /dev/lcd" taking_turns

printf '#!/bin/sh\nwhile :; do echo Pump ON; sleep 3; done\n' >/usr/bin/pump-monitor
chmod +x /usr/bin/pump-monitor

no_data() {
	background no-data
	for _ in 1 2 3 4 5; do
		sleep 4.1
		shows "Pump ON"
	done
	kill -KILL -- -$JOB
	sleep 5
	shows "Pump ON"
	sleep 6
	shows "No data"
}
check "No data, once the program and the command have been killed" no_data

c_loop() {
	text 'above\n\nbelow'
	/recipes/count 2>/tmp/errors &
	JOB=$!
	sleep 3
	kill $JOB
	look
	case $GLASS in
	"above${NL}Count 2"[0-9]"${NL}below") ;;
	*) fail "the glass shows: $GLASS" ;;
	esac
	same "$(cat /tmp/errors)" ""
}
check "a C loop" c_loop

log() {
	setsid bash /recipes/log &
	JOB=$!
	sleep 2
	printf 'one\ntwo\nthree\nthis line is longer than a row\n' | systemd-cat
	sleep 2
	shows two three "this line is longer" "than a row"
	kill -- -$JOB
}
check "a log" log

python() {
	su pi -c "python3 /recipes/python"
	draws "Living room" "21.5 {0c 12 12 0c 00 00 00 00}C {00 0a 1f 1f 0e 04 00 00}"
}
check "Python" python

# A stand-in for "docker run": a root of its own with the guest's programs and a read-only /sys, and
# of the rest only what the options pass in.
cat >/usr/bin/docker <<'END'
#!/bin/sh -e
[ "$1" != run ] || exec unshare -m "$0" unshared "$@"
shift 2
root=/tmp/container
mkdir -p $root && mount -t tmpfs none $root && cd $root
mkdir dev proc sys usr
ln -s usr/bin usr/lib .
mount --bind /usr usr && mount -t proc none proc
mount --bind /sys sys && mount -o remount,bind,ro sys
mknod dev/null c 1 3
while :; do
	case $1 in
	--rm) ;;
	--device) cp -a "$2" dev && shift ;;
	-v) mkdir -p ".${2#*:}" && mount --bind "${2%:*}" ".${2#*:}" && shift ;;
	-e) export "$2" && shift ;;
	*) shift && exec chroot . "$@" ;;
	esac
	shift
done
END
chmod +x /usr/bin/docker

container() {
	lcd '\f'
	bash /recipes/node
	shows hello
	contains "$(docker run image ea-dog show refused 2>&1)" read-only
	contains "$(docker run image ea-dog doctor)" "$(grep -o -e '-v .*=/ea-dog' /recipes/folder)"
	bash /recipes/folder
	shows "from inside"
}
check "a container with the node alone, and one with the display's folder" container
