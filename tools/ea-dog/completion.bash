# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for ea-dog

# _ea_dog_options SUBCOMMAND
_ea_dog_options() {
	echo --display --wait --help --version
	case $1 in
	'' | show)
		echo --encoding --row --rows --columns --for --pages --scroll --center --right
		echo --follow --null
		;;
	term) echo --encoding --row --rows ;;
	clear) echo --row --rows --columns --notice ;;
	esac
}

# _ea_dog_values NAME COMMAND...: COMMAND is ea-dog with the option that picks the display.
_ea_dog_values() {
	case $1 in
	layout) "${@:2}" get layouts 2>/dev/null ;;
	enabled | backlight) echo on off ;;
	color) echo red green blue white yellow cyan magenta amber orange purple pink black ;;
	rotation) echo 0 180 ;;
	rom) echo a b c ;;
	encoding) echo utf8 latin1 raw hd44780 ;;
	at_shutdown) echo message keep off ;;
	notice_ms) echo 2s 5s 10s 0 ;;
	backlight_ms) echo off 30s 1min ;;
	cursor | *_ms) echo off ;;
	esac
}

_ea_dog() {
	local current=${COMP_WORDS[COMP_CWORD]} subcommand='' option='' command=("$1") words at

	for ((at = 1; at < COMP_CWORD; at++)); do
		case $option:${COMP_WORDS[at]} in
		?*:=) ;;
		-d:* | --display:*) command=("$1" -d "${COMP_WORDS[at]}") option= ;;
		?*:*) option= ;;
		:-d | :--display | :-e | :--encoding | :--row | :--rows) option=${COMP_WORDS[at]} ;;
		:--columns | :--for | :--pages) option=${COMP_WORDS[at]} ;;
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
		--row*) words=$(seq 0 $(($("${command[@]}" get rows 2>/dev/null) - 1))) ;;
		--columns) words=0-$(($("${command[@]}" get columns 2>/dev/null) - 1)) ;;
		--for | --pages) words='500ms 2s 5s 1min' ;;
		*) words=$(iconv -l 2>/dev/null | tr -d /) current=${current^^} ;;
		esac
	elif ((at == COMP_CWORD)) && [[ $current == -* ]]; then
		words=$(_ea_dog_options "$subcommand")
	elif [ -z "$subcommand" ]; then
		words='list show term clear get set doctor bringup'
	elif [[ $subcommand == [gs]et ]] && ((at == COMP_CWORD)); then
		words="text notice $("${command[@]}" get 2>/dev/null | cut -d ' ' -f 1)"
		[ "$subcommand" = get ] ||
			words=$(grep -vxE 'rows|columns|charlcd|status|layouts' <<<"${words/model/}")
	elif [ "$subcommand" = set ] && ((at + 1 == COMP_CWORD)); then
		words=$(_ea_dog_values "${COMP_WORDS[at]}" "${command[@]}")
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
