#!/bin/sh
# Runs a command, and prints what it writes to both streams and then its exit status.
"$@" 2>&1
echo "status $?"
