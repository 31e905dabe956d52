# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Whether a kernel has the driver, or can have it. Shared by "ea-dog doctor" and the installer,
# and needs boot.sh. A function named *_problem prints a cause and its cure, or nothing.

PATH=$PATH:/usr/sbin:/sbin
# shellcheck disable=SC2034 # for those who read this file
build_log=/var/log/ea-dog-build.log

dkms_tree() {
	local tree

	tree=$(cat /etc/dkms/framework.conf /etc/dkms/framework.conf.d/*.conf 2>/dev/null |
		sed -n 's/^dkms_tree=//p' | tr -d "\"'" | tail -n 1)
	echo "${tree:-/var/lib/dkms}"
}

dkms_versions() {
	local source

	for source in "$(dkms_tree)"/ea-dog/*/source; do
		[ ! -L "$source" ] || basename "${source%/source}"
	done | sort -V
}

has_headers() {
	[ -e "/lib/modules/$1/build/include/config/auto.conf" ]
}

# driver_file RELEASE: the module that modprobe would load.
driver_file() {
	local file

	file=$(sed -n 's|^\([^:]*/ea-dog\.ko[^:]*\):.*|\1|p' "/lib/modules/$1/modules.dep" 2>/dev/null) || :
	[ ! -f "/lib/modules/$1/$file" ] || echo "/lib/modules/$1/$file"
}

has_driver() {
	[ -n "$(driver_file "$1")" ] || grep -qs '/ea-dog\.ko' "/lib/modules/$1/modules.builtin"
}

# Oldest first. Headers alone, or what is left of a removed kernel, do not count.
installed_kernels() {
	local folder

	for folder in /lib/modules/*; do
		if [ -d "$folder/kernel" ] || [ -e "/boot/vmlinuz-${folder##*/}" ]; then
			echo "${folder##*/}"
		fi
	done | sort -V
}

# What a kernel's name keeps from update to update, such as -rpi-v8 or -raspi.
kernel_flavour() {
	echo "$1" | sed -E 's/^[0-9.]*(\+[a-z0-9]+)?(-(rpi)?[0-9]+)?//'
}

# image_release FILE: a packaged kernel is a copy of one in /boot; another may name itself.
image_release() {
	local packaged

	for packaged in /boot/vmlinuz-*; do
		if [ -s "$1" ] && cmp -s "$packaged" "$1"; then
			echo "${packaged#/boot/vmlinuz-}"
			return
		fi
	done
	gzip -dcf "$1" 2>/dev/null | LC_ALL=C grep -a -o 'Linux version [0-9][^ ]*' |
		sed -n '1s/.* //p'
}

# The kernel of the next boot: the one on the boot partition, or else the newest that is like
# the running one. An image that is prepared in a chroot does not have the running one.
next_kernel() {
	local running image next release

	running=$(uname -r)
	image=$(kernel_image)
	next=${image:+$(image_release "$image")}
	if [ -n "$next" ]; then
		echo "$next"
		return
	fi
	for release in $(installed_kernels); do
		if [ "$(kernel_flavour "$release")" = "$(kernel_flavour "$running")" ]; then
			next=$release
		fi
	done
	if [ -z "$next" ] && [ ! -d "/lib/modules/$running" ]; then
		for release in $(installed_kernels); do
			if has_headers "$release" || ! has_headers "$next"; then
				next=$release
			fi
		done
	fi
	echo "${next:-$running}"
}

is_32_bit_system() {
	case $(dpkg --print-architecture 2>/dev/null):$(getconf LONG_BIT 2>/dev/null) in
	armhf:* | armel:* | *:32) return 0 ;;
	*) return 1 ;;
	esac
}

word_size_problem() {
	local flavour

	echo "This is a 32-bit system with the 64-bit kernel $1, for which it has"
	echo "no headers and cannot build modules."
	case $(board_family) in
	pi5) flavour=none ;;
	pi2 | pi3 | pi02) flavour=v7 ;;
	*) flavour=v7l ;;
	esac
	if installed_kernels | grep -q -e "-rpi-$flavour\$"; then
		[ -n "$(board_family)" ] || echo "A Pi 5 needs the 64-bit image. On a Pi 4:"
		echo "Install the 64-bit image of Raspberry Pi OS, or boot the 32-bit kernel: put"
		echo "  arm_64bit=0"
		echo "under [all] at the end of $(boot_folder)/config.txt, and run:"
		echo "  sudo apt install linux-headers-rpi-$flavour"
	else
		echo "It has no 32-bit kernel for this board. Install the 64-bit image of Raspberry Pi OS."
	fi
}

