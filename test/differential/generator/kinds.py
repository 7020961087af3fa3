"""The kinds of song."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from . import loops, model, records, song
from .aimed import (closures, constants, forms, hopes, links, marathons, memory, products,
                    shelves, tables, vectors)
from .mutants import song as mutant_song
from .wild import song as wild_song


@dataclass(frozen=True)
class Kind:
    # The same edition and seed always give the same song.
    generate: Callable[[str, int], song.Song]
    # Its weight in the mix of all kinds.
    share: float
    # A song that needs more seconds than this at -O0, or too much memory, is not judged. With no
    # such limit, every song of the kind is meant to end soon, and one that does not is a fault.
    patience: float | None = None
    may_be_invalid: bool = False
    editions: Sequence[str] = tuple(wild_song.EDITIONS)


KINDS = {
    "plain": Kind(song.generate, 2, editions=list(model.EDITIONS)),
    "wild": Kind(wild_song.generate, 10, patience=0.5),
    "records": Kind(records.generate, 5, patience=0.5),
    "loops": Kind(loops.generate, 4, patience=0.5),
    "closures": Kind(closures.generate, 10),
    "links": Kind(links.generate, 14, patience=0.1),
    "tables": Kind(tables.generate, 9),
    "forms": Kind(forms.generate, 8),
    "products": Kind(products.generate, 12),
    "constants": Kind(constants.generate, 10, patience=0.1),
    "memory": Kind(memory.generate, 12),
    "shelves": Kind(shelves.generate, 8, patience=0.5),
    "vectors": Kind(vectors.generate, 8, patience=0.5),
    "hopes": Kind(hopes.generate, 8, patience=0.5),
    "marathons": Kind(marathons.generate, 1.5),
    "mutants": Kind(mutant_song.generate, 14, patience=0.02, may_be_invalid=True),
}
