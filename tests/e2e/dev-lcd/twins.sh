# shellcheck shell=dash
# The kernel's charlcd behind /dev/lcd, and the driver's own parser behind /dev/lcd1, agree.
# rig: kernel=pi
# rig: quick=yes

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

plug dogs164-spi && attach dogs164-i2c && add_overlay second-display || exit

uses_charlcd() {
	same "$(ls /sys/module/charlcd/holders)" ea_dog
}
check "the driver uses the kernel's charlcd" uses_charlcd

for SEED in 1 2 3; do
	check "random bytes, seed $SEED" torture twins 600
done
