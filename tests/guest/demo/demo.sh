#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make demo: a tour of the driver, with each command shown as it would be typed.

cd "$DOG" || exit
number=${DOG##*dog}
lcd=/dev/lcd${number#0}
rows=$(<rows) columns=$(<columns)
read -ra layouts <./layouts

# step TITLE COMMAND...
step() {
	printf '\n# %s\n' "$1"
	shift
	for command; do
		printf '$ %s\n' "$command"
		eval "$command" || exit
	done
	glass picture || exit
	[ -z "$INTERACTIVE" ] || sleep 0.5
}

# fitting ROWS LINE...: the first lines as a format for printf, each cut between words to fit.
fitting() {
	local line text=

	for line in "${@:2:$1}"; do
		while ((${#line} > columns)); do
			line=${line% *}
		done
		text+="$line\\n"
	done
	printf %s "$text"
}

# A display from the user's own overlay may have no light.
light_on=() light_off=()
if [ -e backlight ]; then
	light_on=("echo 1 > backlight") light_off=("echo 0 > backlight")
	# charlcd would put the light out four seconds after the boot.
	echo 1 >backlight
fi

echo "A simulated $WIRING on Linux $(uname -r)."
echo "The commands run in bash, in $PWD."
[ ! -d /host ] || (cd /host && echo "/host has" *)

step "Text is UTF-8; what the ROM lacks is drawn" \
	"printf '$(fitting "$rows" 'Café 3€ 21°C' 'CPU ▁▃▅▇▅▃ 42%%' 'Grüße aus Köln' \
		'♪ ~/music')' > text"

if ((${#layouts[@]} > 1)); then
	tall=${layouts[1]}
	[[ " ${layouts[*]} " != *" tall-top "* ]] || tall='tall-top'
	step "Tall rows" "echo $tall > layout" \
		"printf '$(fitting $((rows - 1)) '12:45 pm' 'Friday 5 March' 'Rain, 8°C')' > text"
fi

if compgen -G '/sys/class/leds/blue:*' >/dev/null; then
	step "The light's colours are ordinary LEDs; without blue it is yellow" \
		"for led in /sys/class/leds/blue:*; do echo 0 > \$led/brightness; done"
fi
echo normal >layout

step "A row has a file of its own, and scrolls if it is too long" \
	"echo 'This row is wider than the glass' > row0" "sleep 2"

notice='Volume 60%'
((${#notice} <= columns)) || notice='Vol 60%'
step "A notice covers the glass for a while, whoever is writing to it" \
	"ea-dog show --for 2s '$notice'"
step "Then the screen is back by itself, and the row still scrolls" "sleep 2"

# Only Debian's kernel has the pseudo-terminals that term needs.
if [ "$KERNEL" = distro ]; then
	step "The ea-dog command makes the glass a terminal" "seq -f 'Line %g' 6 | ea-dog term"
fi

step "/dev/lcd has charlcd's escapes: a glyph of your own, and the cursor" \
	"printf '\\e[LG0000a0a00110e0000;\\e[LC' > $lcd" \
	"printf '\\fNight \\0' > $lcd" "${light_off[@]}"

printf '\f\e[Lc' >"$lcd"
step "And the simplest way" "${light_on[@]}" "echo hello > $lcd"

[ -n "$INTERACTIVE" ] || exit 0

cat <<'END'

This is bash in the guest, and the glass is drawn after each command. Try "ls",
"echo 'Привет' > text", or "live" to watch a row scroll. "exit" ends the demo.
END
stty rows "${TTY_ROWS:-24}" cols "${TTY_COLUMNS:-80}"
bash --rcfile /lib/demo-shell.sh -i
exit 0
