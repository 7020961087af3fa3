"""Lists the includes that point upward in the source tree given as the argument."""

import re
import sys
from pathlib import Path

SYNTAX = ["frontend/syntax/"]
RIR = ["frontend/rir/", "frontend/syntax/source/", "frontend/syntax/edition/",
       "frontend/syntax/diagnostics/"]
LOWER = ["frontend/lower/", *RIR, *SYNTAX]
OPTIMISER = ["frontend/optimiser/", *RIR]
CHECK = ["frontend/check/", *LOWER, *OPTIMISER]
# What the files under each folder may include. The first folder that fits a file is its own.
ALLOWED = {
    "frontend/syntax/": [*SYNTAX, "frontend/letter_tables.inc"],
    "frontend/rir/": RIR,
    "frontend/lower/": LOWER,
    "frontend/optimiser/": OPTIMISER,
    "frontend/check/": CHECK,
    "frontend/tools/": ["frontend/tools/", *CHECK],
    "frontend/": ["frontend/"],
    "codegen/": ["codegen/", *RIR, "runtime/abi.h", "runtime/core/limits.h",
                 "runtime/report/source.h"],
    "runtime/": ["runtime/"],
}
OWN_INCLUDE = re.compile(r'#include "((?:frontend|codegen|runtime|driver)/[^"]*)"')


def faults_in(root: Path, file: Path) -> list[str]:
    name = file.relative_to(root).as_posix()
    allowed = next(tuple(rule) for folder, rule in ALLOWED.items() if name.startswith(folder))
    return [f"{name}:{number}: may not include {match[1]}"
            for number, line in enumerate(file.read_text().splitlines(), 1)
            if (match := OWN_INCLUDE.match(line)) and not match[1].startswith(allowed)]


def main() -> int:
    root = Path(sys.argv[1])
    files = [file for folder in ("frontend", "codegen", "runtime")
             for file in sorted((root / folder).rglob("*")) if file.suffix in (".h", ".cpp")]
    faults = [fault for file in files for fault in faults_in(root, file)]
    print(*faults, f"{len(faults)} faults in {len(files)} files", sep="\n")
    return 1 if faults or not files else 0


if __name__ == "__main__":
    sys.exit(main())
