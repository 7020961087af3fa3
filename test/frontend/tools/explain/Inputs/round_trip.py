"""round_trip.py FOLDER...: checks that each song behaves as what --explain prints for it does.

Songs that have errors are left to other tests.
"""

import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "support"))

from songs import Song, songs_in  # noqa: E402

SECONDS = 120


def rockstarc(text: bytes, *flags: str) -> bytes:
    command = ["rockstarc", "-w", *flags, "-"]
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


def behaviour(text: bytes, flags: list[str], stdin: bytes) -> tuple[int, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/song"
        rockstarc(text, "-O0", "-o", program, *flags)
        result = subprocess.run([program], input=stdin, capture_output=True, timeout=SECONDS)
    return result.returncode, result.stdout


def fault(song: Song) -> str | None:
    try:
        plain = rockstarc(song.text, "--explain", *song.flags)
    except subprocess.CalledProcessError as error:
        return None if error.returncode == 1 else f"{song.path}: {error}"
    try:
        if behaviour(plain, [], song.stdin) != behaviour(song.text, song.flags, song.stdin):
            return f"{song.path}: the explanation behaves differently"
        if rockstarc(plain, "--explain") != plain:
            return f"{song.path}: the explanation is not its own explanation"
    except subprocess.CalledProcessError as error:
        return f"{song.path}: {error.stderr.decode(errors='replace')}"
    return None


def main(*folders: str) -> int:
    songs = songs_in(*folders)
    with ThreadPoolExecutor(max_workers=2) as pool:
        faults = [text for text in pool.map(fault, songs) if text]
    print(*faults, f"{len(songs)} songs, {len(faults)} faults", sep="\n")
    return 1 if faults or not songs else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
