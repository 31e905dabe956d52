# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The reference model on Debian's 32-bit and PREEMPT_RT kernels. "make test-kernels" runs this
# on all wirings.
# rig: kernel=armhf rt
# rig: wirings=dogm204-i2c dogs164-spi dogm162-4bit

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

SEED=1
BUS=$(basename "$(readlink "$DOG/device/subsystem")")
DEVICE=$(basename "$(readlink "$DOG/device")")

check "random writes, upsets and a rebind" torture property 48 480 8 1
check "a scrolling row that is rewritten at random" torture scroll 200
