# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Type on the terminal of a command. The guest needs python3.

# shellcheck source=tests/guest/lib/testlib.sh
. /lib/testlib.sh

# Runs its arguments on a terminal, and types its standard input there.
cat >typist.py <<'END'
import os
import pty
import signal
import sys

pid, keys = pty.fork()
if not pid:
    # The shell ignores it for a job in the background.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvp(sys.argv[1], sys.argv[1:])
while typed := os.read(0, 100):
    os.write(keys, typed)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
END

# typing COMMAND...: it runs as TERM_PID, and file 4 is its keyboard.
typing() {
	rm -f input
	mkfifo input
	python3 typist.py "$@" <input 2>errors &
	# shellcheck disable=SC2034 # for the tests
	TERM_PID=$!
	exec 4>input
	sleep 3
}

press() {
	printf '%b' "$1" >&4
	sleep 1
}
