"""trickle.py COMMAND...: feeds a song, and drains it, slowly through non-blocking pipes."""

import os
import subprocess
import sys
import time

(song_input, feed), (drain, song_output) = os.pipe(), os.pipe()
os.set_blocking(song_input, False)
os.set_blocking(song_output, False)
with subprocess.Popen(sys.argv[1:], stdin=song_input, stdout=song_output) as song:
    os.close(song_output)
    for byte in "lä\n".encode():
        time.sleep(0.2)
        os.write(feed, bytes([byte]))
    time.sleep(0.2)
    while chunk := os.read(drain, 1000):
        sys.stdout.buffer.write(chunk)
sys.exit(song.returncode)
