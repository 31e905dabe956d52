# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# With the real systemd and udev, a service that requires dev-lcd.device writes at its first try.
# rig: kernel=distro
# rig: packages=systemd udev
# rig: wirings=dogm163-spi
# rig: options=backlight second-display

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

RULES=/etc/udev/rules.d/10-test.rules
BUS=spi DEVICE=spi0.0

# The service opens each sysfs file for writing, writes to some and to the node, and does not retry.
cat >/usr/bin/first-try <<-'END'
	#!/bin/sh -e
	folder=/sys/class/ea-dog/dog${1#lcd}
	if [ "$1" = lcd ]; then
		folder=${folder}0
		echo 0 >"$folder/backlight_ms"
	fi
	echo 1000 >"$folder/notice_ms"
	echo >"$folder/notice"
	for file in $(find "$folder/" -maxdepth 1 -type f -perm -200 ! -name uevent); do
		: >>"$file"
	done
	printf '\fon %s' "$1" >"/dev/$1"
	echo "by $(id -un)" >"$folder/row1"
END
chmod +x /usr/bin/first-try
cat >/etc/systemd/system/product@.service <<-'END'
	[Unit]
	BindsTo=dev-%i.device
	After=dev-%i.device
	StartLimitIntervalSec=0

	[Service]
	Type=oneshot
	RemainAfterExit=yes
	User=nobody
	SupplementaryGroups=video
	ExecStart=/usr/bin/first-try %i
END
systemctl daemon-reload

# is UNIT STATE, once udev and systemd have nothing left to do.
is() {
	udevadm settle
	sleep 1
	same "$1 $(systemctl is-active "$1")" "$1 $2"
}

# starts_after NODE COMMAND...: the service waits until COMMAND has brought its display.
starts_after() {
	local node="$1" waiting

	shift
	systemctl reset-failed
	is "dev-$node.device" inactive
	systemctl start "product@$node" &
	waiting=$!
	sleep 2
	is "product@$node" inactive
	"$@" || fail "$* failed"
	wait $waiting || fail "the service failed"
	shows "on $node" "by nobody"
}

after_boot() {
	systemctl start product@lcd || fail "the service failed"
	shows "on lcd" "by nobody"
}

rebinding() {
	unbind
	[ -c /dev/lcd ] || fail "the node went with the display"
	is product@lcd inactive
	starts_after lcd bind
}

# slow_udev MATCH: the driver loads late, and udev takes three seconds over that device.
slow_udev() {
	mkdir -p "${RULES%/*}"
	echo "$1"', ACTION=="add", PROGRAM="/bin/sleep 3"' >$RULES
	udevadm control --reload && /sbin/modprobe --remove ea_dog_spi ea_dog_i2c ea_dog_gpio || return
	starts_after lcd /sbin/modprobe ea_dog_spi
}

second_display() {
	attach dogs164-i2c && /sbin/modprobe ea_dog_i2c || return
	PANEL=1
	systemctl start product@lcd1 || fail "the service failed"
	shows "on lcd1" "by nobody"
	systemctl daemon-reload
	is dev-lcd1.device active
	/sbin/modprobe --remove ea_dog_i2c
	is dev-lcd1.device inactive
	is dev-lcd.device active
}

# The rule for the unit must not take back a group that the user's own rule has given the node.
own_group() {
	PANEL=0
	echo 'KERNEL=="lcd", GROUP="dialout"' >"${RULES%/*}/99-test.rules"
	udevadm control --reload && /sbin/modprobe --remove ea_dog_spi && /sbin/modprobe ea_dog_spi
	is dev-lcd.device active
	same "$(stat -c %G /dev/lcd)" dialout
}

check "a display that was there at boot" after_boot
check "the unit ends at an unbind, and a service waits for the next bind" rebinding
check "a late driver, with udev slow on the node" slow_udev 'KERNEL=="lcd"'
check "a late driver, with udev slow on the sysfs folder" slow_udev 'KERNEL=="dog0"'
check "dev-lcd1.device follows the second display" second_display
check "a group of the user's own choice stays" own_group
