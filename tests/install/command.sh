# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In a guest where udev has loaded an installation's modules: its command, as a user.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

as_pi() {
	/bin/busybox su pi -c "PATH=$PATH; $1"
}

installed_command() {
	same "$(command -v ea-dog)" "$(cat /command)"
	as_pi "ea-dog show hello world" || fail "show failed"
	shows hello world
	as_pi "echo row >$DOG/row1"
	shows hello row
	as_pi 'printf "\fagain" >/dev/lcd'
	shows again
}

group_has_every_file() {
	same "$(find "$DOG"/ /sys/class/backlight/*/brightness -maxdepth 1 -type f -perm -200 \
		! -name uevent ! \( -group video -perm -020 \))" ""
	as_pi "echo 1 >$(echo /sys/class/backlight/*/brightness)"
}

doctor_is_content() {
	contains "$(as_pi "ea-dog doctor")" "No link is missing"
}

doctor_finds_a_silent_module() {
	DEVICE=$(basename "$(readlink "$DOG"/device)") BUS=i2c
	unbind
	glass detach
	! bind 2>/dev/null || fail "the driver took a module that is not there"
	in_order "$(ea-dog doctor)" "MISSING: binding" "no ACK at address 0x3c" "pull-ups"
}

check "the command shows text" installed_command
check "the group has every file" group_has_every_file
check "doctor is content" doctor_is_content
step "doctor finds a silent module" doctor_finds_a_silent_module
