# shellcheck shell=dash
# Loading, unloading, binding, opening, writing and closing, in orders that are drawn at random.
# rig: cpus=2
# rig: packages=kmod

# shellcheck source=tests/guest/lib/torturelib.sh
. /lib/torturelib.sh

STEPS=70
open='' theirs=''

loaded() {
	[ -e "/sys/module/$1" ]
}

# A second charlcd_register() makes the list of misc devices endless.
sound() {
	[ "$(head -n 50 /proc/misc | grep -c ' lcd$')" -le 1 ] || fail "the misc list is corrupt"
	[ -z "$open" ] || [ -n "$theirs" ] || loaded ea_dog || fail "the core went with its file open"
}

open_node() {
	[ -z "$open" ] && [ -c "$1" ] && command exec 3>"$1" || return
	open=$1
	[ "$1" != /dev/lcd ] || [ ! -e /sys/bus/platform/drivers/hd44780/peer ] || theirs=1
}

# hd44780 by itself crashes if it goes while its own file is open, whatever else is loaded.
act() {
	case $1 in
	modprobe) /sbin/modprobe ea-dog-spi && /sbin/modprobe ea-dog-i2c ;;
	insmod) load charlcd line-display ea-dog ;;
	modprobe-r) /sbin/modprobe -r ea-dog-spi ea-dog-i2c ;;
	rmmod-*) rmmod "${1#rmmod-}" ;;
	hd44780) /sbin/modprobe hd44780 ;;
	no-hd44780) [ -n "$theirs" ] || /sbin/modprobe -r hd44780 ;;
	bind | unbind) "$1" ;;
	open) open_node /dev/lcd || open_node /dev/lcd0 ;;
	open1) open_node /dev/lcd1 ;;
	write) [ -z "$open" ] || printf '\ftick\033[L*\n\303' >&3 || fail "a write failed" ;;
	close) exec 3>&- && open='' theirs='' ;;
	esac
}

# shuffle ACTION...: many are refused in the state that they meet, which is no failure.
shuffle() {
	local count=$STEPS history=

	CHANCE=$SEED
	while [ $((count -= 1)) -ge 0 ]; do
		OPTIONS=
		draw modprobe modprobe insmod modprobe-r modprobe-r rmmod-ea-dog-spi rmmod-ea-dog \
			rmmod-charlcd bind unbind open open open1 write write write close "$@"
		history=$history$OPTIONS
		act "${OPTIONS# }" 2>/dev/null
		sound || fail "seed $SEED:$history" || return
	done
	act close
}

# Everything can still be unloaded, and works once it is loaded again.
recovers() {
	/sbin/modprobe -r hd44780 ea-dog-spi ea-dog-i2c
	! loaded ea_dog || rmmod ea-dog || return
	/sbin/modprobe ea-dog-spi && torture page
}

beside_an_opener() {
	local opener

	rm -f /tmp/stop
	torture scribble opener &
	opener=$!
	shuffle modprobe-r modprobe
	/sbin/modprobe ea-dog-spi
	: >/tmp/stop
	wait $opener
}

add_overlay hd44780-4x20
plug dogm163-spi && attach dogs164-i2c && add_overlay second-display || exit
rmmod ea-dog-gpio

for SEED in ${ORDER_SEEDS:-1 2}; do
	check "seed $SEED: with hd44780" shuffle hd44780 hd44780 no-hd44780
	check "seed $SEED: the driver works afterwards" recovers
done
SEED=3
check "beside a program that keeps opening /dev/lcd" beside_an_opener
check "the driver works afterwards" recovers
