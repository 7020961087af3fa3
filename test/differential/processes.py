"""Runs the compiler and the songs, and tells how each ended."""

import math
import os
import resource
import select
import signal
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from linker import Linker, can_link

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
        """Whether the song ran until it was out of time, memory, stack or room for output."""
        stopped = self.status in (-signal.SIGKILL, -signal.SIGXCPU, -signal.SIGXFSZ)
        is_full = b"out of memory" in self.stderr or b"the stack is full" in self.stderr
        return self.stage == "run" and (stopped or is_full)

    @property
    def is_rejected(self) -> bool:
        """Whether the compiler found an error in the song."""
        return self.stage == "compile" and self.status == 1

    def summary(self) -> str:
        first_line = self.stderr.decode(errors="replace").partition("\n")[0]
        return f"{self.stage} ended with status {self.status}" + (
            f": {first_line}" if first_line else ""
        )


def await_end(pid: int, seconds: float) -> None:
    """Waits for a child, and kills it once it has used that much CPU time."""
    ended = os.pidfd_open(pid)
    while not select.select([ended], [], [], seconds / 4)[0]:
        nanoseconds = int(Path(f"/proc/{pid}/schedstat").read_text().split()[0])
        if nanoseconds > seconds * 1e9:
            os.kill(pid, signal.SIGKILL)
    os.close(ended)


def execute(stage: str, command: list[str], folder: Path, stdin: str, seconds: float) -> Outcome:
    """The limit and the measure are both of CPU time, which a busy machine leaves alone."""
    with (
        open(os.memfd_create("stdin"), "r+b", 0) as given,
        open(os.memfd_create("stdout"), "r+b", 0) as stdout,
        open(os.memfd_create("stderr"), "r+b", 0) as stderr,
    ):
        os.pwrite(given.fileno(), stdin.encode(), 0)
        process = subprocess.Popen(command, cwd=folder, stdin=given, stdout=stdout, stderr=stderr)
        # This limit covers the threads and the children of the process too.
        with suppress(ProcessLookupError):
            resource.prlimit(process.pid, resource.RLIMIT_CPU, (math.ceil(seconds),) * 2)
        if seconds < 1:
            await_end(process.pid, seconds)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        stderr.seek(0)
        spent = usage.ru_utime + usage.ru_stime
        return Outcome(stage, process.returncode, stdout.read(), stderr.read(), spent)


class Compiler:
    """rockstarc, as a process for each song."""

    def __init__(self, path: str, folder: Path, seconds: int) -> None:
        self.path = path
        self.folder = folder
        self.seconds = seconds

    def run(self, arguments: list[str]) -> Outcome:
        return execute("compile", [self.path, *arguments], self.folder, "", self.seconds)

    def build(self, arguments: list[str], program: str, needs_lld: bool) -> Outcome:
        return self.run([*arguments, "-o", program])


class ServedCompiler(Compiler):
    """rockstarc behind fork_server.cpp, with linker.py in place of lld where that will do."""

    def __init__(self, path: str, folder: Path, seconds: int, fork_server: Path) -> None:
        super().__init__(path, folder, seconds)
        self.fork_server = fork_server
        self.server = subprocess.Popen(
            [path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1,
            env={**os.environ, **WARM_START, "LD_PRELOAD": str(fork_server.resolve()),
                 "TMPDIR": str(folder)},
        )
        self.run(["--emit=runtime", "-o", "runtime.o"])
        runtime = (folder / "runtime.o").read_bytes()
        self.linker = Linker(runtime) if can_link(runtime) else None

    def run(self, arguments: list[str]) -> Outcome:
        assert self.server.stdin and self.server.stdout
        self.server.stdin.write("\t".join([str(self.folder), *arguments]) + "\n")
        reply = self.server.stdout.readline()
        if not reply.strip().isdigit():
            raise OSError(f"{self.fork_server} did not make a server of {self.path}")
        status = os.waitstatus_to_exitcode(int(reply))
        messages = (self.folder / "messages").read_bytes() if status else b""
        return Outcome("compile", status, b"", messages)

    def build(self, arguments: list[str], program: str, needs_lld: bool) -> Outcome:
        if needs_lld or not self.linker:
            return super().build(arguments, program, needs_lld)
        outcome = self.run([*arguments, "-c", "-o", "song.o"])
        if outcome.status == 0:
            image = self.linker.link((self.folder / "song.o").read_bytes())
            # Writing over the pages of the last executable is quicker than freeing them.
            with open(os.open(self.folder / program, os.O_WRONLY | os.O_CREAT, 0o700), "wb") as out:
                out.write(image)
        return outcome
