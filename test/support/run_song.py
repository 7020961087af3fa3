"""The %run substitution: run_song.py TARGET SONG [FLAGS] [-- ARGUMENTS].

Compiles and runs the song at -O0 and -O2, or at the one level in FLAGS, and then optimised with its
claims checked. It passes on the song's output and status, and aborts when the builds disagree or
the song crashes, so `not %run` fails too.
"""

import os
import subprocess
import sys
import tempfile
from typing import NamedTuple, NoReturn

from runners import runner_for

SECONDS = 120
CHECKING = ["--check-claims", "--quick-back-end"]


class Outcome(NamedTuple):
    status: int
    stdout: bytes
    stderr: bytes


def give_up(reason: str) -> NoReturn:
    print(f"%run: {reason}", file=sys.stderr, flush=True)
    os.abort()


def execute(command: list[str], stdin: bytes = b"") -> Outcome:
    try:
        result = subprocess.run(command, input=stdin, capture_output=True, timeout=SECONDS)
    except subprocess.TimeoutExpired as error:
        give_up(str(error))
    return Outcome(result.returncode, result.stdout, result.stderr)


def play(target: str, flags: list[str], arguments: list[str], stdin: bytes) -> Outcome:
    runner = runner_for(target) or give_up(f"nothing here can run {target}")
    with tempfile.TemporaryDirectory() as folder:
        program = os.path.join(folder, "song.exe")
        command = ["rockstarc", "--verify-each", f"--target={target}", *flags, "-o", program]
        compiled = execute(command)
        if compiled.status != 0:
            give_up(f"did not compile:\n{compiled.stderr.decode(errors='replace')}")
        outcome = execute([*runner, program, *arguments], stdin)
    if outcome.status not in (0, 1):
        give_up(f"crashed with {flags}: {outcome}")
    return outcome


def main(target: str, *words: str) -> int:
    split = words.index("--") if "--" in words else len(words)
    flags, arguments = list(words[:split]), list(words[split + 1:])
    builds = [[]] if any(flag.startswith("-O") for flag in flags) else [["-O0"], ["-O2"]]
    if "-O0" not in flags:
        builds.append(builds[-1] + CHECKING)
    stdin = sys.stdin.buffer.read()
    first, *others = [play(target, flags + build, arguments, stdin) for build in builds]
    for build, other in zip(builds[1:], others):
        if other != first:
            give_up(f"the builds disagree:\n{builds[0]}: {first}\n{build}: {other}")
    sys.stdout.buffer.write(first.stdout)
    sys.stdout.flush()
    sys.stderr.buffer.write(first.stderr)
    return first.status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
