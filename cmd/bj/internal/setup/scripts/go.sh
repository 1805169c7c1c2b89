#!/bin/sh
# This stands in for the go command on the kernel's PATH. GoNB compiles cells in
# a scratch module that knows nothing of the toolkit, and has no setting to change
# that. Outside that module, and for any other use, this is the real command.
[ . -ef "$GONB_TMP_DIR" ] || exec "$BJ_GO" "$@"

case "$*" in
"mod init gonb_"*)
	# Start from the toolkit's requirements, so that no cell needs the network.
	"$BJ_GO" "$@" && cat "$BJ_KERNEL/requirements.mod" >>go.mod && cat "$BJ_KERNEL/requirements.sum" >go.sum
	;;
get)
	# This comes before every cell, and has nothing to fetch unless some text could be the path of another module.
	if grep -hoE '["`][[:alnum:]-]+(\.[[:alnum:]-]+)+/[^/"`]*' -- *.go | grep -qv '^.example\.com/burdetjohnson$'; then
		exec "$BJ_GO" get
	fi
	;;
"build -o $GONB_TMP_DIR/"*)
	# Linking is most of a cell's time. Spare it the debug tables, and most garbage collection.
	shift
	GOGC=400 exec "$BJ_GO" build -ldflags=-s "$@"
	;;
*)
	exec "$BJ_GO" "$@"
	;;
esac
