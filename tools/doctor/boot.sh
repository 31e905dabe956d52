# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Find out what a Raspberry Pi's firmware will load at the next boot. Both "ea-dog doctor" and the
# installer use this file.

devicetree=/sys/firmware/devicetree/base

# Print the folder that holds config.txt. Raspberry Pi OS 12 has one in both, and its
# /boot/config.txt only says that the file has moved.
boot_folder() {
	local folder

	for folder in /boot/firmware /boot; do
		[ -d $folder/overlays ] || [ -e $folder/config.txt ] || continue
		echo $folder
		return
	done
}

boot_partition_problem() {
	grep -qs '^[^#]*[[:space:]]/boot/firmware[[:space:]]' /etc/fstab || return 0
	[ "$(boot_folder)" != /boot/firmware ] || return 0
	! grep -qs '^[^ ]* /boot/firmware ' /proc/self/mounts || return 0
	echo "The boot partition is not mounted. Mount it with:"
	echo "  sudo mount /boot/firmware"
}

board_property() {
	[ ! -r "$devicetree/$1" ] || tr -d '\0' <"$devicetree/$1"
}

# Print the model filters of config.txt, such as [pi4], that this board passes. The family is first.
board_filters() {
	case $(board_property model) in
	"Raspberry Pi 500"*) echo pi5 pi500 ;;
	"Raspberry Pi 5"*) echo pi5 ;;
	"Raspberry Pi Compute Module 5"*) echo pi5 cm5 ;;
	"Raspberry Pi 400"*) echo pi4 pi400 ;;
	"Raspberry Pi 4"*) echo pi4 ;;
	"Raspberry Pi Compute Module 4S"*) echo pi4 cm4s ;;
	"Raspberry Pi Compute Module 4"*) echo pi4 cm4 ;;
	"Raspberry Pi 3"*Plus* | "Raspberry Pi 3"*+*) echo pi3 pi3+ ;;
	"Raspberry Pi 3"*) echo pi3 ;;
	"Raspberry Pi Compute Module 3 Plus"*) echo pi3 pi3+ cm3+ ;;
	"Raspberry Pi Compute Module 3"*) echo pi3 cm3 ;;
	"Raspberry Pi 2"*) echo pi2 ;;
	"Raspberry Pi Compute Module 0"*) echo pi02 pi0w pi0 cm0 ;;
	"Raspberry Pi Zero 2"*) echo pi02 pi0w pi0 ;;
	"Raspberry Pi Zero W"*) echo pi0 pi0w ;;
	"Raspberry Pi Zero"*) echo pi0 ;;
	"Raspberry Pi Compute Module"*) echo pi1 cm1 ;;
	"Raspberry Pi"*) echo pi1 ;;
	esac
}

# Debian boots a Pi with the mainline devicetree, which lacks labels that the overlays use.
has_mainline_tree() {
	[ -e "$devicetree/__symbols__/spi0_gpio7" ] && [ ! -e "$devicetree/__symbols__/spi0_pins" ]
}

board_family() {
	board_filters | cut -d ' ' -f 1
}

# Print the lines of config.txt and of the files that it includes. Each has three fields between
# tabs: "on" or the filter that hides the line, FILE:NUMBER, and the text. A filter that cannot be
# judged from here, such as [gpio4=1], counts as passed.
config_lines() {
	local boot passed

	boot=$(boot_folder)
	[ -r "$boot/config.txt" ] || return 0
	passed=" $(board_filters) "
	# Ubuntu tries the files of a kernel update at the next boot, unless they failed before.
	! grep -qsv bad "$boot/new/state" || passed="$passed tryboot "

	LC_ALL=C awk -v boot="$boot" -v passed="$passed" -v serial="$(board_property serial-number)" '
	function filter(name,    kind, passes) {
		if (name == "all") {
			split("", hiding)
			return
		}
		kind = name ~ /^(pi|cm)[0-9]/ ? "model" : name ~ /^0x/ ? "serial" : name
		if (kind == "serial")
			passes = substr(name, 3) == substr(serial, length(serial) - 7)
		else
			passes = kind !~ /^(model|none|tryboot)$/ || index(passed, " " name " ")
		if (passes)
			delete hiding[kind]
		else
			hiding[kind] = "[" name "]"
	}
	function read(file,    line, number, words, state, kind) {
		reading[file] = 1
		while ((getline line <file) > 0) {
			number++
			sub(/[ \t\r]+$/, "", line)
			gsub(/\t/, " ", line)
			split(line, words, " ")
			state = "on"
			for (kind in hiding)
				state = hiding[kind]
			if (words[1] ~ /^\[.*\]/)
				filter(tolower(substr(words[1], 2, index(words[1], "]") - 2)))
			else if (words[1] != "include")
				print state "\t" file ":" number "\t" line
			else if (!((boot "/" words[2]) in reading))
				read(boot "/" words[2])
		}
		close(file)
		delete reading[file]
	}
	BEGIN { read(boot "/config.txt") }'
}

