"""What the seeded checks share: their options, and comparing a song's output with a reference."""

import argparse
import random
import subprocess
import sys


def parse_options(description: str) -> tuple[list[str], int, random.Random]:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--count", type=int, default=5000, help="how many operands to try")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("command", nargs="+", help="runs the compiled song")
    options = parser.parse_args()
    return options.command, options.count, random.Random(options.seed)


def output_lines(command: list[str], input_lines: list[str]) -> list[str]:
    text = "".join(line + "\n" for line in input_lines)
    result = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True)
    return result.stdout.splitlines()


def compare(questions: list[str], expected: list[str], actual: list[str]) -> None:
    if len(actual) != len(expected):
        sys.exit(f"expected {len(expected)} results, got {len(actual)}")
    wrong = [case for case in zip(questions, expected, actual) if case[1] != case[2]]
    for question, right, given in wrong[:10]:
        print(f"{question}: expected {right}, got {given}")
    print(f"{len(wrong)} of {len(expected)} results differ")
    sys.exit(1 if wrong else 0)
