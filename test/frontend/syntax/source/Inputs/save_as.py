"""Saves one song in the ways that editors and web pages do: save_as.py SONG FOLDER."""

import codecs
import re
import sys
from pathlib import Path

song = Path(sys.argv[1]).read_text(encoding="utf-8")
curly = re.sub(r'"(.*?)"', r"“\1”", song, flags=re.DOTALL).replace("'", "’")
variants = {
    "bom": codecs.BOM_UTF8 + song.encode(),
    "crlf": song.replace("\n", "\r\n").encode(),
    "cr": song.replace("\n", "\r").encode(),
    "dos-end": (song + "\x1a").encode(),
    "no-final-newline": song.rstrip().encode(),
    "trailing-blanks": re.sub(r"(?<!two)\n", " \t\n", song).encode(),  # none inside the string
    "no-break-spaces": song.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    "curly": curly.encode(),
    "windows-1252": curly.encode("cp1252"),
    "utf-16-le": codecs.BOM_UTF16_LE + song.replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16-be": codecs.BOM_UTF16_BE + song.encode("utf-16-be"),
    "utf-16-le-unmarked": song.encode("utf-16-le"),
    "utf-16-be-unmarked": song.encode("utf-16-be"),
    "utf-32": song.encode("utf-32"),
}
for name, data in variants.items():
    (Path(sys.argv[2]) / f"{name}.rock").write_bytes(data)
