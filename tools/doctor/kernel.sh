# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Find out whether a kernel has the driver, or can have it. Both "ea-dog doctor" and the installer
# use this file, after boot.sh. A function named *_problem prints a cause and its cure, or nothing.

PATH=$PATH:/usr/sbin:/sbin
# shellcheck disable=SC2034 # the scripts that source this file use it
build_log=/var/log/ea-dog-build.log

has_command() {
	command -v "$1" >/dev/null
}

# busybox has a dpkg of its own, so that command does not mark a Debian system.
has_apt() {
	has_command apt-get
}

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

# has_module RELEASE NAME: modprobe takes "-" and "_" in a name for the same.
has_module() {
	[ -n "$(find "/lib/modules/$1/" -name "$(echo "$2" | tr _- '??').ko*" 2>/dev/null)" ]
}

# driver_file RELEASE: print the kernel module that modprobe would load.
driver_file() {
	local file

	file=$(sed -n 's|^\([^:]*/ea-dog\.ko[^:]*\):.*|\1|p' "/lib/modules/$1/modules.dep" 2>/dev/null) || :
	[ ! -f "/lib/modules/$1/$file" ] || echo "/lib/modules/$1/$file"
}

has_driver() {
	[ -n "$(driver_file "$1")" ] || grep -qs '/ea-dog\.ko' "/lib/modules/$1/modules.builtin"
}

# Print the oldest first. Headers alone do not count, nor does what is left of a removed kernel.
installed_kernels() {
	local folder

	for folder in /lib/modules/*; do
		if [ -d "$folder/kernel" ] || [ -e "/boot/vmlinuz-${folder##*/}" ]; then
			echo "${folder##*/}"
		fi
	done | sort -V
}

# Print the part of a kernel's name that stays the same across updates, such as -rpi-v8 or -raspi.
kernel_flavour() {
	echo "$1" | sed -E 's/^[0-9.]*(\+[a-z0-9]+)?(-(rpi)?[0-9]+)?//'
}

# unpacked FILE: print its content. "gzip -f" would do for plain files too, but not with busybox.
unpacked() {
	case $1 in
	*.xz) xz -dc "$1" ;;
	*.zst) zstd -qdc "$1" ;;
	*) gzip -dc <"$1" || cat "$1" ;;
	esac 2>/dev/null
}

# image_release FILE: print a kernel image's release. A packaged image is a copy of one in /boot,
# whose name has it. Any other image may have it in its banner.
image_release() {
	local packaged

	for packaged in /boot/vmlinuz-*; do
		if [ -s "$1" ] && cmp -s "$packaged" "$1"; then
			echo "${packaged#/boot/vmlinuz-}"
			return
		fi
	done
	unpacked "$1" | tr '\0' '\n' | LC_ALL=C grep -a -o 'Linux version [0-9][^ ]*' |
		sed -n '1s/.* //p'
}

# Print the release that the next boot will run: the one on the boot partition, or else the newest
# of the running kernel's flavour. In a chroot the running kernel is the host's, and is not
# installed. There, take the newest that has headers.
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

# A kernel whose name ends in "+" was built from a git tree, as those of rpi-update are.
unpackaged_kernel_problem() {
	if [ -z "$(board_family)" ]; then
		echo "The headers of kernel $1 are missing. If you built that kernel,"
		echo "link /lib/modules/$1/build to its built source."
		return
	fi
	echo "The headers of kernel $1 are missing. By its name it is from"
	echo "rpi-update or built by hand, and no package has the headers of such a kernel."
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
		echo "Kernel $1 is too old for ea-dog, with or without headers. Move to"
		echo "a current release of the system."
		return
		;;
	*-rpi-v8* | *-rpi-2712 | *-v8*+)
		if has_apt && is_32_bit_system; then
			word_size_problem "$1"
			return
		fi
		;;
	esac

	if ! has_apt; then
		echo "The headers of kernel $1 are missing. Install them, or link"
		echo "/lib/modules/$1/build to that kernel's built source."
		return
	fi

	# The second package brings the headers of later kernels with it.
	case $1 in
	*-rpi-*) packages="linux-headers-$1 linux-headers-rpi-${1##*-rpi-}" ;;
	*-raspi) packages="linux-headers-$1 linux-headers-raspi" ;;
	*+)
		unpackaged_kernel_problem "$1"
		return
		;;
	*) packages=linux-headers-$1 ;;
	esac
	echo "The headers of kernel $1 are missing. Install them with:"
	echo "  sudo apt install $packages"
	echo "If apt does not offer them, take the current kernel with 'sudo apt full-upgrade'."
}