rpi_update_problem() {
	echo "Kernel $1 is from rpi-update or built by hand, and no package has its headers."
	echo "Go back to the packaged kernel with:"
	echo "  sudo apt install --reinstall raspi-firmware"
	echo "To keep this one, link /lib/modules/$1/build to its built source, as"
	echo "the tool rpi-source does."
}

# headers_problem RELEASE
headers_problem() {
	local packages

	! has_headers "$1" || return 0
	case $1 in
	# The last kernel of Raspberry Pi OS 11 lacks linux/cleanup.h.
	[1-5].* | 6.0.* | 6.1.21+ | 6.1.21-v*+)
		echo "Kernel $1 is too old for ea-dog, with or without headers. Install a"
		echo "current release of the system, such as Raspberry Pi OS 12 or Ubuntu 24.04."
		return
		;;
	*-rpi-v8* | *-rpi-2712 | *-v8*+)
		if is_32_bit_system; then
			word_size_problem "$1"
			return
		fi
		;;
	esac

	# The second package brings the headers of later kernels with it.
	case $1 in
	*-rpi-*) packages="linux-headers-$1 linux-headers-rpi-${1##*-rpi-}" ;;
	*-raspi) packages="linux-headers-$1 linux-headers-raspi" ;;
	*+)
		rpi_update_problem "$1"
		return
		;;
	*) packages=linux-headers-$1 ;;
	esac
	echo "The headers of kernel $1 are missing. Install them with:"
	echo "  sudo apt install $packages"
	echo "If apt does not offer them, take the current kernel with 'sudo apt full-upgrade'."
}

# dependency_problem RELEASE: a module that the driver needs may be in a package of its own.
dependency_problem() {
	local file module

	file=$(driver_file "$1")
	[ -n "$file" ] || return 0
	for module in $(modinfo -F depends "$file" 2>/dev/null | tr , ' '); do
		[ -z "$(find "/lib/modules/$1/" -name "$(echo "$module" | tr _- '??').ko*")" ] || continue
		echo "The driver cannot load, because kernel $1 lacks its module $module."
		case $1 in
		*-raspi | *-generic) echo "  sudo apt install linux-modules-extra-$1" ;;
		*) echo "  sudo apt install --reinstall linux-image-$1" ;;
		esac
		return
	done
}

unpack_module() {
	case $1 in
	*.xz) xz -dc "$1" ;;
	*.zst) zstd -qdc "$1" ;;
	*) gzip -dcf "$1" ;;
	esac
}

# framework_state RELEASE FRAMEWORK
framework_state() {
	local option

	option=CONFIG_$(echo "$2" | tr '[:lower:]' '[:upper:]')
	if unpack_module "$(driver_file "$1")" | tr '\0' '\n' | grep -aqx "$2_unregister"; then
		echo yes
	elif grep -qs "^$option=" "/lib/modules/$1/build/include/config/auto.conf" "/boot/config-$1"; then
		if grep -qs "without $2: it does not match" \
			"$(dkms_tree)/ea-dog/kernel-$1"-*/log/make.log; then
			echo "NO: this kernel's $2 does not match the driver. Update ea-dog"
		else
			echo "NO: the driver was built without $2. See install.md"
		fi
	else
		echo "no: this kernel has no $2"
	fi
}

# built_with RELEASE PART: whether the installed module has an optional part.
built_with() {
	if unpack_module "$(driver_file "$1")" | grep -aq "devm_ea_dog_$2_add"; then
		echo yes
	else
		echo "NO: the driver was built without $2. See install.md"
	fi
}

# node_state RELEASE: the driver serves /dev/lcd by itself where it cannot use charlcd.
node_state() {
	local state

	state=$(built_with "$1" charlcd)
	case $state:$(framework_state "$1" charlcd) in
	yes:*"does not match"*) echo "yes, by itself: this kernel's charlcd does not match the driver" ;;
	*) echo "$state" ;;
	esac
}

# interfaces RELEASE: those of the module that is installed for it.
interfaces() {
	[ -n "$(driver_file "$1")" ] || return 0
	echo "  /sys/class/ea-dog  $(built_with "$1" sysfs)"
	echo "  /dev/lcd           $(node_state "$1")"
	echo "  message            $(framework_state "$1" linedisp)"
}
