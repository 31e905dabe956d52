# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The start-up file of the shell that ends the demo.

# Redraw the glass in place until a key is pressed.
live() {
	clear
	until read -rsn 1 -t 0.2; do
		tput home
		glass -n picture
		printf 'Press a key to stop.'
	done
	clear
}

PS1='\W\$ '
# The tour has just drawn it.
PROMPT_COMMAND='PROMPT_COMMAND="glass picture"'
