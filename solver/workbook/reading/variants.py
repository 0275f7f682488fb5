"""Variant tables as manuals print them: a row for each digit, and a letter of the code over each column."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from solver.text import InputError, Text
from solver.units import UNITS, conversion
from solver.workbook import layout, limits
from solver.workbook.findings import quoted
from solver.workbook.layout import Field
from solver.workbook.notation.names import Names
from solver.workbook.reading.book import NO_DATA, TWICE, Book, Headings, Record, Row, is_caption
from solver.workbook.reading.cells import TEXT, Cell
from solver.workbook.reading.options import one_of, option_name
from solver.worksheet.model import Kind, Quantity
from solver.worksheet.tables import Cell as Value
from solver.worksheet.variants import CodePart, VariantTable

_HEADINGS = Headings(layout.VARIANTS.fields)
_CYRILLIC = str.maketrans("ABEKMHOPCTX", "АВЕКМНОРСТХ")
_DIGITS = re.compile(r"[0-9]{1,12}")

_NO_KEYS = Text("над таблицей нет строки «Ключ»", "the table has no row “Key” above it")
_NO_LETTER = Text(
    "у столбца нет буквы шифра (А, Б, В…) в строке «Буква»", "the column has no letter of the code in the row “Letter”"
)
_ONE_LETTER = Text("нужна одна буква, без повторов", "one letter is needed, and not twice")
_BAD_LABEL = Text("номер строки должен состоять из цифр, а здесь {typed}", "a row's number must be digits, not {typed}")
_MISSING_ROW = Text("для буквы {letters} нет строки {label}", "there is no row {label} for {letters}")
_EXTRA_ROW = Text(
    "строки {label} нет у буквы {letters} на листе шифра или в её первой таблице",
    "{letters} has no row {label} on the sheet of the code or in its first table",
)
_NO_ROWS = Text(
    "перечислите строки буквы {letter} на листе шифра", "list the rows of {letter} on the sheet of the code"
)


@dataclass
class _Block:
    headings: dict[Field, Row] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)


@dataclass
class _Column:
    key: str
    letters: str
    heading: Cell
    unit: Cell | None
    cells: list[Cell]


class VariantReader:
    """Columns are found first, since a given with no listed options takes those that its column holds."""

    def __init__(self, book: Book, names: Names) -> None:
        self._book, self._names = book, names
        self._tables: list[tuple[list[Cell], list[_Column]]] = []
        self.columns: dict[str, _Column] = {}
        blocks = list(_blocks(book.rows(layout.VARIANTS)))
        letters = [cell.shown for block in blocks for cell in block.headings.get(layout.LETTER, [])[1:]]
        # Among Cyrillic letters, a Latin B was meant as the third one, В.
        self._alphabet = {} if "".join(letters).isascii() else _CYRILLIC
        for block in blocks:
            by_letters: dict[str, list[_Column]] = {}
            for column in self._columns(block):
                by_letters.setdefault(column.letters, []).append(column)
            self._tables += [([row[0] for row in block.rows], columns) for columns in by_letters.values()]
        self.cells = sum(len(column.cells) for column in self.columns.values())
        if not self._tables:
            book.findings.refuse(
                book.place(layout.VARIANTS), Text("нет ни одной таблицы вариантов", "there is no table of variants")
            )

    def values_of(self, key: str) -> list[str]:
        return [option_name(cell) for cell in self.columns[key].cells if cell] if key in self.columns else []

    def read(self, quantities: Mapping[str, Quantity]) -> tuple[tuple[CodePart, ...], tuple[VariantTable, ...]]:
        parts = self._parts()
        return tuple(parts.values()), tuple(self._table(*table, parts, quantities) for table in self._tables)

    def _columns(self, block: _Block) -> Iterator[_Column]:
        keys, letters, units = (block.headings.get(each) for each in (layout.KEY, layout.LETTER, layout.UNIT))
        if not keys or not block.rows:
            first = (*block.headings.values(), *block.rows)[0][0]
            first.refuse(NO_DATA if keys else _NO_KEYS)
            return
        for index, heading in enumerate(keys[1:], 1):
            cells = [row[index] for row in block.rows]
            is_remark = letters and not letters[index] and not self._names.find(heading.shown)
            if not heading or is_remark:
                if any(cells):
                    reason = Text(
                        "у столбца нет ключа величины, он пропущен", "the column has no given's key and is skipped"
                    )
                    heading.findings.warn(heading.place, reason)
                continue
            try:
                key = self._names.need(heading.text(limits.NAME_LENGTH))
            except InputError as error:
                heading.refuse(error.reason)
                continue
            if key in self.columns:
                heading.refuse(TWICE.format(typed=key))
                continue
            letter = _letters(letters[index] if letters else heading, found=bool(letters)).translate(self._alphabet)
            self.columns[key] = _Column(key, letter, heading, units[index] if units else None, cells)
            if letter:
                yield self.columns[key]

    def _listed_letters(self) -> dict[str, Record]:
        listed = {}
        what = Text("букв шифра", "letters of a code")
        for record in self._book.records(layout.CODE_PARTS, what, limits.CODE_DIGITS):
            letter = _letters(record[layout.LETTER]).translate(self._alphabet)
            if len(letter) != 1 or letter in listed:
                record[layout.LETTER].refuse(_ONE_LETTER)
            else:
                listed[letter] = record
        return listed

    def _parts(self) -> dict[str, CodePart]:
        """In the order of the sheet of the code, and then of the alphabet."""
        listed = self._listed_letters()
        used = {letter: columns[0].heading for _, columns in self._tables for letter in columns[0].letters}
        parts = {}
        for letter in [*listed, *sorted(used.keys() - listed.keys())]:
            entry = listed.get(letter)
            if entry and letter not in used:
                reason = Text(
                    "под буквой {letter} нет ни одного столбца вариантов",
                    "no column of variants has the letter {letter}",
                )
                entry[layout.LETTER].refuse(reason.format(letter=letter))
                continue
            cell = entry[layout.ROWS] if entry else used[letter]
            own = next((labels for labels, columns in self._tables if columns[0].letters == letter), [])
            typed = re.split(r"[\s;,]+", cell.text()) if entry and cell else [_label(label) for label in own]
            if not typed or not all(map(_DIGITS.fullmatch, typed)):
                cell.refuse(_NO_ROWS.format(letter=letter))
                continue
            labels = tuple(dict.fromkeys(label.zfill(max(map(len, typed))) for label in typed))
            if len(labels) > limits.PART_ROWS:
                cell.refuse(limits.too_many(Text("строк у одной буквы", "rows of one letter"), limits.PART_ROWS))
            parts[letter] = CodePart(
                letter, labels, entry[layout.SETS_LOADS].word(layout.SETS_LOADS, True) if entry else True
            )
        if sum(len(part.labels[0]) for part in parts.values()) > limits.CODE_DIGITS:
            reason = limits.too_many(Text("цифр в шифре", "digits in a code"), limits.CODE_DIGITS)
            raise self._book.findings.refuse_now(self._book.place(layout.VARIANTS), reason)
        return parts

    def _table(
        self,
        labels: list[Cell],
        columns: list[_Column],
        parts: Mapping[str, CodePart],
        quantities: Mapping[str, Quantity],
    ) -> VariantTable:
        letters = columns[0].letters
        own = [parts[letter] for letter in letters if letter in parts]
        width = sum(len(part.labels[0]) for part in own)
        # The search for a missing row ends at the first, so that a table under many letters costs nothing.
        wanted = ("".join(each) for each in itertools.product(*(part.labels for part in own)))
        values = [_values(column, quantities[column.key]) for column in columns]
        rows: dict[str, tuple[Value, ...]] = {}
        for cell, row in zip(labels, zip(*values, strict=True), strict=True):
            label = _label(cell).zfill(width)
            if label in rows:
                cell.refuse(TWICE.format(typed=label))
            elif len(own) == len(letters) and not _is_row_of(label, own):
                cell.refuse(_EXTRA_ROW.format(label=label, letters=letters))
            rows[label] = row
        if len(own) == len(letters) and len(rows) < math.prod(len(part.labels) for part in own):
            missing = next(label for label in wanted if label not in rows)
            columns[0].heading.refuse(_MISSING_ROW.format(letters=letters, label=missing))
        return VariantTable(letters, tuple(column.key for column in columns), rows)


def _blocks(rows: list[Row]) -> Iterator[_Block]:
    """A table ends where one of its heading rows comes again. Its letters may stand under it, as in many manuals."""
    block = _Block()
    for row in rows:
        heading = _HEADINGS.field(row[0])
        if heading in block.headings and not block.rows:
            continue  # the same heading in the other language
        if heading:
            if block.rows and (heading in block.headings or heading is not layout.LETTER):
                yield block
                block = _Block()
            block.headings[heading] = row
        elif _is_data(row):
            block.rows.append(row)
    if block.rows or block.headings:
        yield block


def _is_data(row: Row) -> bool:
    """Not a title, a note or a row of captions."""
    if _DIGITS.fullmatch(row[0].shown):
        return True
    figures = [cell for cell in row[1:] if cell and re.match(r"[-−]?[0-9]", cell.shown)]
    return not is_caption(row) and len(figures) * 2 >= sum(map(bool, row)) > 1


def _label(cell: Cell) -> str:
    label = cell.required().rstrip(".")
    if not _DIGITS.fullmatch(label):
        cell.refuse(_BAD_LABEL.format(typed=quoted(label)))
        return "0"
    return label


def _letters(cell: Cell, *, found: bool = True) -> str:
    letters = re.sub(r"[\s,;+]", "", cell.text(limits.NAME_LENGTH)).upper() if found else ""
    if not letters.isalpha() or len(set(letters)) < len(letters):
        cell.refuse(_NO_LETTER)
        return ""
    return letters


def _is_row_of(label: str, parts: list[CodePart]) -> bool:
    for part in parts:
        width = len(part.labels[0])
        if label[:width] not in part.labels:
            return False
        label = label[width:]
    return not label


def _values(column: _Column, quantity: Quantity) -> list[Value]:
    if quantity.kind is not Kind.GIVEN:
        reason = Text("{key} — шаг решения, а не исходная величина", "{key} is a step, not a given")
        column.heading.refuse(reason.format(key=column.key))
    if quantity.options:
        return [one_of(cell, [option.value for option in quantity.options]) for cell in column.cells]
    unit = (column.unit.unit() if column.unit else None) or quantity.unit
    scale = None if unit == TEXT else conversion(UNITS[unit], UNITS[quantity.unit])
    if scale is None and column.unit:
        reason = Text(
            "единица не подходит величине {key} на листе «Дано»", "the unit does not suit {key} on the sheet “Givens”"
        )
        column.unit.refuse(reason.format(key=column.key))
        return [1.0] * len(column.cells)
    numbers = [cell.number(unit) for cell in column.cells]
    if scale is None or scale == 1:
        return list(numbers)
    return [float(f"{number * scale:.12g}") for number in numbers]
