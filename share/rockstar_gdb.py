"""Teaches gdb to print Rockstar values, and to stop at a run-time error.

`rockstar-gdb` loads it; so does `source` within gdb.

The printers only read memory, so they work on a core file too. The layouts are those of
runtime/abi.h, runtime/array/array_object.h, entries.h and table.h on a 64-bit target.
"""

import json
import struct
from decimal import Decimal
from enum import IntEnum
from itertools import chain, islice, repeat
from typing import Any, Iterator

import gdb

Tag = IntEnum(
    "Tag",
    "INT NULL BOOL MYSTERIOUS CHAR DOUBLE DECIMAL UNSET WORD STRING ARRAY FUNCTION",
    start=0,
)
Value = tuple[int, int]  # The head and the bits.

PATCHED_LAYOUT, SPARSE_LAYOUT, MIXED_LAYOUT = 0xFC, 0xFD, 0xFE
HOLE_BITS, HOLE_BYTE = 1 << 63, 0xFF
ARRAY_SIZE, SHAPE_SIZE, TABLE_SIZE = 48, 16, 40
EARLY_FIELDS_OFFSET = 36  # The annex starts in the padding at the end of its table.
BACKING_OFFSET, FIRST_KEY = 56, (1 << 32) - 1  # Of patches; lower Ints are those of items.
FIRST_ORDER, SLOT_BITS = 33, 6
ERROR_HOOK = "rock_error_reported"
SONG_SYMBOLS = ("fn.", "fn[", "rock_main")


def read(layout: str, address: int) -> tuple[Any, ...]:
    """The fields at `address`, which `layout` describes as the struct module does."""
    layout = "<" + layout
    size = struct.calcsize(layout)
    return struct.unpack(layout, gdb.selected_inferior().read_memory(address, size))


def value_at(address: int) -> Value:
    head, bits = read("QQ", address)
    return head, bits


def address_of(symbol: str) -> int:
    return int(gdb.parse_and_eval(f"(unsigned long long) &{symbol}"))


def print_limit() -> int:
    """How many items or characters to show, as `set print elements` says."""
    return int(gdb.parameter("print elements") or 1 << 31)


