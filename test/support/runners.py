"""How this machine runs the executables of each target. As a script, prints one such command."""

import os
import shlex
import shutil
import sys
from pathlib import Path

SUPPORT = Path(__file__).resolve().parent
EMULATORS = {
    "x86_64-linux": ["qemu-x86_64"],
    "aarch64-linux": ["qemu-aarch64"],
    "riscv64-linux": ["qemu-riscv64"],
    "wasm32-wasi": ["node", str(SUPPORT.parents[1] / "share" / "run-wasi.js")],
    "x86_64-windows": ["wine"],
}


def host_target() -> str:
    return f"{os.uname().machine}-linux"


def runner_for(target: str) -> list[str] | None:
    """The words to put before an executable for `target`, or None if it cannot run here."""
    if target == host_target():
        return ["env"]
    emulator = EMULATORS.get(target)
    if emulator is None or shutil.which(emulator[0]) is None:
        return None
    return [str(SUPPORT / "run-wine.sh")] if emulator == ["wine"] else emulator


if __name__ == "__main__":
    runner = runner_for(sys.argv[1])
    if runner is None:
        sys.exit(f"nothing here can run {sys.argv[1]}")
    print(shlex.join(runner))
