# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What keeps a bound display blank, as the ea-dog command names it. Each cure is run as printed.
# rig: kernel=distro
# rig: wirings=dogm163-spi
# rig: options=backlight

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

content() {
	contains "$(ea-dog doctor)" "No link is missing"
}

# cures LINK PART: doctor stops there. This runs its last line, which is the cure.
cures() {
	local said

	said=$(ea-dog doctor) && fail "doctor is content"
	in_order "$said" "MISSING: $1" "$2"
	sh -c "${said##*"$NL"}"
}

last_words() {
	in_order "$(ea-dog doctor)" "No link is missing" "cannot see" "1. RESET" reset-gpios \
		"dog0 names none" "2. Measure the supply voltage" "3. Raise the contrast" \
		"4. Run 'ea-dog bringup'"
}
check "when nothing is wrong, it says what it cannot see and what to try" last_words

failing() {
	local said

	glass upset gone
	echo lost 2>/dev/null >"$DOG/text"
	said=$(ea-dog doctor) && fail "doctor is content"
	in_order "$said" "MISSING: status" "dog0 has the status failing" "plugged in"
	glass upset back
	sleep 3
}
check "a bus that fails" failing

hidden() {
	lcd '\033[Ld'
	text Alarm
	cures status 'dog0 has the status hidden: a program has sent the escape \e[Ld'
	shows Alarm
}
check "a screen that an escape has hidden" hidden

notice() {
	put notice Hello
	in_order "$(ea-dog doctor)" "warning: settings" "shows a notice" "clear --notice"
	put notice ""
}
check "a notice that covers the screen" notice

# This is the folder of a display with another number, from a driver that has no "status".
older_driver() {
	local file said

	mkdir -p /tmp/class/dog2
	for file in charlcd contrast enabled text; do
		cat "$DOG/$file" >/tmp/class/dog2/$file
	done
	said=$(EA_DOG_SYSFS=/tmp/class ea-dog doctor 2>&1) || fail "$said"
	in_order "$said" "dog2 has /dev/lcd" "warning: status" "older" "ok: settings: dog2" "No link"
	lacks "$said" dog0
}
check "an older driver, and no dog0" older_driver

settings() {
	put enabled 0
	contains "$(ea-dog show dark 2>&1)" "switched off"
	cures settings "enabled 0"
	shows dark
	put contrast 0
	cures settings "contrast 0"
	holds contrast 40
	put backlight 0
	in_order "$(ea-dog doctor)" "warning: settings" "set backlight on" "No link is missing"
	put backlight_ms 1000
	lacks "$(ea-dog doctor)" warning
	put backlight_ms 0
}
check "a display that is switched off, has no contrast, or is unlit" settings

# in_the_way KIND COMMAND: the command puts something of that kind at /dev/lcd.
in_the_way() {
	rm /dev/lcd
	sh -c "$2"
	cures "device node" "/dev/lcd is $1"
	su pi -c "printf '\f%s' '${1##* }' >/dev/lcd"
	shows "${1##* }"
}

wrong_nodes() {
	in_the_way "a plain file" "echo lost >/dev/lcd"
	in_the_way "a folder" "mkdir /dev/lcd"
	in_the_way "a folder" "mkdir /dev/lcd && echo kept >/dev/lcd/file"
	same "$(cat /dev/lcd.old/file)" kept
	in_the_way "a FIFO" "mkfifo /dev/lcd"
	in_the_way "a dangling link to /absent" "ln -s /absent /dev/lcd"
	in_the_way "a link to /dev/null" "ln -s /dev/null /dev/lcd"
	in_the_way "a node with the numbers 1 3" "mknod /dev/lcd c 1 3"
	in_the_way "a block device" "mknod /dev/lcd b 10 156"
}
check "anything at the node that is not the device" wrong_nodes

other_names() {
	mv /dev/lcd /dev/front && ln -s front /dev/lcd
	echo lost >/dev/lcd7
	cures "device node" "No display has that node"
	content
	mv /dev/front /dev/lcd
}
check "a link to the device is fine, and a file at no display's node is not" other_names

# contained COMMAND: with a read-only /sys, and the display's folder also in /ea-dog.
contained() {
	mkdir -p /ea-dog/dog0
	unshare -m sh -c "mount --bind $DOG /ea-dog/dog0 && mount -o remount,bind,ro /sys && $1" 2>&1
}

container() {
	local user said passed="EA_DOG_SYSFS=/ea-dog ea-dog doctor"

	chgrp video "$DOG/text" && chmod g+w "$DOG/text"
	for user in root pi nobody; do
		said=$(contained "su -s /bin/sh $user -c 'ea-dog doctor'")
		in_order "$said" "MISSING: container" read-only "-v $DOG:/ea-dog/dog0 -e EA_DOG_SYSFS="
		lacks "$said" usermod
		contains "$(contained "su -s /bin/sh $user -c 'ea-dog show x'")" read-only
	done
	contains "$(contained "su pi -c '$passed'")" "No link is missing"
	contains "$(contained "su -s /bin/sh nobody -c '$passed'")" "--group-add 44"
	contains "$(contained "mount -t tmpfs none /dev && mknod /dev/null c 1 3 && mkdir /dev/lcd &&
		$passed")" "--device /dev/lcd"
	contains "$(contained "EA_DOG_SYSFS=/absent ea-dog doctor")" "belongs to the host"
}
check "a container with a read-only /sys" container
