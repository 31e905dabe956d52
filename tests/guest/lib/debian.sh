# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# For init: what an installer and the maintainer scripts would have done for Debian's packages.

on_debian() {
	[ -e /usr/share/base-passwd ]
}

if on_debian; then
	export PATH=/usr/local/bin:/usr/bin:/usr/sbin LANG=C.UTF-8
fi

# named PACKAGE: asked for, and not only a dependency.
named() {
	case " $PACKAGES " in
	*" $1 "*) ;;
	*) false ;;
	esac
}

# interpreter SCRIPT: that of its first line if a package brought it, or else busybox.
interpreter() {
	local line program argument

	read -r line <"$1"
	# shellcheck disable=SC2086 # a command and its argument
	set -- ${line#\#!}
	program=$1 argument=$2
	if on_debian && [ "$line" != "${line#\#!}" ] && [ "${program##*/}" != sh ]; then
		echo "$program $argument"
	else
		echo /bin/busybox sh
	fi
}

add_users() {
	local group id=100

	cat /usr/share/base-passwd/passwd.master >>/etc/passwd
	sed 's/^video:.*/&pi/' /usr/share/base-passwd/group.master >>/etc/group
	echo 'pi:*:1000:1000::/tmp:/bin/sh' >>/etc/passwd
	echo 'pi:*:1000:' >>/etc/group
	for group in input kvm render sgx; do
		echo "$group:*:$((id += 1)):" >>/etc/group
	done
}

# Where modprobe and udev look for them.
index_modules() {
	local folder

	folder=/lib/modules/$(uname -r)
	mkdir -p "$folder/extra"
	ln /modules/*.ko "$folder/extra"
	[ ! -d /modules/index ] || ln /modules/index/* "$folder"
	touch "$folder/modules.order"
	[ ! -x /sbin/depmod ] || /sbin/depmod
}

set_up_debian() {
	mkdir -p /dev/pts /dev/shm /etc /root /run /var/log /var/tmp
	chmod 1777 /dev/shm /tmp /var/tmp
	chmod 755 /
	ln -s /run /var/run
	ln -s /proc/mounts /etc/mtab
	echo '127.0.0.1 localhost' >>/etc/hosts
	# Only Debian's own kernels have these.
	if [ -e /proc/net/dev ]; then
		hostname localhost && mount -t devpts none /dev/pts && ip link set lo up || return
	fi
	add_users && index_modules
}

# The other subsystems' hundreds of devices would only take time.
start_udev() {
	if ! named systemd; then
		/lib/systemd/systemd-udevd --daemon 2>/var/log/udevd &&
			udevadm trigger --action=add -s platform -s spi -s i2c -s misc -s leds || return
	fi
	udevadm settle
}

exec_systemd() {
	cat >/etc/systemd/system/rig.service <<-END
		[Unit]
		Requires=multi-user.target
		After=multi-user.target

		[Service]
		ExecStart=/init
		IgnoreSIGPIPE=no
		StandardOutput=file:/dev/console
	END
	ln -s /dev/null /etc/systemd/system/getty.target
	ln -s /dev/null /etc/systemd/system/systemd-firstboot.service
	printf 'ID=debian\n' >/etc/os-release
	tr -d - </proc/sys/kernel/random/uuid >/etc/machine-id
	exec /lib/systemd/systemd --unit=rig.service --show-status=no --log-level=warning
}
