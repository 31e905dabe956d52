# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Whether the user can reach the displays' files and device nodes.

class=${EA_DOG_SYSFS:-/sys/class/ea-dog}

# is_read_only PATH: by the mount that holds it. A later mount covers an earlier one.
is_read_only() {
	awk -v path="$(readlink -f "$1")/" '
	$2 == "/" || index(path, $2 "/") == 1 { options = $4 }
	END { exit options !~ /^ro(,|$)/ }' /proc/self/mounts 2>/dev/null
}

# node_of DISPLAY: one has /dev/lcd, and any other the number of its folder.
node_of() {
	if [ "$(cat "$1/charlcd" 2>/dev/null)" = 1 ]; then
		echo /dev/lcd
	else
		echo "/dev/lcd${1##*/dog}"
	fi
}

# mount_problem DISPLAY
mount_problem() {
	is_read_only "$1" || return 0
	echo "$1 is mounted read-only, as /sys is in a container."
	echo "Pass the display's folder in. With Docker or Podman, add:"
	echo "  -v /sys/class/ea-dog/${1##*/}:/ea-dog/${1##*/} -e EA_DOG_SYSFS=/ea-dog"
	echo "A program that only writes to the node needs only --device $(node_of "$1")."
	echo "For a systemd service, set ProtectKernelTunables=no."
}

check_container() {
	set -- "$class"/dog*
	[ -d "$1" ] || require container "\
/sys is read-only here, as in a container, and $class has no display.
The driver belongs to the host: run 'ea-dog doctor' there."
	ok container "/sys is read-only, so the driver and the boot files are left to the host"
}

# node_problem NODE: a write before the driver was loaded leaves a plain file in its way.
node_problem() {
	local numbers

	[ -f "$1" ] || return 0
	echo "$1 is a plain file, so what is written to it never reaches the glass."
	if numbers=$(tr : ' ' 2>/dev/null <"/sys/class/misc/${1##*/}/dev"); then
		echo "Put the device in its place:"
		echo "  sudo sh -c 'rm $1 && mknod -m 660 $1 c $numbers && chgrp video $1'"
	else
		echo "No display has that node; 'ea-dog list' shows theirs. Remove it:"
		echo "  sudo rm $1"
	fi
}

# missing_node_problem NODE: the kernel has the device, but /dev does not.
missing_node_problem() {
	local numbers

	[ ! -e "$1" ] || return 0
	numbers=$(tr : ' ' 2>/dev/null <"/sys/class/misc/${1##*/}/dev") || return 0
	if is_read_only /sys; then
		echo "$1 is not here. If a program needs it, start the container with:"
		echo "  --device $1"
	else
		echo "$1 has been removed, and a write to it would make a plain file. Make it again:"
		echo "  sudo sh -c 'mknod -m 660 $1 c $numbers && chgrp video $1'"
	fi
}

# The command and the plug-in work without a node, so its absence is only a warning.
check_nodes() {
	local display node

	for node in /dev/lcd /dev/lcd[0-9]*; do
		require "device node" "$(node_problem "$node")"
	done
	for display in "$class"/dog*; do
		node=$(node_of "$display")
		warn "device node" "$(missing_node_problem "$node")"
		[ ! -c "$node" ] || ok "device node" "${display##*/} has $node"
	done
}

# Under sudo, the question is about the user who called it.
asking_user() {
	if [ "$(id -u)" = 0 ] && [ -n "${SUDO_USER-}" ]; then
		echo "$SUDO_USER"
	else
		id -un 2>/dev/null
	fi
}

# is_member USER GROUP: by the database, which a running login does not follow.
is_member() {
	id -nG "$1" 2>/dev/null | tr ' ' '\n' | grep -Fqx -e "$2"
}

# permission_problem FILE USER
permission_problem() {
	local mode group=

	mode=0$(stat -L -c %a "$1")
	[ $((mode & 020)) = 0 ] || [ "$(stat -L -c %g "$1")" = 0 ] || group=$(stat -L -c %G "$1")
	if [ "$2" = "$(id -un 2>/dev/null)" ]; then
		[ ! -w "$1" ] || return 0
	elif [ $((mode & 02)) != 0 ] || is_member "$2" "$group"; then
		return 0
	fi

	if [ -z "$group" ]; then
		echo "Only root can write $1: the udev rule has not run."
		echo "Installing the driver brings 60-ea-dog.rules. Apply it with:"
		echo "  sudo udevadm trigger --subsystem-match=ea-dog --subsystem-match=misc"
	elif is_read_only /sys; then
		echo "$1 is for the host's group $(stat -L -c %g "$1"). Start the container with:"
		echo "  --group-add $(stat -L -c %g "$1")"
	elif is_member "$2" "$group"; then
		echo "$2 joined the group $group after this login. Log in again."
	else
		echo "$1 is for the group $group. Join it, and log in again:"
		echo "  sudo usermod -aG $group ${2:-USER}"
	fi
}

check_access() {
	local user file

	user=$(asking_user)
	for file in "$class"/dog*/text /dev/lcd /dev/lcd[0-9]*; do
		[ -e "$file" ] || continue
		[ "${file##*/}" != text ] || require container "$(mount_problem "${file%/text}")"
		require permissions "$(permission_problem "$file" "$user")"
	done
	ok permissions "${user:-this user} may write"
}
