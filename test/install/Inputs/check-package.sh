#!/bin/sh -e
# Fails unless the prefix holds all that a package must.
cd "$1"
ls bin/rockstarc bin/rockstar-gdb share/man/man1/rockstarc.1.gz share/man/man1/rockstar-gdb.1.gz \
  share/bash-completion/completions/rockstarc share/rockstarc/rockstar_gdb.py \
  share/rockstarc/emacs/rockstar-mode.el share/rockstarc/neovim/rockstar.lua \
  share/rockstarc/rockstarc.vsix
grep -q fast_float share/doc/rockstarc/copyright
python3 "$(dirname "$0")/check_links.py" share/doc/rockstarc
