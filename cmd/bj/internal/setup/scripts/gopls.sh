#!/bin/sh
# This stands in for gopls on the kernel's PATH. With nobody at the keyboard there
# is no BJ_GOPLS, and the kernel goes without completion.
[ -n "$BJ_GOPLS" ] || exit 0
exec "$(dirname "$0")/tether" "$BJ_GOPLS" "$@"
