# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# ea-dog doctor: find the first missing link between the kernel and the glass.
#
# It is written in shell because the installer makes some of the same diagnoses, before anything
# is compiled. It must also run with nothing but busybox. It changes nothing, says only what it has
# seen, and names only cures that exist on this system.
#
# A function named *_problem prints a cause and its cure, or nothing if all is well. A function
# named check_* passes that to warn or require.

here=$(dirname "$0")
# shellcheck source=tools/doctor/boot.sh
. "$here/boot.sh"
# shellcheck source=tools/doctor/kernel.sh
. "$here/kernel.sh"
# shellcheck source=tools/doctor/driver.sh
. "$here/driver.sh"
# shellcheck source=tools/doctor/config-txt.sh
. "$here/config-txt.sh"
# shellcheck source=tools/doctor/binding.sh
. "$here/binding.sh"
# shellcheck source=tools/doctor/nodes.sh
. "$here/nodes.sh"
# shellcheck source=tools/doctor/access.sh
. "$here/access.sh"
# shellcheck source=tools/doctor/settings.sh
. "$here/settings.sh"
# shellcheck source=tools/doctor/hardware.sh
. "$here/hardware.sh"

class=${EA_DOG_SYSFS:-/sys/class/ea-dog}
# The cures start with this. On a system without sudo, one logs in as root to run them.
sudo=
! has_command sudo || sudo="sudo "

# Print the folder of each display. Their numbers may have gaps, and need not start at 0.
displays() {
	local display

	for display in "$class"/dog[0-9]*; do
		[ ! -d "$display" ] || echo "$display"
	done
}

# value_of FILE: print its first line, or nothing if it cannot be read.
value_of() {
	local line=

	# The shell drops the NUL that ends a devicetree's string.
	read -r line 2>/dev/null <"$1"
	echo "$line"
}

# report VERDICT LINK TEXT
report() {
	printf '%s: %s\n' "$1" "$2"
	printf '%s\n' "$3" | sed 's/^/    /'
}

# ok LINK FINDING
ok() {
	echo "ok: $1: $2"
}

# warn LINK PROBLEM: report the problem, if there is one, and go on.
warn() {
	[ -z "$2" ] || report warning "$1" "$2"
}

# require LINK PROBLEM: report the problem, if there is one, and stop there.
require() {
	[ -n "$2" ] || return 0
	report MISSING "$1" "$2"
	exit 1
}

# A container sees neither the host's kernel modules nor its boot files, and cannot mend them.
if is_read_only /sys; then
	check_container
else
	nodes=$(devicetree_nodes)
	devices=$(display_devices)
	check_driver
	! boots_by_config_txt || check_boot_files
	check_binding
fi
check_nodes
check_access
check_status
check_settings
advise_on_hardware
