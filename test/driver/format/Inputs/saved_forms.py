"""Formats one song as each kind of editor would have saved it."""

import itertools
import subprocess

FLAT = ["\u00a0\tWhile Motörhead", "x says  “ä”  ", "\t ", "\u00a0Say x"]
INDENTED = ["While Motörhead", "  x says  “ä”  ", "", "Say x"]
ENCODINGS = [("", "utf-8"), ("\ufeff", "utf-8"), ("", "cp1252"), ("\ufeff", "utf-16-le"),
             ("\ufeff", "utf-16-be"), ("", "utf-16-le"), ("", "utf-16-be"),
             ("\ufeff", "utf-32-le"), ("\ufeff", "utf-32-be")]
LINE_ENDS = [["\n"] * 4, ["\r\n"] * 4, ["\r"] * 4, ["\r", "\r\n", "\n", ""]]

for (mark, encoding), ends in itertools.product(ENCODINGS, LINE_ENDS):
    flat, indented = ((mark + "".join(map(str.__add__, lines, ends))).encode(encoding)
                      for lines in (FLAT, INDENTED))
    got = subprocess.check_output(["rockstarc", "--format", "-"], input=flat)
    assert got == indented, (encoding, ends, got)
