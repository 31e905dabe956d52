#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage, from DKMS: notice.sh RELEASE BUILD-LOG
# DKMS hides the build's output, so repeat what probe.sh left out where the user sees it.
set -eu

# notice FRAMEWORK INTERFACE
notice() {
	reason=$(grep -s "^ea-dog: warning: building without $1" "$log") || return 0
	case $reason in
	*"does not match"*) reason="does not match the driver. Update ea-dog to get it back" ;;
	*) reason="cannot be checked. ea-dog's install.md says how to get it" ;;
	esac
	cat >&2 <<-END
	******************************************************************************
	WARNING: with kernel $release, ea-dog will have NO $2.
	Its $1 $reason.
	/sys/class/ea-dog and the ea-dog command work as ever.
	******************************************************************************
	END
}

release=$1 log=$2
notice charlcd /dev/lcd
notice linedisp "'message' file"
