"""keep_meaning.py FOLDER...: formats each song, which must keep its tree and then stay as it is."""

import subprocess
import sys

from songs import songs_in


def run(text: bytes, *words: str) -> bytes | None:
    done = subprocess.run(["rockstarc", "-w", *words, "-o", "-", "-"], input=text,
                          capture_output=True)
    return None if done.returncode else done.stdout


count = 0
for song in songs_in(*sys.argv[1:]):
    tree = run(song.text, "--emit=ast", *song.flags)
    formatted = run(song.text, "--format", *song.flags)
    assert (tree is None) == (formatted is None), song.path
    if formatted is not None:
        assert run(formatted, "--emit=ast", *song.flags) == tree, song.path
        assert run(formatted, "--format", *song.flags) == formatted, song.path
        count += 1
print(count, "songs")
