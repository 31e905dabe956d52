# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# ea-dog doctor: find the first missing link between the kernel and the glass. It is in shell
# because the installer makes some of the same diagnoses before anything is compiled.

here=$(dirname "$0")
# shellcheck source=tools/doctor/boot.sh
. "$here/boot.sh"
# shellcheck source=tools/doctor/kernel.sh
. "$here/kernel.sh"
# shellcheck source=tools/doctor/installation.sh
. "$here/installation.sh"
# shellcheck source=tools/doctor/binding.sh
. "$here/binding.sh"
# shellcheck source=tools/doctor/access.sh
. "$here/access.sh"
# shellcheck source=tools/doctor/settings.sh
. "$here/settings.sh"

# report VERDICT LINK TEXT
report() {
	printf '%s: %s\n' "$1" "$2"
	printf '%s\n' "$3" | sed 's/^/    /'
}

ok() {
	echo "ok: $1: $2"
}

# warn LINK PROBLEM and require LINK PROBLEM do nothing if there is no problem.
warn() {
	[ -z "$2" ] || report warning "$1" "$2"
}

require() {
	[ -n "$2" ] || return 0
	report MISSING "$1" "$2"
	exit 1
}

# A container sees neither the host's modules nor its boot files, and cannot mend them.
if is_read_only /sys; then
	check_container
else
	check_installation
	check_binding
fi
check_nodes
check_access
check_settings
echo "No link is missing. If the glass stays blank, see troubleshooting.md: only I2C"
echo "can tell whether a module is connected."
