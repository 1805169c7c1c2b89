#!/bin/sh
# Usage: tether PROGRAM [ARGUMENT...]
#
# Jupyter starts the kernel, and the kernel starts gopls, each in a process group
# of its own that no signal from bj reaches. This becomes the program, and leaves
# a watcher in its group that ends the group when the program or its parent ends.
parent=$PPID program=$$
running() { kill -0 "$1" 2>/dev/null; }
(
	trap '' INT TERM
	while running $parent && running $program; do sleep 0.25; done
	kill $program 2>/dev/null
	for _ in 1 2 3 4 5 6 7 8; do running $program && sleep 0.25; done
	kill -s KILL -- -$program 2>/dev/null
) &
exec "$@"
