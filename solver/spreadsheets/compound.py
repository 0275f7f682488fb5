"""Takes a stream out of a compound file ([MS-CFB]), the container of an .xls workbook."""

import struct
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

_HEADER = struct.Struct("<30xH16xI8xI4xI4x436s")
_ENTRY = struct.Struct("<64sH2x3I36x2I4x")
_SMALL_SECTOR = 64
_SMALL_STREAM = 4096


class _Entry(NamedTuple):
    padded_name: bytes
    name_bytes: int  # with the closing zero
    left: int
    right: int
    child: int
    start: int
    size: int

    @property
    def name(self) -> str:
        return self.padded_name[: self.name_bytes].decode("utf-16-le", "replace").rstrip("\0")


def stream_named(data: bytes, names: Sequence[str]) -> bytes:
    """The first of `names` that the top storage has. Raises ValueError, IndexError or struct.error if there is none."""
    shift, directory_at, small_table_at, more_sectors_at, first_sectors = _HEADER.unpack_from(data)
    if shift not in (9, 12):
        raise ValueError("unknown sector size")
    size = 1 << shift
    count = len(data) // size

    def sector(number: int) -> bytes:
        return data[(number + 1) * size : (number + 2) * size]

    # The header lists the first sectors of the allocation table; a chain of sectors lists the rest.
    table_sectors = _numbers(first_sectors)
    while more_sectors_at < count and len(table_sectors) < count:
        *more, more_sectors_at = _numbers(sector(more_sectors_at).ljust(size, b"\xff"))
        table_sectors += more
    table = _numbers(b"".join(map(sector, table_sectors[:count])))[:count]

    entries = [_Entry(*fields) for fields in _ENTRY.iter_unpack(_chain(directory_at, table, sector))]
    root = entries[0]
    entry = _first_named(list(_children(root, entries)), names)
    if entry.size >= _SMALL_STREAM:
        return _chain(entry.start, table, sector)[: entry.size]
    small = _chain(root.start, table, sector)
    small_table = _numbers(_chain(small_table_at, table, sector))
    stream = _chain(entry.start, small_table, lambda at: small[at * _SMALL_SECTOR : (at + 1) * _SMALL_SECTOR])
    return stream[: entry.size]


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _chain(number: int, table: Sequence[int], sector: Callable[[int], bytes]) -> bytes:
    """`table` gives the sector after each; a number beyond it marks the end."""
    pieces: list[bytes] = []
    while number < len(table):
        if len(pieces) == len(table):
            raise ValueError("a chain of sectors loops")
        pieces.append(sector(number))
        number = table[number]
    return b"".join(pieces)


def _children(storage: _Entry, entries: Sequence[_Entry]) -> Iterator[_Entry]:
    waiting, seen = [storage.child], set()
    while waiting:
        index = waiting.pop()
        if index < len(entries) and index not in seen:
            seen.add(index)
            yield entries[index]
            waiting += [entries[index].left, entries[index].right]


def _first_named(entries: Collection[_Entry], names: Sequence[str]) -> _Entry:
    for name in names:
        if found := [entry for entry in entries if entry.name.upper() == name.upper()]:
            if len(found) > 1:
                raise ValueError(f"two streams are named {name}")
            return found[0]
    raise ValueError("no such stream")
