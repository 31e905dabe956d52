# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Check that the user may write to the displays' files and device nodes.
# shellcheck disable=SC2154 # main.sh sets the variables

# is_read_only PATH: look at the mount that holds it. A later mount covers an earlier one.
is_read_only() {
	awk -v path="$(readlink -f "$1")/" '
	$2 == "/" || index(path, $2 "/") == 1 { options = $4 }
	END { exit options !~ /^ro(,|$)/ }' /proc/self/mounts 2>/dev/null
}

has_video_group() {
	grep -qs '^video:' /etc/group
}

has_udev_rule() {
	local folder

	for folder in /etc /run /usr/local/lib /usr/lib /lib; do
		[ ! -e $folder/udev/rules.d/60-ea-dog.rules ] || return 0
	done
	return 1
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
	[ -n "$(displays)" ] || require container "\
/sys is read-only here, as in a container, and $class has no display.
The driver belongs to the host: run 'ea-dog doctor' there."
	ok container "/sys is read-only, so the driver and the boot files are left to the host"
}

# Under sudo, the question is whether the user who called it may write.
asking_user() {
	if [ "$(id -u)" = 0 ] && [ -n "${SUDO_USER-}" ]; then
		echo "$SUDO_USER"
	else
		id -un 2>/dev/null
	fi
}

# is_member USER GID: ask the group database, since a login keeps the groups that it began with.
is_member() {
	id -G "$1" 2>/dev/null | tr ' ' '\n' | grep -Fqx -e "$2"
}

# may_write FILE USER MODE UID GID: the mode is as "ls -l" prints it.
may_write() {
	if [ "$2" = "$(id -un 2>/dev/null)" ]; then
		[ -w "$1" ]
	elif [ "$(id -u "$2" 2>/dev/null)" = "$4" ]; then
		case $3 in ??w*) ;; *) false ;; esac
	elif is_member "$2" "$5"; then
		case $3 in ?????w*) ;; *) false ;; esac
	else
		case $3 in ????????w*) ;; *) false ;; esac
	fi
}

# no_group_problem FILE: the file is not open to any group but root's.
no_group_problem() {
	echo "No group of users may write $1."
	if is_read_only /sys; then
		echo "The permissions are the host's: run 'ea-dog doctor' there."
	elif ! has_command udevadm; then
		echo "Run your program as root. Or open the files to one of its groups, such as"
		echo "video, in a script that runs at boot:"
		echo "  files=\$(find $class/dog*/ /dev/lcd* -maxdepth 1 -perm -200 \\"
		printf '%s\n' "      \\( -type f -o -type c \\) ! -name uevent)"
		echo "  chgrp video \$files && chmod g+w \$files"
	else
		has_udev_rule ||
			echo "Copy packaging/60-ea-dog.rules from ea-dog's source to /etc/udev/rules.d."
		has_video_group || echo "Create the group video."
		echo "The udev rule 60-ea-dog.rules gives the files to the group video. Apply it with:"
		echo "  ${sudo}udevadm trigger --subsystem-match=ea-dog --subsystem-match=misc"
	fi
}

# wrong_group_problem FILE USER GID
wrong_group_problem() {
	local group

	group=$(awk -F : -v gid="$3" '$3 == gid { print $1; exit }' /etc/group 2>/dev/null)
	if is_read_only /sys; then
		echo "$1 is for the host's group $3. Start the container with:"
		echo "  --group-add $3"
	elif is_member "$2" "$3"; then
		echo "$2 is in the group ${group:-$3}, but this login is not. Log in again."
	else
		echo "$1 is for the group ${group:-$3}. Join it, and log in again:"
		if has_command usermod; then
			echo "  ${sudo}usermod -aG ${group:-$3} ${2:-USER}"
		else
			echo "  ${sudo}addgroup ${2:-USER} ${group:-$3}"
		fi
	fi
}

# permission_problem FILE USER
permission_problem() {
	local mode uid gid

	read -r mode _ uid gid _ <<-END
		$(ls -lLn "$1")
	END
	! may_write "$1" "$2" "$mode" "$uid" "$gid" || return 0
	case $mode:$gid in
	?????w*:[1-9]*) wrong_group_problem "$1" "$2" "$gid" ;;
	*) no_group_problem "$1" ;;
	esac
}

no_files_problem() {
	[ -z "$(displays)" ] || return 0
	echo "$class has no display, so the ea-dog command cannot use one,"
	echo "and its status and settings cannot be checked."
	if [ -n "${EA_DOG_SYSFS-}" ]; then
		echo "Correct or unset EA_DOG_SYSFS."
	elif [ ! -d "$class" ]; then
		echo "The driver makes that folder when it is built with CONFIG_EA_DOG_SYSFS."
	fi
}

check_access() {
	local user file checked=

	warn sysfs "$(no_files_problem)"
	user=$(asking_user)
	for file in "$class"/dog*/text $(node_names); do
		[ -e "$file" ] || continue
		if [ "${file##*/}" = text ]; then
			require container "$(mount_problem "${file%/text}")"
		elif [ -n "$(displays)" ] && [ -z "$(display_at "$file")" ]; then
			# This node is another driver's, or its display has gone.
			continue
		fi
		require permissions "$(permission_problem "$file" "$user")"
		checked=yes
	done
	[ -z "$checked" ] || ok permissions "${user:-this user} may write"
}
