#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Print ea-dog-forms.h. Several kernel interfaces have changed over time, and that header tells
# the driver which form of each the target kernel has.
#
# Usage, from Kbuild: probe.sh CHARLCD-EVIDENCE LINEDISP-EVIDENCE COMPILER...
#
# The evidence for a framework is the file to compare our declarations with: the kernel's
# Module.symvers, or the framework's private header. It is "none" if the kernel has the framework
# but neither file, and empty if the driver is not to use the framework. If no form matches the
# evidence, the build stops. With MISMATCH=omit it goes on without that framework.
set -eu
: "${srctree:?}" "${objtree:?}"

here=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# declarations HEADER COMPILER...: print each of the header's own declarations on one line, with a
# space between tokens, so that two headers can be compared whatever their layout.
declarations() {
	header=$1
	shift
	sed '/^#[[:space:]]*include/d' "$header" >"$scratch/header.c"
	"$@" -E "$scratch/header.c" >"$scratch/header.i"
	awk '
	/^# [0-9]/ { own = /header\.c"/; next }
	own { text = text " " $0 }
	END {
		gsub(/[^A-Za-z0-9_]/, " & ", text)
		count = split(text, tokens, " ")
		for (i = 1; i <= count; i++) {
			printf "%s ", tokens[i]
			depth += (tokens[i] == "{") - (tokens[i] == "}")
			if (tokens[i] == ";" && !depth)
				print ""
		}
	}' "$scratch/header.i"
}

# crcs SOURCE COMPILER...: print "CRC symbol" for each export, using the kernel's own tool.
crcs() {
	source=$1
	shift
	if [ -n "${DWARF-}" ]; then
		"$@" -c -o "$scratch/exports.o" "$source"
		sed -n 's/^EXPORT_SYMBOL_GPL(\(.*\));/\1/p' "$source" |
			"$objtree/scripts/gendwarfksyms/gendwarfksyms" "$scratch/exports.o"
	else
		"$@" -E -D__GENKSYMS__ "$source" >"$scratch/exports.i"
		"$objtree/scripts/genksyms/genksyms" <"$scratch/exports.i"
	fi >"$scratch/symvers"
	awk '$1 == "#SYMVER" { print $3, $2 }' "$scratch/symvers"
}

# prove FRAMEWORK FILE MACRO EVIDENCE COMPILER...: define MACRO as 1 or 0, whichever fits.
prove() {
	framework=$1 file=$2 macro=$3 evidence=$4
	shift 4
	case $evidence in
	"")
		return
		;;
	none)
		cat >&2 <<-END
		ea-dog: warning: building without $framework. This kernel has it, but has neither
		symbol CRCs nor $file.h to check the interface against. To use it, set
		EA_DOG_AUXDISPLAY to drivers/auxdisplay in this kernel's source.
		END
		return
		;;
	*.h) declarations "$evidence" "$@" ;;
	# A symbol that has moved to another namespace must not match, as the driver cannot import it.
	*) awk '$5 == "" || $5 == "LINEDISP" && $2 ~ /^linedisp_/ { print $1, $2 }' "$evidence" ;;
	esac >"$scratch/theirs"

	for form in 1 0; do
		case $evidence in
		*.h) declarations "$here/../../include/auxdisplay/$file.h" "$@" "-D$macro=$form" ;;
		*) crcs "$here/$file.c" "$@" "-D$macro=$form" ;;
		esac >"$scratch/ours"
		if [ ! -s "$scratch/ours" ]; then
			echo "ea-dog: error: found nothing to compare with $evidence" >&2
			exit 1
		fi
		if ! grep -Fxv -f "$scratch/theirs" "$scratch/ours" >"$scratch/unmatched$form"; then
			echo "#define $macro $form /* proved by ${evidence##*/} */"
			echo "#define ${macro%%_HAS_*} 1" |
				sed 's/EA_DOG/CONFIG_&/; s/_CHARLCD/_KERNEL&/'
			return
		fi
	done

	cat >&2 <<-END
	ea-dog: error: this kernel's $framework does not match include/auxdisplay/$file.h.
	Update ea-dog, or set EA_DOG_WITHOUT=$framework to build without it.
	$evidence lacks these, with $macro=1:
	$(cat "$scratch/unmatched1")
	and these, with $macro=0:
	$(cat "$scratch/unmatched0")
	END
	exit 1
}

# use FRAMEWORK ...: call prove, and apply MISMATCH if it fails. It runs in a subshell, so that a
# declaration that does not even compile against a new kernel counts as a mismatch too.
use() {
	set +e
	(
		set -e
		prove "$@"
	)
	status=$?
	set -e
	[ $status != 0 ] || return 0
	[ "${MISMATCH-}" = omit ] || exit 1
	echo "ea-dog: warning: building without $1: it does not match." >&2
}

if [ ! -e "$srctree/include/linux/cleanup.h" ]; then
	echo "ea-dog: error: this kernel is too old: it has no linux/cleanup.h." \
		"Use a current 6.1.y, or 6.6 or later." >&2
	exit 1
fi

charlcd=$1 linedisp=$2
shift 2
echo "/* Made by scripts/probe/probe.sh. */"
if grep -qw probe_new "$srctree/include/linux/i2c.h"; then
	echo "#define EA_DOG_I2C_HAS_PROBE_NEW 1"
fi
if ! grep -qw hrtimer_setup "$srctree/include/linux/hrtimer.h"; then
	echo "#define EA_DOG_LACKS_HRTIMER_SETUP 1"
fi
# Before 6.13 our export.h redefines this macro. It needs the string that marks an export as
# GPL-only, which differs between those kernels.
sed -n 's/^#define EXPORT_SYMBOL_NS_GPL(.*\(".*"\), __stringify.*/#define EA_DOG_UNQUOTED_GPL_EXPORT \1/p' \
	"$srctree/include/linux/export.h"
if grep -q '(\*read)(.*, struct bin_attribute' "$srctree/include/linux/sysfs.h"; then
	echo "#define EA_DOG_BIN_ATTR_IS_MUTABLE 1"
fi
if grep -q '(\*add_dev).*class_interface' "$srctree/include/linux/device/class.h"; then
	echo "#define EA_DOG_ADD_DEV_HAS_INTERFACE 1"
fi
use charlcd charlcd EA_DOG_CHARLCD_HAS_SIZE "$charlcd" "$@"
use linedisp line-display EA_DOG_LINEDISP_HAS_OPS "$linedisp" "$@"
