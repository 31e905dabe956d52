#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make demo: a tour of the driver, with each command shown as it would be typed.

cd /sys/class/ea-dog/dog0 || exit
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

# charlcd would put the light out four seconds after the boot.
echo 1 >backlight

echo "A simulated $WIRING on Linux $(uname -r)."
echo "The commands run in bash, in $PWD."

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

# The rig's own kernels are too small for it.
if [ "$KERNEL" = distro ]; then
	step "The ea-dog command makes the glass a terminal" "seq -f 'Line %g' 6 | ea-dog term"
fi

step "/dev/lcd has charlcd's escapes: a glyph of your own, and the cursor" \
	"printf '\\e[LG0000a0a00110e0000;\\e[LC' > /dev/lcd" \
	"printf '\\fNight \\0' > /dev/lcd" "echo 0 > backlight"

printf '\f\e[Lc' >/dev/lcd
step "And the simplest way" "echo 1 > backlight" "echo hello > /dev/lcd"

[ -n "$INTERACTIVE" ] || exit 0

cat <<'END'

This is bash in the guest, and the glass is drawn after each command. Try "ls",
"echo 'Привет' > text", or "live" to watch a row scroll. "exit" ends the demo.
END
stty rows "${TTY_ROWS:-24}" cols "${TTY_COLUMNS:-80}"
bash --rcfile /lib/demo-shell.sh -i
exit 0
