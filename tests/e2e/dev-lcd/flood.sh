# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# rig: kernel=pi
# 10 MB of random bytes to /dev/lcd. The soak does the same under the sanitizers.

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

plug dogm204-i2c || exit
check "time is linear and memory flat" torture flood 10240 normal
check "the display works afterwards" torture page
