"""Where the cells of an .xls workbook ([MS-XLS]) stand and how they are formatted, without laying any of them out."""

import struct
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from solver.spreadsheets.compound import stream_named

_BEGIN, _END, _CONTINUE, _PASSWORD = 0x809, 0x0A, 0x3C, 0x2F
_SHEET, _SHARED_TEXTS, _NUMBER_FORMAT, _STYLE = 0x85, 0xFC, 0x41E, 0xE0
_SHARED_TEXT_CELL, _ROW_OF_NUMBERS = 0xFD, 0xBD
# Formula, Number, Label, BoolErr, RK and RString: each begins with its row, its column and its style.
_OTHER_CELLS = (0x06, 0x203, 0x204, 0x205, 0x27E, 0xD6)
_EXCEL_97 = 0x600
_TWO_BYTE_LETTERS, _HAS_PHONETICS, _HAS_RUNS = 1, 4, 8


class FilledCell(NamedTuple):
    row: int  # from 0, as is the column
    column: int
    number_format: str  # empty for a built-in one
    shared_letters: int = 0  # the length of the text, where it is stored once for many cells


class Outline:
    """A damaged file raises ValueError, IndexError or struct.error, here or while its cells are listed."""

    def __init__(self, data: bytes) -> None:
        self._stream = stream_named(data, ("Workbook", "Book"))
        self._starts: list[int] = []
        version, formats, style_formats = _EXCEL_97, {}, []
        texts: list[bytes] = []
        continued = None
        for kind, body in _records(self._stream):
            continued = continued if kind == _CONTINUE else kind
            if kind == _END:
                break
            if kind == _PASSWORD:
                raise ValueError("the records are encrypted")
            if continued == _SHARED_TEXTS:
                if kind == _SHARED_TEXTS:
                    texts = []
                texts.append(body)
            elif kind == _BEGIN:
                version = _integer(body[:2])
            elif kind == _SHEET:
                self._starts.append(_integer(body[:4]))
            elif kind == _NUMBER_FORMAT:
                formats[body[:2]] = _format_code(body[2:], version)
            elif kind == _STYLE:
                style_formats.append(body[2:4])
        self._formats = {style: formats[key] for style, key in enumerate(style_formats) if key in formats}
        self._letters = list(_text_lengths(texts))

    def sheets(self) -> Iterator[Iterator[FilledCell]]:
        """Sheets may not share records: the same cells could then be read thousands of times."""
        ends = dict(pairwise([*sorted(self._starts), len(self._stream)]))
        if len(ends) < len(self._starts):
            raise ValueError("two sheets begin at one place")
        return (self._cells(start, ends[start]) for start in self._starts)

    def _cells(self, start: int, end: int) -> Iterator[FilledCell]:
        depth = 0  # a chart lies inside its sheet, with cells of its own
        for kind, body in _records(self._stream[start:end]):
            if kind == _BEGIN:
                depth += 1
            elif kind == _END:
                depth -= 1
                if depth <= 0:
                    return
            elif depth <= 1:
                yield from self._cells_in(kind, body)
        if end < len(self._stream):
            raise ValueError("a sheet runs into the next")

    def _cells_in(self, kind: int, body: bytes) -> Iterator[FilledCell]:
        if kind == _ROW_OF_NUMBERS:
            row, first = struct.unpack_from("<2H", body)
            for column, (style,) in enumerate(struct.iter_unpack("<H4x", body[4:-2]), first):
                yield FilledCell(row, column, self._formats.get(style, ""))
        elif kind == _SHARED_TEXT_CELL:
            row, column, index = struct.unpack_from("<2H2xI", body)
            yield FilledCell(row, column, "", self._letters[index] if index < len(self._letters) else 0)
        elif kind in _OTHER_CELLS:
            row, column, style = struct.unpack_from("<3H", body)
            yield FilledCell(row, column, self._formats.get(style, ""))


def _integer(data: bytes) -> int:
    return int.from_bytes(data, "little")


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<2H", stream, at)
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _format_code(text: bytes, version: int) -> str:
    if version < _EXCEL_97:
        return text[1:].decode("latin-1")
    return text[3:].decode("utf-16-le" if _integer(text[2:3]) & _TWO_BYTE_LETTERS else "latin-1", "replace")


def _text_lengths(records: list[bytes]) -> Iterator[int]:
    """A text may run on into the next record, which then begins with the text's flags again."""
    table, ends = b"".join(records), list(accumulate(map(len, records)))
    at = 8  # past two counts
    while at + 3 <= len(table):
        letters, flags = struct.unpack_from("<HB", table, at)
        yield letters
        at, trailing = at + 3, 0
        if flags & _HAS_RUNS:
            at, trailing = at + 2, 4 * _integer(table[at : at + 2])
        if flags & _HAS_PHONETICS:
            at, trailing = at + 4, trailing + _integer(table[at : at + 4])
        while letters and at < len(table):
            end, width = ends[bisect_left(ends, at)], 2 if flags & _TWO_BYTE_LETTERS else 1
            here = min(letters, (end - at) // width)
            letters, at = letters - here, at + here * width
            if letters:
                flags, at = _integer(table[end : end + 1]), end + 1
        at += trailing
