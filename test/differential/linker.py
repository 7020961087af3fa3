"""Links a song for x86-64 Linux in a fraction of lld's time, by placing the runtime only once."""

import struct
from collections.abc import Iterator
from typing import NamedTuple

BASE = 0x400000
PAGE = 0x1000
X86_64 = 62
SYMBOL_TABLE, RELOCATIONS, ZEROS, UNWIND_TABLE = 2, 4, 8, 0x70000001
WRITABLE, ALLOCATED = 1, 2
UNWIND_INDEX_SEGMENT = 0x6474E550
ABSOLUTE = 1
RELATIVE = (2, 4)
THROUGH_TABLE = (9, 41, 42)


class Section(NamedTuple):
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int
    alignment: int
    entry_size: int


class Relocation(NamedTuple):
    """The target is an address, or a name that the other object file defines."""

    place: int
    kind: int
    target: int | str
    addend: int


def can_link(object_file: bytes) -> bool:
    return object_file[:4] == b"\x7fELF" and object_file[18] == X86_64


class Placed:
    """An object file in memory from `start` on: what is read-only, then what is writable."""

    def __init__(self, file: bytes, start: int) -> None:
        self.file, self.start = file, start
        (first,), (count,) = struct.unpack_from("<Q", file, 40), struct.unpack_from("<H", file, 60)
        self.sections = [Section(*fields) for fields in
                         struct.iter_unpack("<IIQQQQIIQQ", file[first:first + 64 * count])]
        self.image = bytearray()
        self.addresses: dict[int, int] = {}
        self.place_sections(ALLOCATED)
        self.data_start = self.end
        self.place_sections(ALLOCATED | WRITABLE)
        self.exports: dict[str, int] = {}
        self.symbols = list(self.read_symbols())

    @property
    def end(self) -> int:
        return self.start + len(self.image)

    def contents(self, section: Section) -> bytes:
        if section.kind == ZEROS:
            return bytes(section.size)
        return self.file[section.offset:section.offset + section.size]

    def place_sections(self, flags: int) -> None:
        for number, section in enumerate(self.sections):
            if section.flags & (ALLOCATED | WRITABLE) == flags:
                self.image += bytes(-self.end % max(section.alignment, 1))
                self.addresses[number] = self.end
                self.image += self.contents(section)
        self.image += bytes(-self.end % PAGE)

    def read_symbols(self) -> Iterator[int | str]:
        table = next(each for each in self.sections if each.kind == SYMBOL_TABLE)
        names = self.contents(self.sections[table.link])
        entries = struct.iter_unpack("<IBBHQQ", self.contents(table))
        for number, (start, _, _, home, value, _) in enumerate(entries):
            name = names[start:names.index(0, start)].decode()
            if home in self.addresses and number >= table.info:
                self.exports[name] = self.addresses[home] + value
            yield self.addresses[home] + value if home in self.addresses else name

    def relocations(self) -> Iterator[Relocation]:
        for section in self.sections:
            if section.kind == RELOCATIONS and section.info in self.addresses:
                start = self.addresses[section.info]
                for offset, kind, symbol, addend in struct.iter_unpack(
                        "<QIIq", self.contents(section)):
                    yield Relocation(start + offset, kind, self.symbols[symbol], addend)

    def unwind_rows(self, image: bytearray) -> list[tuple[int, int]]:
        """Where each function and its unwind rules lie, once `image` is relocated."""
        rows = []
        for number, section in enumerate(self.sections):
            if section.kind != UNWIND_TABLE:
                continue
            record = self.addresses[number]
            while record < self.addresses[number] + section.size:
                size, common_part, distance = struct.unpack_from("<IIi", image, record - BASE)
                if common_part:
                    rows.append((record + 8 + distance, record))
                record += 4 + size
        return sorted(rows)


def relocate(image: bytearray, relocation: Relocation, names: dict[str, int]) -> None:
    """Mends one place in an image that starts at BASE. A table's entry goes at the image's end."""
    place, kind, target, addend = relocation
    address = names[target] if isinstance(target, str) else target
    if kind == ABSOLUTE:
        return struct.pack_into("<q", image, place - BASE, address + addend)
    if kind in THROUGH_TABLE:
        image += struct.pack("<Q", address)
        address = BASE + len(image) - 8
    elif kind not in RELATIVE:
        raise OSError(f"cannot link a relocation of type {kind}")
    struct.pack_into("<i", image, place - BASE, address + addend - place)


def unwind_index(rows: list[tuple[int, int]], address: int) -> bytes:
    """As much of an .eh_frame_hdr as the runtime reads, to report the calls before an error."""
    distances = (each - address for row in rows for each in row)
    return struct.pack(f"<8xI{2 * len(rows)}i", len(rows), *distances)


def headers(entry: int, bounds: list[int], index: int) -> bytes:
    """Of an executable whose segments lie between the bounds, and are code and data in turn."""
    segments = [
        struct.pack("<IIQQQQQQ", 1, 6 if number % 2 else 5, start - BASE, start, start,
                    end - start, end - start, PAGE)
        for number, (start, end) in enumerate(zip(bounds, bounds[1:])) if end > start]
    segments.append(struct.pack("<IIQQQ24x", UNWIND_INDEX_SEGMENT, 4, index - BASE, index, index))
    return struct.pack("<16sHHIQQQIHHHHHH", b"\x7fELF\2\1\1", 2, X86_64, 1, entry, 64, 0, 0, 64,
                       56, len(segments), 0, 0, 0) + b"".join(segments)


class Linker:
    def __init__(self, runtime_file: bytes) -> None:
        runtime = Placed(runtime_file, BASE + PAGE)
        self.image = bytearray(PAGE) + runtime.image
        self.data_start = runtime.data_start
        self.names = {**runtime.exports, "__ehdr_start": BASE}
        self.open_places = []
        for relocation in runtime.relocations():
            if isinstance(relocation.target, str):
                self.open_places.append(relocation)
            else:
                relocate(self.image, relocation, {})
        self.image += bytes(-len(self.image) % PAGE)
        self.unwind_rows = runtime.unwind_rows(self.image)

    def link(self, song_file: bytes) -> bytearray:
        song = Placed(song_file, BASE + len(self.image))
        image, names = self.image + song.image, self.names | song.exports
        for relocation in (*self.open_places, *song.relocations()):
            relocate(image, relocation, names)
        index = BASE + len(image)
        image += unwind_index(self.unwind_rows + song.unwind_rows(image), index)
        bounds = [BASE, self.data_start, song.start, song.data_start, BASE + len(image)]
        start = headers(names["_start"], bounds, index)
        image[:len(start)] = start
        return image
