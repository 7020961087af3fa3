#!/bin/sh -e
# Compiles and runs the installed example with the rockstarc under a prefix, and prints line 15.
song=$1/share/doc/rockstarc/examples/fizzbuzz.rock
env -i "$1/bin/rockstarc" "$song" -o song
env -i "$1/bin/rockstarc" "$song" -o song.wasm --target=wasm32-wasi
./song | sed -n '15s/^/host: /p'
node "$1/share/rockstarc/run-wasi.js" song.wasm | sed -n '15s/^/wasm: /p'
