"""Picks one or two of the project's songs, and makes a few changes."""

import random

from ..song import Song
from .changes import CHANGES, splice
from .corpus import Original, originals
from .draft import Draft


def pick_original(dice: random.Random, edition: str) -> Original:
    songs = originals(edition)
    return dice.choices(songs, [each.weight for each in songs])[0]


def generate(edition: str, seed: int) -> Song:
    """A seed gives another song once the project's songs have changed."""
    dice = random.Random(f"mutants {edition} {seed}")
    original = pick_original(dice, edition)
    draft = Draft(dice, edition, original.lines)
    if dice.random() < 0.2:
        splice(draft, Draft(dice, edition, pick_original(dice, edition).lines))
    for _ in range(dice.choice([1, 2, 2, 3, 4])):
        dice.choice(CHANGES)(draft)
    while tuple(draft.lines) == original.lines:
        dice.choice(CHANGES)(draft)
    lines = [f"(rockstar {edition})", *draft.lines]
    return Song("".join(f"{line}\n" for line in lines), original.stdin)