# Debian writes config.txt anew at each kernel update, and ends it with the lines of this file.
custom_config() {
	local file=/etc/default/raspi-firmware-custom

	! grep -qs "^#.*$file" "$(boot_folder)/config.txt" || echo $file
}

# End a message that has shown some lines, by saying where they go.
where_to_add() {
	if [ -n "$(custom_config)" ]; then
		echo "in $(custom_config), run 'sudo update-initramfs -u -k all', and reboot."
	else
		echo "under [all] in $(boot_folder)/config.txt, and reboot."
	fi
}

advise_overlay() {
	if has_mainline_tree; then
		echo "Add the first line as it is, and the second for your module and bus,"
		echo "  dtoverlay=ea-dog-mainline"
	else
		echo "Add a line such as"
	fi
	echo "  dtoverlay=ea-dogm204-i2c"
	where_to_add
}

# Print those of config_lines that are in force and name a display.
display_lines() {
	config_lines | grep '^on	[^	]*	 *dtoverlay=ea-' | grep -v '=ea-dog-mainline'
}

mainline_problem() {
	local first

	has_mainline_tree && [ -n "$(display_lines)" ] || return 0
	first=$(config_lines | grep -m 1 '^on	[^	]*	 *dtoverlay=ea-')
	case $first in *=ea-dog-mainline*) return ;; esac
	echo "This kernel has the mainline devicetree, on which $(echo "$first" | cut -f 2)"
	echo "cannot work alone. Above that line, add"
	echo "  dtoverlay=ea-dog-mainline"
	where_to_add
}

# config_value NAME: print the value that is in force.
config_value() {
	config_lines | sed -n "s/^on	[^	]*	 *$1=\([^ ]*\).*/\1/p" | tail -n 1
}

# Print the folder in which the firmware looks for overlays. It uses the one below os_prefix only if
# that has a file named README.
overlay_folder() {
	local boot name own

	boot=$(boot_folder)
	[ -n "$boot" ] || return 0
	name=$(config_value overlay_prefix)
	name=${name:-overlays/}
	own=$boot/$(config_value os_prefix)$name
	if [ -d "$own" ] && { [ -e "${own}README" ] || [ ! -d "$boot/$name" ]; }; then
		echo "${own%/}"
	elif [ -d "$boot/$name" ] || has_mainline_tree; then
		echo "$boot/${name%/}"
	fi
}

# At each kernel update, Ubuntu's flash-kernel fills the overlay folder anew: from the kernel's
# package, and from this folder.
flash_kernel_folder() {
	if [ -d /etc/flash-kernel ] || command -v flash-kernel >/dev/null; then
		echo /etc/flash-kernel/dtbs/overlays
	fi
}

# Print the kernel image that the firmware will boot.
kernel_image() {
	local boot names chosen name prefix

	boot=$(boot_folder)
	case $(board_family):$(config_value arm_64bit) in
	:*) names= ;;
	pi5:*) names="kernel_2712.img kernel8.img" ;;
	pi[01]:*) names=kernel.img ;;
	*:1) names=kernel8.img ;;
	pi4:) names="kernel8.img kernel7l.img" ;;
	pi4:*) names="kernel7l.img kernel7.img" ;;
	*) names="kernel7.img kernel8.img" ;;
	esac
	chosen=$(config_value kernel)
	for prefix in "$(config_value os_prefix)" ""; do
		for name in ${chosen:-$names}; do
			[ -f "$boot/$prefix$name" ] || continue
			echo "$boot/$prefix$name"
			return
		done
	done
}
