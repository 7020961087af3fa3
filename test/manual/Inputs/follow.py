"""follow.py PAGE...: does what the pages show, and checks that it goes as they say.

A `rockstar` block is a song, which is saved under the first new name in the `console` block after
it. In that, `$ ` starts a command, whose output follows, with `...` for any text. A block that
starts with `rock> ` is typed at the prompt. An indented song that names its edition must run,
and one under the heading of a warning must get that warning.
"""

import re
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$|\n\n((?: {4}[^\n]*\n+)+)", re.MULTILINE | re.DOTALL)
ENTRY = re.compile(r"^(?:rock>|  \.\.\.) ?(.*\n)", re.MULTILINE)


def output_of(command: str, folder: str, stdin: str = "") -> str:
    done = subprocess.run(command, shell=True, cwd=folder, input=stdin, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return done.stdout + (f"status {done.returncode}\n" if done.returncode else "")


def check(command: str, shown: str, got: str) -> None:
    if not re.fullmatch(".*".join(map(re.escape, shown.split("..."))), got, re.DOTALL):
        sys.exit(f"{command}\nis shown to print:\n{shown}but prints:\n{got}")
    print("ran", command)


def check_warnings(page: str, folder: str) -> None:
    for name, section in re.findall(r"^## `([a-z-]+)`(\n.*?)(?=^## |\Z)", page, re.M | re.S):
        for _, _, song in BLOCK.findall(section):
            edition = "auto" if name == "ambiguous-edition" else "2"
            command = f"rockstarc --check --std={edition} -"
            got = output_of(command, folder, textwrap.dedent(song))
            check(f"-W{name}", f"...[-W{name}]...", got)


def follow(page: str, folder: str) -> None:
    check_warnings(page, folder)
    song = None
    for language, fenced, indented in BLOCK.findall(page):
        text = fenced or textwrap.dedent(indented).rstrip("\n") + "\n"
        assert language == "console" or not song, f"nothing is shown to run:\n{song}"
        if language == "rockstar":
            song = text
        elif language == "console":
            if song:
                files = (Path(folder, name) for name in re.findall(r"[\w-]+\.rock", text))
                next(file for file in files if not file.exists()).write_text(song)
                song = None
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
                check(command, shown, output_of(command, folder))
        elif text.startswith("rock> "):
            entries = ":echo on\n" + "".join(ENTRY.findall(text))
            check("the prompt", ENTRY.sub("", text), output_of("rockstarc --repl", folder, entries))
        elif text.startswith("(rockstar "):
            check("a song", "", output_of("rockstarc -w --run - > /dev/null", folder, text))
    assert not song, f"nothing is shown to run:\n{song}"


for path in sys.argv[1:]:
    with tempfile.TemporaryDirectory() as scratch:
        follow(Path(path).read_text(encoding="utf-8"), scratch)
