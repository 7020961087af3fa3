"""Follows the links from a folder's README, and lists the broken ones and the pages not reached."""

import re
import sys
from pathlib import Path

LINK = re.compile(r"\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)")
CODE = re.compile(r"^```.*?^```|`[^`\n]*`", re.MULTILINE | re.DOTALL)
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)


def anchors_of(page: Path) -> set[str]:
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in HEADING.findall(page.read_text())}


def main() -> int:
    folder = Path(sys.argv[1]).resolve()
    pages, faults = [folder / "README.md"], []
    for page in pages:
        for path, anchor in LINK.findall(CODE.sub("", page.read_text())):
            target = (page.parent / path).resolve() if path else page
            if not target.is_relative_to(folder) or not target.is_file():
                faults.append(f"{page.relative_to(folder)}: no file {path}")
            elif anchor and anchor not in anchors_of(target):
                faults.append(f"{page.relative_to(folder)}: no heading {path}#{anchor}")
            elif target.suffix == ".md" and target not in pages:
                pages.append(target)
    faults += [f"{page.relative_to(folder)}: no link leads here"
               for page in sorted(folder.rglob("*.md")) if page not in pages]
    print(*faults, f"{len(faults)} faults in {len(pages)} pages", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
