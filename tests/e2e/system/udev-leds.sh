# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Debian's kernel and udev: the group "video" may write the LEDs of a Display-o-Tron.
# rig: kernel=distro
# rig: packages=udev
# rig: wirings=dogm163-spi
# rig: options=dot3k

# shellcheck source=tests/guest/lib/lightlib.sh
. /lib/lightlib.sh

# write_all USER LEVEL: prints the refusals.
write_all() {
	su -s /bin/sh "$1" -c "for led in /sys/class/leds/*; do echo $2 >\$led/brightness; done" 2>&1
}

only_video_writes() {
	same "$(write_all pi "$1")" ""
	same "$(write_all nobody 0 | grep -c 'Permission denied')" 18
	same "$(glass leds | tr ' ' '\n' | sort -u)" "$1"
}

reloads() {
	/sbin/modprobe --remove leds-is31fl32xx || return
	udevadm trigger --action=add -s i2c && udevadm settle || return
	lit 255 255 255
	only_video_writes 60
}

check "after the boot, only a member of video writes every LED" only_video_writes 50
check "likewise when udev loads their driver after the display" reloads