# dependency_problem RELEASE: a kernel module that the driver needs may be in a package of its own.
dependency_problem() {
	local file module

	file=$(driver_file "$1")
	[ -n "$file" ] || return 0
	for module in $(modinfo -F depends "$file" 2>/dev/null | tr , ' '); do
		! has_module "$1" "$module" || continue
		echo "The driver needs the kernel module $module, which /lib/modules/$1 lacks."
		has_apt || return 0
		case $1 in
		*-raspi | *-generic) echo "  sudo apt install linux-modules-extra-$1" ;;
		*) echo "  sudo apt install --reinstall linux-image-$1" ;;
		esac
		return
	done
}

# driver_symbols RELEASE: print those names in the installed kernel module that tell its parts.
driver_symbols() {
	unpacked "$(driver_file "$1")" | tr '\0' '\n' |
		LC_ALL=C grep -a -o -E 'ea_dog_probe$|devm_ea_dog_[a-z]+_add$|^[a-z]+_unregister$' |
		sort -u
}

# has_symbol SYMBOLS PATTERN
has_symbol() {
	echo "$1" | grep -Eqx "$2"
}

# kernel_has RELEASE OPTION: print "yes" or "no", or nothing if its configuration is not here.
kernel_has() {
	local config

	for config in "/lib/modules/$1/build/include/config/auto.conf" "/boot/config-$1"; do
		[ -r "$config" ] || continue
		if grep -q "^CONFIG_$2=" "$config"; then echo yes; else echo no; fi
		return
	done
}

# is_mismatched RELEASE FRAMEWORK: the build says so in its log when it has to do without one.
is_mismatched() {
	grep -qs "without $2: it does not match" "$(dkms_tree)/ea-dog/kernel-$1"-*/log/make.log
}

built_without() {
	echo "NO: the driver was built without $1. See install.md"
}

# sysfs_state SYMBOLS
sysfs_state() {
	if has_symbol "$1" devm_ea_dog_sysfs_add; then echo yes; else built_without sysfs; fi
}

# node_state SYMBOLS RELEASE: the driver serves /dev/lcd by itself where it cannot use charlcd.
node_state() {
	# Releases up to 0.2.0 had the shorter name.
	if ! has_symbol "$1" 'devm_ea_dog_(char)?lcd_add'; then
		built_without charlcd
	elif is_mismatched "$2" charlcd; then
		echo "yes, by itself: this kernel's charlcd does not match the driver"
	else
		echo yes
	fi
}

# message_state SYMBOLS RELEASE: "message" is the file of the kernel's linedisp.
message_state() {
	if has_symbol "$1" linedisp_unregister; then
		echo yes
	elif is_mismatched "$2" linedisp; then
		echo "NO: this kernel's linedisp does not match the driver. Update ea-dog"
	else
		case $(kernel_has "$2" LINEDISP) in
		yes) built_without linedisp ;;
		no) echo "no: this kernel has no linedisp" ;;
		*) echo "no: the driver was built without linedisp" ;;
		esac
	fi
}

# interfaces RELEASE: list those of the kernel module that is installed for it.
interfaces() {
	local symbols

	[ -n "$(driver_file "$1")" ] || return 0
	symbols=$(driver_symbols "$1")
	# Every build has this symbol. Without it, the absence of another one proves nothing.
	if ! has_symbol "$symbols" ea_dog_probe; then
		echo "  Its interfaces are unknown: $(driver_file "$1") cannot be read or unpacked."
		return
	fi
	echo "  /sys/class/ea-dog  $(sysfs_state "$symbols")"
	echo "  /dev/lcd           $(node_state "$symbols" "$1")"
	echo "  message            $(message_state "$symbols" "$1")"
}
