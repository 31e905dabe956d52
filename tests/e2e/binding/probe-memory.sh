# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: cmdline=kmemleak=on
# A probe that runs out of memory, at each allocation in turn, gives back what it took.
# Only kmalloc fails here; the soak adds the dentries, inodes and nodes of sysfs and debugfs.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

if ! has_failslab; then
	skip "this kernel has no failslab"
	exit
fi
fail_allocations "kmalloc-*"
check_for_leaks
