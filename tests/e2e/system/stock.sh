# shellcheck shell=dash
# /dev/lcd on Debian's kernel, as it is shipped and with charlcd, with the real udev and kmod.
# rig: kernel=stock distro
# rig: packages=udev bash ncurses-term python3-minimal
# rig: wirings=dogm163-spi
# rig: options=second-display

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# The second display is only now on its bus.
attach dogs164-i2c
(cd /sys/bus/i2c/devices && echo *-003c) >/sys/bus/i2c/drivers/ea-dog/bind
udevadm settle

as_pi() {
	su -s /bin/bash pi -c "$1" || fail "'$1' failed"
}

both_nodes() {
	as_pi 'echo hello >/dev/lcd; echo second >/dev/lcd1'
	shows hello
	contains "$(glass -d 1)" "|second "
	contains "$(su -s /bin/bash nobody -c 'echo x >/dev/lcd1' 2>&1)" "Permission denied"
}
check "each display has a node, for the group video" both_nodes

clears() {
	lcd '\fold\ntext'
	as_pi "export TERM=$1; { clear; tput bold; echo -n hel; tput sgr0; echo lo; } >/dev/lcd"
	shows hello
}
for terminal in xterm-256color linux vt220 tmux; do
	check "clear and tput with TERM=$terminal" clears $terminal
done

redraws() {
	lcd '\fone\ntwo\nthree'
	shows one two three
	counted
	as_pi "printf '\\fone\\ntwo\\nthree' >/dev/lcd"
	counted bytes=0 blanks=0
}
check "bash redraws the same screen without a byte on the bus" redraws

python_sets() {
	as_pi "python3 -u -c 'print(40)' >$DOG/contrast"
	state contrast=40
}
check "an unbuffered print() sets the contrast" python_sets

unloads() {
	exec 7>/dev/lcd
	# The parallel bus's module has the same aliases, so udev has loaded it too.
	/sbin/modprobe -r ea-dog-gpio ea-dog-i2c ea-dog-spi && echo tick >&7 || return
	! /sbin/rmmod ea-dog 2>/dev/null || fail "the core went with its file open"
	! /sbin/rmmod charlcd 2>/dev/null || fail "charlcd went with its file open"
	/sbin/modprobe ea-dog-spi && printf tock >&7 && shows tock
	exec 7>&-
	/sbin/modprobe -r ea-dog-spi && [ ! -e /dev/lcd ] && [ ! -e /dev/lcd1 ]
}
check "modprobe -r under a running writer" unloads
