// SPDX-License-Identifier: GPL-2.0
/* ea-dog --help */

#include <stdio.h>

#include "help.h"

static const char help[] =
	"Usage: ea-dog [OPTION...] COMMAND\n"
	"Put text and programs on an EA DOG character display.\n"
	"\n"
	"  list               the displays: number, model, size, bus and device node\n"
	"  show [TEXT...]     each TEXT on a row, or else standard input, wrapped at words\n"
	"  term               standard input, as a terminal would show it\n"
	"  term PROGRAM...    run PROGRAM on a terminal of the display's size\n"
	"  clear              erase the text\n"
	"  get [NAME]         one setting, or all; 'get text' reads the screen\n"
	"  set NAME VALUE     change a setting, such as contrast, layout or color\n"
	"  doctor             find what keeps a display from working, and say the cure\n"
	"  bringup            try each feature of a new module, and print a report\n"
	"\n"
	"  -d, --display N    use display N instead of the first\n"
	"  -w, --wait         wait for the display to appear\n"
	"  -e, --encoding E   the input of show or term is in encoding E\n"
	"      --row N        show, term, clear: use only row N, from 0\n"
	"      --rows A-B     the same for the rows from A to B\n"
	"      --columns A-B  show, clear: use only these cells of the row, from 0\n"
	"      --for TIME     show: a notice, which covers the screen for TIME\n"
	"      --notice       clear: end the notice, and leave the text\n"
	"      --pages TIME   show: a long text page by page, each for TIME\n"
	"      --scroll       show: a row for each line, and long ones scroll\n"
	"      --center       show: put each row in the middle\n"
	"      --right        show: put each row on the right\n"
	"      --follow       show: each line of the input replaces the last\n"
	"      --null         with --follow: each message ends in a NUL, not a newline\n"
	"  -h, --help         print this help\n"
	"  -V, --version      print the version\n"
	"\n"
	"A TIME is written as 500ms, 2s or 1min. U+E000 to U+E007 show your glyphs.\n"
	"Options go before TEXT and PROGRAM. For example:\n"
	"  ea-dog show 'Good morning' '21.5 °C'\n"
	"  ea-dog show --for 2s 'Volume 60%'\n"
	"  date +%R | ea-dog show --row 0 --columns 11-15\n"
	"  mpc current | ea-dog show --row 1 --scroll\n"
	"  journalctl -f -o cat | ea-dog term\n"
	"  ea-dog -d 1 term watch -t date\n"
	"  ea-dog set color 255 128 0\n";

void print_help(void)
{
	fputs(help, stdout);
}
