#!/bin/sh
# Runs a Windows program under wine, in a prefix of its own.
export WINEPREFIX="${XDG_CACHE_HOME:-$HOME/.cache}/rockstarc/wine" WINEDEBUG=-all LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"

# Wine's services outlive the program that starts them, and would hold its pipes open. So they are
# started apart, and stay for the next test; wineserver fails if they are already there.
flock --close "$WINEPREFIX.lock" sh -c 'wineserver -p20 && wineboot' </dev/null >/dev/null 2>&1
exec wine "$@"
