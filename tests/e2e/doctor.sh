# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What keeps a bound display blank, as the ea-dog command names it. Each cure is run as printed.
# rig: kernel=distro
# rig: wirings=dogm163-spi
# rig: options=backlight

# shellcheck source=tests/guest/testlib.sh
. /lib/testlib.sh

printf '#!/bin/sh\nexec "$@"\n' >/usr/bin/sudo
chmod +x /usr/bin/sudo

content() {
	contains "$(ea-dog doctor)" "No link is missing"
}

# cures LINK PART: doctor stops there, and its last line mends it.
cures() {
	local said

	said=$(ea-dog doctor) && fail "doctor is content"
	in_order "$said" "MISSING: $1" "$2"
	sh -c "${said##*"$NL"}"
	content
}

check "nothing is wrong" content

settings() {
	put enabled 0
	contains "$(ea-dog show dark 2>&1)" "switched off"
	cures settings "enabled 0"
	shows dark
	put contrast 0
	cures settings "contrast 0"
	put backlight 0
	in_order "$(ea-dog doctor)" "warning: settings" "set backlight on" "No link is missing"
}
check "a display that is switched off, has no contrast, or is unlit" settings

plain_files() {
	rm /dev/lcd && echo lost >/dev/lcd
	contains "$(ea-dog list 2>&1 >/dev/null)" "/dev/lcd is a plain file"
	cures "device node" "/dev/lcd is a plain file"
	su pi -c 'printf "\ffound" >/dev/lcd'
	shows found
	echo lost >/dev/lcd7
	cures "device node" "No display has that node"
}
check "a plain file in the place of a node" plain_files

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
	contains "$(contained "EA_DOG_SYSFS=/absent ea-dog doctor")" "belongs to the host"
}
check "a container with a read-only /sys" container
