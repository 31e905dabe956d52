# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The recipes with buttons, on the kernel's gpio-keys and Debian's triggerhappy. The script ends
# with a power-off by systemd, and recipes.py then looks for the last words on the console.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# The registers of QEMU's PL061. A data address selects the lines in its bits 2 to 9.
PL061_DATA=0x09030000
PL061_DIRECTION=0x09030400
LIGHT=4
PAGE=5

printf '#!/bin/sh\nexec "$@"\n' >/usr/bin/sudo
chmod +x /usr/bin/sudo

# drive LINE LEVEL: in QEMU, a line that turns from an output into an input keeps its level, and
# raises the interrupt for the change.
drive() {
	devmem $PL061_DIRECTION 32 $((1 << $1))
	devmem $((PL061_DATA + (4 << $1))) 32 $(($2 << $1))
	devmem $PL061_DIRECTION 32 0
}

# press LINE: the buttons pull their lines low.
press() {
	drive "$1" 0
	sleep 0.1
	drive "$1" 1
	sleep 1
}

setting_up() {
	load gpio_keys evdev
	drive $LIGHT 1
	drive $PAGE 1
	udevadm settle
	bash -e /recipes/buttons-user >/dev/null || fail "the commands failed"
	systemctl daemon-reload
	systemctl restart triggerhappy
	same "$(stat -c %U "/proc/$(pidof thd)")" buttons
}
check "triggerhappy runs as a user of its own" setting_up

light() {
	put backlight 0
	press $LIGHT
	state backlight=1
	sleep 50
	press $LIGHT
	sleep 55
	state backlight=1
	sleep 6
	state backlight=0
	press $LIGHT
	state backlight=1
}
check "a button wakes the light, for a minute after its last press" light

pages() {
	date -s '2026-01-02 12:34:00' >/dev/null
	press $PAGE
	shows 2026-01-02 12:34
	press $PAGE
	look
	case $GLASS in
	"Load "[0-9]*.[0-9][0-9]) ;;
	*) fail "the glass shows: $GLASS" ;;
	esac
	press $PAGE
	shows localhost
	press $PAGE
	shows 2026-01-02 12:34
}
check "a button turns pages" pages

restarting() {
	chmod -x /usr/lib/systemd/system-shutdown/*
	bash /recipes/executable
	/usr/lib/systemd/system-shutdown/ea-dog reboot
	shows Restarting
	put at_shutdown message
}
check "the words for a restart" restarting

put notice_ms 0
put notice "In the way"
dmesg -n 7
systemctl poweroff
sleep 600
