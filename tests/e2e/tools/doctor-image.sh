# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# doctor on a product's image: only busybox, and no DKMS, udev, apt, sudo or config.txt.
# rig: kernel=pi
# rig: packages=libvterm0

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

MODULES=/lib/modules/$(uname -r)
mkdir /busybox
/bin/busybox --install -s /busybox

# run_doctor [USER]: sets SAID, which must have no error message and no advice for other systems.
run_doctor() {
	local word

	SAID=$(su -s /bin/sh "${1:-root}" -c "PATH=/busybox /usr/bin/ea-dog doctor" 2>/tmp/errors)
	same "$(cat /tmp/errors)" ""
	for word in DKMS dkms udev "apt " dpkg sudo config.txt overlay "next boot" headers; do
		lacks "$SAID" "$word"
	done
}

# says PART...
says() {
	run_doctor
	in_order "$SAID" "$@"
}

# cure: run the commands that doctor has printed, which are indented further than its words.
cure() {
	sh -ec "$(echo "$SAID" | sed -n 's/^      //p')" >/dev/null || fail "the cure failed: $SAID"
}

no_driver() {
	mv "$MODULES" /tmp/aside
	says "MISSING: driver" "not built into kernel" product.md
	mv /tmp/aside "$MODULES"
	says "ok: driver: it is installed" "MISSING: devicetree" "Add a node" boards.md
}
step "no driver, and then no node" no_driver

not_loaded() {
	attach dogm204-i2c && add_overlay ea-dogm204-i2c
	says "MISSING: binding" "modprobe ea-dog-i2c" "script that runs at boot"
	mv "$MODULES/extra/ea-dog-i2c.ko" /tmp
	says "MISSING: binding" CONFIG_EA_DOG_I2C
	mv /tmp/ea-dog-i2c.ko "$MODULES/extra"
	load_driver
	says "ok: driver: it is loaded" "ok: binding" "No link is missing"
}
check "the bus's kernel module is not loaded, or not there" not_loaded

permissions() {
	run_doctor pi
	in_order "$SAID" "MISSING: permissions" "chgrp video"
	cure
	run_doctor pi
	contains "$SAID" "No link is missing"
	same "$(find "$DOG/" -maxdepth 1 -group video \( -name uevent -o -type d \))" ""
}
check "the permissions, without udev" permissions

# installed_as NAME COMMAND: the command makes that file from the driver's kernel module.
installed_as() {
	$2 <"/modules/ea-dog.ko" >"$MODULES/$1"
	echo "$1:" >"$MODULES/modules.dep"
}

interfaces() {
	installed_as ./ea-dog.ko cat
	says "/sys/class/ea-dog  yes" "/dev/lcd           yes" "without linedisp"
	installed_as ./ea-dog.ko.gz "gzip -1"
	says "/sys/class/ea-dog  yes" "/dev/lcd           yes"
	installed_as ./ea-dog.ko.zst "gzip -1"
	says "interfaces are unknown" "No link is missing"
	lacks "$SAID" "built without"
}
check "a kernel module that is plain, packed, or packed in a way that busybox lacks" interfaces

# A driver that is built in has its class, but no initstate and no file.
built_in() {
	mv "$MODULES" /tmp/aside
	mount -t tmpfs none /sys/module
	says "ok: driver: it is built into the kernel" "No link is missing"
	lacks "$SAID" warning
	umount /sys/module
	mv /tmp/aside "$MODULES"
}
check "a driver that is built in" built_in

# with_tree: put a copy in the place of the devicetree, for the caller to change.
with_tree() {
	cp -r /sys/firmware/devicetree/base /tmp/tree
	mount --bind /tmp/tree /sys/firmware/devicetree/base
	"$@"
	umount /sys/firmware/devicetree/base
	rm -r /tmp/tree
}

second_node() {
	mkdir -p /tmp/tree/bus/display@0
	printf 'display-visions,dogm163\0' >/tmp/tree/bus/display@0/compatible
	says "MISSING: binding" /bus/display@0 "no such device"
	printf 'disabled\0' >/tmp/tree/bus/status
	says "No link is missing"
}
check "a second node that has no device, unless its bus is disabled" with_tree second_node

disabled_bus() {
	mkdir -p /tmp/tree/bus/display@0
	printf 'display-visions,dogm163\0' >/tmp/tree/bus/display@0/compatible
	printf 'disabled\0' >/tmp/tree/bus/status
	says "MISSING: devicetree" "/bus is not enabled"
}
unplug
check "the only node is on a disabled bus" with_tree disabled_bus

no_devicetree() {
	local adapter

	attach dogm204-i2c && add_overlay i2c-on
	adapter=$(echo /sys/bus/i2c/devices/i2c-*)
	mount -t tmpfs none /sys/firmware
	says "MISSING: devicetree" "no devicetree" new_device
	echo dogm204 0x3d >"$adapter/new_device"
	says "MISSING: binding" "no ACK at address 0x3d" "try 10k"
	lacks "$SAID" "GPIO 4"
	echo 0x3d >"$adapter/delete_device"
	echo dogm204 0x3c >"$adapter/new_device"
	says "ok: binding" "No link is missing"
}
check "a display from new_device, with no devicetree" no_devicetree
