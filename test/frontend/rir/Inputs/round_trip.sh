#!/usr/bin/env bash
# round_trip.sh STEM GENERATOR...: prints, reads and prints again the RIR of some generated songs.
set -euo pipefail
stem=$1
for seed in {1..12}; do
  "${@:2}" --seed "$seed" >"$stem.rock"
  for flag in --passes=none -O2; do
    rockstarc -w --emit=rir --no-quotes "$flag" "$stem.rock" -o "$stem.rir"
    rockstarc --emit=rir --passes=none "$stem.rir" -o - | diff "$stem.rir" -
  done
done
