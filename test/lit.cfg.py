"""The lit suite; README.md in this folder describes how tests are written."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

TESTS = Path(__file__).resolve().parent
sys.path.insert(0, str(TESTS / "support"))

from runners import host_target, runner_for  # noqa: E402
from song_format import SongTest  # noqa: E402

if "site" not in lit_config.params:
    lit_config.fatal("run the tests with build/bin/lit")
lit_config.load_config(config, lit_config.params["site"])

config.name = "rockstarc"
config.test_format = SongTest()
config.suffixes = [".rock", ".rir", ".test"]
config.excludes = ["Inputs", "corpus", "support", "unit"]
config.test_source_root = str(TESTS)
config.test_exec_root = os.path.join(config.build_dir, "test")
config.environment["PATH"] = os.pathsep.join(
    [os.path.join(config.build_dir, "bin"), *config.llvm_folders, os.environ["PATH"]]
)
config.environment["HOME"] = os.environ.get("HOME", config.test_exec_root)
config.environment["LC_ALL"] = "C.UTF-8"

PYTHON = shlex.quote(sys.executable)
RUN_TARGET = lit_config.params.get("target", host_target())
RUNNER = runner_for(RUN_TARGET) or lit_config.fatal(f"nothing here can run {RUN_TARGET}")


def path(relative: str) -> str:
    return shlex.quote(str(TESTS / relative))


config.substitutions += [
    ("%rockstarc", "rockstarc"),
    ("%python", PYTHON),
    ("%cmake", shlex.quote(config.cmake)),
    ("%release", config.release),
    ("%build", shlex.quote(config.build_dir)),
    ("%root", shlex.quote(str(TESTS.parent))),
    ("%hello", path("support/hello.rock")),
    ("%long-song", f"{PYTHON} {path('support/long_song.py')}"),
    ("%status", path("support/status.sh")),
    ("%brief", "sed '0,/: error: /!d'"),
    ("%terminal", f"{PYTHON} {path('support/on_terminal.py')}"),
    ("%gdb", path("../share/rockstar-gdb") + " --batch --nx"),
    ("%compile", f"rockstarc --target={RUN_TARGET}"),
    ("%start", shlex.join(RUNNER)),
    (r"%run\b", f"{PYTHON} -S {path('support/run_song.py')} {RUN_TARGET}"),
]

config.available_features.update(config.targets)
for target in config.targets:
    if runner := runner_for(target):
        config.available_features.add(f"run-{target}")
        config.substitutions.append((f"%{{on-{target}}}", shlex.join(runner)))
if RUN_TARGET != "wasm32-wasi":
    config.available_features.add("callers")
if config.has_all_targets:
    config.available_features.add("all-targets")
if (TESTS.parent / ".git").exists():
    config.available_features.add("git-checkout")
if (TESTS.parents[1] / "shared/conformance").is_dir():
    config.available_features.add("conformance")
for tool in ["gdb", "node", "dpkg-deb", "man", "strace", "valgrind", "lintian", "nvim"]:
    if shutil.which(tool):
        config.available_features.add(tool)
if shutil.which("emacs") and any(Path("/usr/share/emacs").glob("**/eglot.el*")):
    config.available_features.add("eglot")
if shutil.which("chromedriver") and Path("/usr/lib/python3/dist-packages/selenium").is_dir():
    config.available_features.add("browser")
CHROOT = "/usr/sbin/chroot" if os.geteuid() == 0 else "/usr/bin/unshare --map-root-user --root"
if subprocess.run(f"{CHROOT} / true", shell=True, capture_output=True).returncode == 0:
    config.available_features.add("chroot")
    config.substitutions.append(("%chroot", CHROOT))
if config.sanitized:
    config.available_features.add("sanitized")
if lit_config.params.get("slow"):
    config.available_features.add("slow")
