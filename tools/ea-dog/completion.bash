# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for ea-dog

_ea_dog() {
	local current=${COMP_WORDS[COMP_CWORD]} subcommand='' option='' words at

	for ((at = 1; at < COMP_CWORD; at++)); do
		case $option:${COMP_WORDS[at]} in
		?*:=) ;;
		?*:*) option= ;;
		:-d | :--display | :-e | :--encoding) option=${COMP_WORDS[at]} ;;
		:-*) ;;
		*)
			[ -z "$subcommand" ] || break
			subcommand=${COMP_WORDS[at]}
			;;
		esac
	done
	[ "$current" != = ] || current=

	if [ -n "$option" ]; then
		case $option in
		-d | --display) words=$("$1" list 2>/dev/null | cut -d ' ' -f 1) ;;
		*) words=$(iconv -l | tr -d /) current=${current^^} ;;
		esac
	elif ((at == COMP_CWORD)) && [[ $current == -* ]]; then
		words='--display --encoding --help --version'
	elif [ -z "$subcommand" ]; then
		words='list show term doctor bringup'
	elif [ "$subcommand" != term ]; then
		words=
	elif declare -F _command_offset >/dev/null; then
		# The rest is the program's own.
		_command_offset "$at"
		return
	elif ((at == COMP_CWORD)); then
		words=$(compgen -c -- "$current")
	else
		compopt -o default
		words=
	fi
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _ea_dog ea-dog