def quote(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def displayable(text: str) -> str:
    """Spells out what the locale has no character for."""
    charset = gdb.host_charset()
    return text.encode(charset, errors="backslashreplace").decode(charset)


def string_at(address: int) -> str:
    """The string, cut short with dots if it is longer than the limit."""
    shape, _, units = read("8xIIQ", address)
    is_wide, length = divmod(int(shape), 1 << 31)
    shown = min(length, print_limit())
    (data,) = read(f"{shown << is_wide}s", units) if shown else (b"",)
    text: str = data.decode("utf-16-le" if is_wide else "latin-1", "surrogatepass")
    return text + "..." * (shown < length)


def show_decimal(head: int, bits: int) -> str:
    sign, scale, digits = "-" * (head >> 16 & 1), head >> 8 & 0xFF, head >> 32 << 64 | bits
    text = f"{Decimal(f'{sign}{digits}e-{scale}'):f}"
    return text.rstrip("0").rstrip(".") if scale else text


def table_entries(table: int) -> Iterator[tuple[Value, Value]]:
    entries, count = read("Q16xI", table)
    for index in range(count):
        yield value_at(entries + 32 * index), value_at(entries + 32 * index + 16)


def list_items(array: int) -> Iterator[tuple[Value | None, Value]]:
    """Each item with its key, which is None in a list that is not sparse."""
    length, items, layout = read("8xQQ4xB", array)
    if layout == PATCHED_LAYOUT:
        (patches,) = read("32xQ", array)
        backing, start = read("QQ", patches + BACKING_OFFSET)
        changed = dict(table_entries(patches))
        shared = islice(chain(list_items(backing), repeat((None, (Tag.UNSET, 0)))), start, None)
        for index, (_, item) in zip(range(start, start + length), shared):
            yield None, changed.get((Tag.INT, index), item)
        return
    if layout == SPARSE_LAYOUT:
        (rolled,) = read("Q", items + TABLE_SIZE)
        for (_, position), item in table_entries(items):
            if item[0] != Tag.UNSET:
                yield (Tag.INT, position - rolled), item
        return
    form, hole = ("B", HOLE_BYTE) if layout in (Tag.BOOL, Tag.CHAR) else ("Q", HOLE_BITS)
    for index in range(length):
        if layout == MIXED_LAYOUT:
            head, bits = value_at(items + 16 * index)
        else:
            (bits,) = read(form, items + struct.calcsize(form) * index)
            head = Tag.UNSET if bits == hole else layout
        yield None, (head, bits)


def keyed_entries(array: int) -> Iterator[tuple[Value, Value]]:
    """The fields and the entries of the table, in the order of their insertion."""
    order, layout, shape, table = read("6xB21xBxHQ", array)
    changed: dict[Value, Value] = {}
    if layout == PATCHED_LAYOUT:
        changed = {key: value for key, value in table_entries(table)
                   if key[0] != Tag.INT or key[1] >= FIRST_KEY}
        (order,) = read("4xB", table + EARLY_FIELDS_OFFSET)
        (table,) = read("32xQ", read("Q", table + BACKING_OFFSET)[0])
    keys, count = read("Q2xB", address_of("rock_shapes") + SHAPE_SIZE * shape) if shape else (0, 0)
    fields = [
        (value_at(keys + 16 * slot), value_at(array + ARRAY_SIZE + 16 * slot))
        for slot in range(count)
    ]
    early = [slot for slot, (_, field) in enumerate(fields) if field[0] != Tag.UNSET]
    if table:
        assigned, order = read("IB", table + EARLY_FIELDS_OFFSET)
        early = [slot for slot in early if assigned >> slot & 1]
    if order >= FIRST_ORDER:
        (slots,) = read("Q", address_of("rock_field_orders") + 8 * (order - FIRST_ORDER))
        early = [(slots >> SLOT_BITS * index) % (1 << SLOT_BITS) - 1 for index in range(len(early))]
    for slot in early:
        yield fields[slot]
    for key, value in table_entries(table) if table else ():
        yield fields[value[1]] if value[0] == Tag.UNSET else (key, changed.pop(key, value))
    yield from changed.items()


class ValuePrinter:
    """gdb's printer for one value. All the arrays within it share one limit on items."""

    def __init__(self, value: Any) -> None:
        self.value = int(value["head"]) % (1 << 64), int(value["bits"]) % (1 << 64)
        self.items_left = print_limit()
        self.open_arrays: list[int] = []

    def to_string(self) -> str:
        try:
            return displayable(self.show(self.value))
        except (gdb.MemoryError, OverflowError):
            return "<unreadable>"

    def show(self, value: Value) -> str:
        head, bits = value
        word = bits.to_bytes(8, "little")
        match head & 0xFF:
            case Tag.INT:
                return str(int.from_bytes(word, "little", signed=True))
            case Tag.NULL:
                return "null"
            case Tag.BOOL:
                return "true" if bits else "false"
            case Tag.MYSTERIOUS | Tag.UNSET:
                return "mysterious"
            case Tag.CHAR:
                return quote(chr(bits & 0xFFFF))
            case Tag.DOUBLE:
                return repr(struct.unpack("<d", word)[0]).removesuffix(".0")
            case Tag.DECIMAL:
                return show_decimal(head, bits)
            case Tag.WORD:
                return quote(word.rstrip(b"\0").decode("latin-1"))
            case Tag.STRING:
                return quote(string_at(bits))
            case Tag.ARRAY:
                return self.show_array(bits)
            case Tag.FUNCTION:
                return f"<function {string_at(read('24xQ', bits)[0])}>"
        return "<unreadable>"

    def show_array(self, array: int) -> str:
        if array in self.open_arrays or len(self.open_arrays) >= 20:
            return "[...]"
        self.open_arrays.append(array)
        parts = []
        for key, item in chain(list_items(array), keyed_entries(array)):
            if self.items_left == 0:
                parts.append("...")
                break
            self.items_left -= 1
            parts.append(f"{self.show(key)}: {self.show(item)}" if key else self.show(item))
        self.open_arrays.pop()
        return f"[{', '.join(parts)}]"


def find_printer(value: Any) -> ValuePrinter | None:
    return ValuePrinter(value) if value.type.tag == "rockstar_value" else None


class ErrorStop:
    """Stops a song that has reported an error, and selects the frame in which it failed."""

    def __init__(self) -> None:
        self.breakpoint: Any = None
        self.arm()
        gdb.events.new_objfile.connect(lambda _: self.arm())
        gdb.events.stop.connect(self.show_song)

    def arm(self) -> None:
        if self.breakpoint:
            return
        try:
            address_of(ERROR_HOOK)
        except gdb.error:
            return  # No song is loaded yet, or it is stripped.
        self.breakpoint = gdb.Breakpoint(ERROR_HOOK, internal=True)
        self.breakpoint.silent = True

    def show_song(self, stop: Any) -> None:
        if self.breakpoint not in getattr(stop, "breakpoints", ()):
            return
        frame = gdb.newest_frame()
        while frame and not (frame.find_sal().symtab or str(frame.name()).startswith(SONG_SYMBOLS)):
            frame = frame.older()
        if frame:
            frame.select()
        print("The song has stopped at its error.")
        gdb.execute("frame")


ErrorStop()
gdb.pretty_printers.append(find_printer)
gdb.execute("set print frame-arguments all")  # Otherwise a backtrace shows each as "...".
