# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Check that what is at /dev/lcd and /dev/lcdN is the device that belongs there.
# shellcheck disable=SC2154 # main.sh sets the variables

# node_of DISPLAY: one display has /dev/lcd, and any other has the number of its folder.
node_of() {
	if [ "$(value_of "$1/charlcd")" = 1 ]; then
		echo /dev/lcd
	else
		echo "/dev/lcd${1##*/dog}"
	fi
}

# display_at NODE: print the name of the display whose node that is, or nothing.
display_at() {
	local display

	for display in "$class"/dog*; do
		[ ! -d "$display" ] || [ "$(node_of "$display")" != "$1" ] || echo "${display##*/}"
	done
}

# Print each name of a node that has something at it, or that the kernel has a device for.
node_names() {
	local path

	for path in /dev/lcd* /sys/class/misc/lcd*; do
		[ ! -e "$path" ] && [ ! -L "$path" ] || echo "/dev/${path##*/}"
	done | grep -x '/dev/lcd[0-9]*' | sort -u
}

# kernel_numbers NODE: print "MAJOR MINOR" of the kernel's device of that name, or nothing.
kernel_numbers() {
	local major minor

	! IFS=: read -r major minor 2>/dev/null <"/sys/class/misc/${1##*/}/dev" || echo "$major $minor"
}

# node_numbers NODE: print "MAJOR MINOR" of the node in /dev. Some builds of busybox lack stat.
node_numbers() {
	# shellcheck disable=SC2012 # the name is a known one
	ls -lLn "$1" | tr , ' ' | awk '{ print $5, $6 }'
}

# wrong_kind NODE: say what is there instead of the device, or nothing. This never opens it.
wrong_kind() {
	local numbers

	numbers=$(kernel_numbers "$1")
	if [ -c "$1" ]; then
		[ -z "$numbers" ] || [ "$(node_numbers "$1")" = "$numbers" ] ||
			echo "a node with the numbers $(node_numbers "$1") instead of $numbers"
	elif [ -f "$1" ]; then
		echo "a plain file"
	elif [ -d "$1" ]; then
		echo "a folder"
	elif [ -p "$1" ]; then
		echo "a FIFO"
	elif [ -S "$1" ]; then
		echo "a socket"
	elif [ -b "$1" ]; then
		echo "a block device"
	elif [ -L "$1" ]; then
		echo "a dangling link to $(readlink "$1")"
	fi
}

# removal NODE: print a command that clears the name. What a folder holds is kept.
removal() {
	if [ -L "$1" ] || [ ! -d "$1" ]; then
		echo "rm $1"
	elif [ -z "$(ls -A "$1" 2>&1)" ]; then
		echo "rmdir $1"
	else
		echo "mv $1 $1.old"
	fi
}

# creation NODE: print a command that makes the node, for the group video if there is one.
creation() {
	printf 'mknod -m 660 %s c %s' "$1" "$(kernel_numbers "$1")"
	! has_video_group || printf ' && chgrp video %s' "$1"
}

# A write to /dev/lcd before the driver is loaded leaves a plain file there. "docker run -v" leaves
# a folder.
wrong_node_problem() {
	local kind

	kind=$(wrong_kind "$1")
	[ -n "$kind" ] || return 0
	[ ! -L "$1" ] || [ ! -e "$1" ] || kind="a link to $(readlink "$1"), which is $kind"
	echo "$1 is $kind, and not a display's device."
	if [ -z "$(kernel_numbers "$1")$(display_at "$1")" ]; then
		echo "No display has that node; 'ea-dog list' shows theirs. Remove it:"
		echo "  $sudo$(removal "$1")"
	elif is_read_only /sys; then
		echo "In a container, check the host's $1, and pass it in with:"
		echo "  --device $1"
	elif [ -n "$(kernel_numbers "$1")" ]; then
		echo "Put the device in its place:"
		echo "  ${sudo}sh -c '$(removal "$1") && $(creation "$1")'"
	else
		echo "The kernel has no device of that name either. Remove it:"
		echo "  $sudo$(removal "$1")"
	fi
}

missing_node_problem() {
	if is_read_only /sys; then
		echo "$1 is not here. If a program in a container needs it, start that with:"
		echo "  --device $1"
	else
		echo "$1 is missing, and a write to it would make a plain file. Make it with:"
		echo "  ${sudo}sh -c '$(creation "$1")'"
	fi
}

# The command and the plug-in work without a node, so its absence is only a warning.
check_nodes() {
	local node display

	for node in $(node_names); do
		require "device node" "$(wrong_node_problem "$node")"
		display=$(display_at "$node")
		[ -n "$display" ] || continue
		if [ ! -e "$node" ]; then
			warn "device node" "$(missing_node_problem "$node")"
		elif [ -n "$(kernel_numbers "$node")" ]; then
			ok "device node" "$display has $node"
		fi
	done
}
