#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage, from DKMS: notice.sh RELEASE BUILD-LOG
# DKMS hides the build's output, so repeat what probe.sh left out where the user sees it.
set -eu

release=$1 log=$2

# reason FRAMEWORK: print why the build left it out, or fail if the build has it.
reason() {
	line=$(grep -s "^ea-dog: warning: building without $1" "$log") || return
	case $line in
	*"does not match"*) echo "does not match the driver. Update ea-dog to get it back" ;;
	*) echo "cannot be checked. ea-dog's install.md says how to get it" ;;
	esac
}

if why=$(reason charlcd); then
	cat >&2 <<-END
	Note: with kernel $release, ea-dog will serve /dev/lcd by itself.
	Its charlcd $why.
	END
fi
if why=$(reason linedisp); then
	cat >&2 <<-END
	******************************************************************************
	WARNING: with kernel $release, ea-dog will have NO 'message' file.
	Its linedisp $why.
	/dev/lcd, /sys/class/ea-dog and the ea-dog command work as ever.
	******************************************************************************
	END
fi
