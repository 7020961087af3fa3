"""How fast the language server and the prompt answer, and whether the server's memory grows."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

from harness import BENCH, Failure, Harness, expect_output
from report import Report, duration, memory, ratio
from synthetic import SHAPES, compose

sys.path.insert(0, str(BENCH.parent / "test/support"))

from editor import Editor, span  # noqa: E402

LENGTHS = (1_000, 10_000)
EDITS = 10_000
ENTRIES = 300


def open_song(harness: Harness, text: str) -> Editor:
    editor = Editor(str(harness.rockstarc), "--lsp")
    editor.start()
    if any(each["severity"] == 1 for each in editor.open(text)):
        raise Failure("the song has an error")
    return editor


def retype_first_line(editor: Editor, line: str) -> float:
    start = time.perf_counter()
    editor.change({"range": span(0, 0, 1_000), "text": line})
    return time.perf_counter() - start


def time_changes(harness: Harness, text: str) -> float:
    """Each change leaves the song valid, so that every stage runs."""
    editor = open_song(harness, "\n" + text)
    times = [retype_first_line(editor, f"Say {count}") for count in range(3 * harness.runs)]
    editor.close()
    return statistics.median(times)


def resident(editor: Editor) -> int:
    status = Path(f"/proc/{editor.server.pid}/status").read_text()
    return int(status.partition("VmRSS:")[2].split()[0])


def measure_server(harness: Harness, report: Report) -> None:
    report.table("From a change to its diagnostics", "Shape",
                 *(f"{length:,} lines" for length in LENGTHS), "Growth")
    for label, shape in SHAPES.items():
        with report.attempt(label):
            short, long = (time_changes(harness, compose(shape, n)[0]) for n in LENGTHS)
            report.row(label, duration(short), duration(long), f"**{ratio(long / short)}**")

    editor = open_song(harness, "\n" + compose(SHAPES["Many functions"], 100)[0])
    sizes = []
    for count in range(1, EDITS + 1):
        retype_first_line(editor, f"Put {count} into" + " the count" * (count % 2))
        if count in (EDITS // 10, EDITS):
            sizes.append(resident(editor))
    editor.close()
    report.note(f"After {EDITS:,} edits to a song of 100 lines the server holds "
                f"{memory(sizes[1])}, **{ratio(sizes[1] / sizes[0])}** what it held after a tenth.")


def measure_prompt(harness: Harness, report: Report) -> None:
    prompt = subprocess.Popen([harness.rockstarc, "--repl"], bufsize=0, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE)
    assert prompt.stdin and prompt.stdout
    times = []
    for count in range(ENTRIES):
        start = time.perf_counter()
        prompt.stdin.write(f"verse{count} takes n giving n + {count}\n"
                           f"verse{count} taking verse0 taking 1\n".encode())
        expect_output(prompt.stdout.readline(), b"%d\n" % (count + 1))
        times.append(time.perf_counter() - start)
    prompt.communicate()
    report.note(f"The prompt defines a function and calls it in "
                f"**{duration(statistics.median(times))}**; the slowest of {ENTRIES} but the first "
                f"took {duration(max(times[1:]))}, and the first, with its start, "
                f"{duration(times[0])}.")


def measure_interactive(harness: Harness, report: Report) -> None:
    measure_server(harness, report)
    measure_prompt(harness, report)
