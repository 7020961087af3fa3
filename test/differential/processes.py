"""Runs the compiler and the songs, and tells how each ended."""

import os
import resource
import signal
import subprocess
import tempfile
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

MAX_FILE_BYTES = 64 << 20
# These spare each fork of the compiler the binding of symbols and most of its page faults.
WARM_START = {
    "LD_BIND_NOW": "1",
    "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1:glibc.malloc.arena_max=1:"
    "glibc.malloc.top_pad=16000000:glibc.malloc.tcache_count=1000",
}


def limit_output() -> None:
    """Ends a miscompiled song that prints for ever before it fills the disk."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_FILE_BYTES, MAX_FILE_BYTES))


@dataclass(frozen=True)
class Outcome:
    """How a command ended. A negative status is a signal, such as that for running out of time."""

    stage: str
    status: int
    stdout: bytes
    stderr: bytes
    seconds: float = 0

    @property
    def orderly(self) -> bool:
        """Whether the song compiled, then ran to its end or to a run-time error."""
        return self.stage == "run" and self.status in (0, 1)

    @property
    def is_exhausted(self) -> bool:
        """Whether the song ran until time, memory or the room for its output ran out."""
        stopped = self.status in (-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGXFSZ)
        return self.stage == "run" and (stopped or b"out of memory" in self.stderr)

    def summary(self) -> str:
        first_line = self.stderr.decode(errors="replace").partition("\n")[0]
        return f"{self.stage} ended with status {self.status}" + (
            f": {first_line}" if first_line else ""
        )


def execute(stage: str, command: list[str], folder: str, stdin: str, seconds: int) -> Outcome:
    """The limit and the measure are both of CPU time, which a busy machine leaves alone."""
    with (
        tempfile.TemporaryFile() as given,
        tempfile.TemporaryFile() as stdout,
        tempfile.TemporaryFile() as stderr,
    ):
        given.write(stdin.encode())
        given.seek(0)
        process = subprocess.Popen(command, cwd=folder, stdin=given, stdout=stdout, stderr=stderr)
        with suppress(ProcessLookupError):
            resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        stderr.seek(0)
        spent = usage.ru_utime + usage.ru_stime
        return Outcome(stage, process.returncode, stdout.read(), stderr.read(), spent)


class Compiler:
    """rockstarc, as a process for each song or behind fork_server.cpp."""

    def __init__(self, path: str, fork_server: Path | None, seconds: int) -> None:
        self.path = path
        self.fork_server = fork_server
        self.seconds = seconds
        self.local = threading.local()

    def compile(self, arguments: list[str], folder: str) -> Outcome:
        if not self.fork_server:
            return execute("compile", [self.path, *arguments], folder, "", self.seconds)
        if not hasattr(self.local, "server"):
            self.local.server = subprocess.Popen(
                [self.path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1,
                env={**os.environ, **WARM_START, "LD_PRELOAD": str(self.fork_server.resolve())},
            )
        print(folder, *arguments, sep="\t", file=self.local.server.stdin)
        reply = self.local.server.stdout.readline()
        if not reply.strip().isdigit():
            raise OSError(f"{self.fork_server} did not make a server of {self.path}")
        status = os.waitstatus_to_exitcode(int(reply))
        return Outcome("compile", status, b"", Path(folder, "messages").read_bytes())
