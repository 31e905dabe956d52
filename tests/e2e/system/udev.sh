# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Debian's kernel and udev: the modules load by themselves, and the group "video" may write.
# rig: kernel=distro
# rig: packages=udev bash
# rig: wirings=dogm163-spi dogm204-i2c dogm162-4bit
# rig: options=backlight rgb

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

case ${WIRING:?} in
*-spi) module=ea_dog_spi ;;
*-i2c) module=ea_dog_i2c ;;
*) module=ea_dog_gpio ;;
esac
device=$(realpath "$DOG/device")

as() {
	su -s /bin/bash "$1" -c "$2" 2>&1
}

# The rig left the first load to udev too. Here the only cause is the device's own event.
autoloads() {
	contains "$(/sbin/modprobe --resolve-alias "$(cat "$device/modalias")")" $module
	/sbin/modprobe --remove ea_dog_spi ea_dog_i2c ea_dog_gpio || fail "the modules did not unload"
	if [ -e "$DOG" ] || [ -e /dev/lcd ]; then fail "the display is still there"; fi
	udevadm trigger --action=add "$device" && udevadm settle || return
	same "$(basename "$(realpath "$device/driver/module")")" $module
	[ -c /dev/lcd ]
}

writable_files() {
	find "$DOG/" -maxdepth 1 -type f -perm -200 ! -name uevent | sort
	ls /sys/class/leds/*/brightness
}

member_writes() {
	local file

	in_order "$(writable_files)" at_shutdown backlight contrast enabled glyph0 glyph7 row0 row1 text \
		blue: green: red:
	for file in $(writable_files); do
		same "$(as pi "value=\$(<$file) && echo \"\$value\" >$file")" ""
	done
	as pi "printf '\\fby pi' >/dev/lcd"
	shows "by pi"
	as pi "printf 'one\\ntwo\\n' >$DOG/text"
	shows one two
}

others_cannot() {
	local file

	for file in /dev/lcd $(writable_files); do
		contains "$(as nobody "echo 1 >$file")" "$file: Permission denied"
	done
	contains "$(as pi "echo change >$DOG/uevent")" "Permission denied"
	shows one two
}

# The manual's rule. charlcd's flash, which ends after four seconds, must not undo it.
settings_at_boot() {
	mkdir -p /etc/udev/rules.d
	cat >/etc/udev/rules.d/99-lcd.rules <<-'END'
		ACTION=="add", SUBSYSTEM=="ea-dog", KERNEL=="dog0", ATTR{contrast}="40", \
		  ATTR{at_shutdown}="off", ATTR{backlight}="1", ATTR{row0}="Starting"
	END
	udevadm control --reload && autoloads || return
	sleep 5
	holds at_shutdown off
	state contrast=40 backlight=1
	look
	same "${GLASS%%"$NL"*}" Starting
}

check "after the boot, a member of video writes every file" member_writes
check "nobody else does" others_cannot
check "udev loads the bus's module for the device" autoloads
check "after that load, a member of video writes every file" member_writes
check "a rule of the user's sets files as the display appears" settings_at_boot
