"""An office often keeps 0012345 as the number 12345 under the format 0000000, which the fast reader drops."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse  # type: ignore[import-untyped, unused-ignore]
from openpyxl.utils import coordinate_to_tuple

from solver.spreadsheets.reading import Sheet, is_xls, refusing_damage
from solver.spreadsheets.xls import Outline

_ZEROS = re.compile(r"0{2,}")
_PADDED_NUMBER = re.compile(r"0[0-9]+")


class _Padded(NamedTuple):
    """A block of cells that show at least `digits` digits. Everything counts from 0."""

    sheet: int
    row: int
    column: int
    digits: int
    height: int = 1
    width: int = 1


def restore_leading_zeros(data: bytes, sheets: list[Sheet]) -> None:
    """Puts text in place of each padded number. `sheets` is all that `read_sheets` gave for `data`."""
    with refusing_damage():
        for padded in _in_xls(data) if is_xls(data) else _in_archive(data):
            for row in sheets[padded.sheet].rows[padded.row : padded.row + padded.height]:
                for column in range(padded.column, min(padded.column + padded.width, len(row))):
                    value = row[column]
                    if type(value) in (int, float) and value % 1 == 0:
                        row[column] = str(int(value)).zfill(padded.digits)


def _in_xls(data: bytes) -> Iterator[_Padded]:
    for sheet, cells in enumerate(Outline(data).sheets()):
        for cell in cells:
            if _ZEROS.fullmatch(cell.number_format):
                yield _Padded(sheet, cell.row, cell.column, len(cell.number_format))


def _in_archive(data: bytes) -> Iterator[_Padded]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # Some accounting programs spell the names of the parts in their own case.
        parts = {name.lower().replace("\\", "/"): archive.read(name) for name in archive.namelist()}
    if re.search(rb"""formatCode=["']0{2,}["']""", parts.get("xl/styles.xml", b"")):
        yield from _in_xlsx(parts)
    elif re.search(rb">0[0-9]+<", parts.get("content.xml", b"")):
        yield from _in_ods(parts["content.xml"])


def _in_xlsx(parts: dict[str, bytes]) -> Iterator[_Padded]:
    styles = fromstring(parts["xl/styles.xml"])
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")}
    digits = {
        str(index): len(code)
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if _ZEROS.fullmatch(code := codes.get(style.get("numFmtId"), ""))
    }
    targets = {link.get("Id"): link.get("Target", "") for link in fromstring(parts["xl/_rels/workbook.xml.rels"])}
    for sheet, entry in enumerate(fromstring(parts["xl/workbook.xml"]).iterfind("{*}sheets/{*}sheet")):
        part = posixpath.normpath(posixpath.join("/xl", targets[_attribute(entry, "id")])).lstrip("/")
        row = 0
        for line in _elements(parts[part.lower()], "row"):
            row, column = int(line.get("r", row + 1)), 0
            for cell in line:
                column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                if (style := cell.get("s", "0")) in digits:
                    yield _Padded(sheet, row - 1, column - 1, digits[style])


def _in_ods(content: bytes) -> Iterator[_Padded]:
    """A cell holds its text as shown, beside its value."""
    sheet = row = 0
    for element in _elements(content, "table", "table-row"):
        if _name(element) == "table":
            sheet, row = sheet + 1, 0
            continue
        column, height = 0, int(_attribute(element, "number-rows-repeated") or 1)
        for cell in element:
            width = int(_attribute(cell, "number-columns-repeated") or 1)
            if _PADDED_NUMBER.fullmatch(shown := cell.findtext("{*}p", "")):
                yield _Padded(sheet, row, column, len(shown), height, width)
            column += width
        row += height


def _elements(xml: bytes, *names: str) -> Iterator[Element]:
    """Each is emptied after use, so that a long sheet is never held whole."""
    for _, element in iterparse(io.BytesIO(xml)):
        if _name(element) in names:
            yield element
            element.clear()


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.attrib.items() if key.endswith(f"}}{name}")), "")
