"""What an .xlsx file holds besides values: merged cells, live formulas, errors, per cents and pictures.

It is read before the values are, since it also shows whether the file is small enough to lay out.
"""

import io
import posixpath
import zipfile
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring  # type: ignore[import-untyped, unused-ignore]
from openpyxl.utils import coordinate_to_tuple

from solver.spreadsheets.reading import DAMAGE, MEGABYTE, TOO_LARGE, UNPACKS_TOO_LARGE
from solver.text import InputError, Text
from solver.workbook import limits

Position = tuple[int, int]  # row and column, from 1

TOO_MUCH_TEXT = limits.too_many(Text("знаков в книге", "characters in a workbook"), limits.CHARACTERS)

_MOST_ELEMENTS = 1_000_000
_MOST_PARTS = 1_000
_PERCENT_FORMATS = {"9", "10"}
_NOT_XLSX = Text(
    "это не книга .xlsx, или она защищена паролем: сохраните её в формате «Книга Excel (.xlsx)» без пароля",
    "this is not an .xlsx workbook, or it has a password: save it as “Excel Workbook (.xlsx)” without one",
)
_DAMAGED = Text("книга повреждена: сохраните её заново", "the workbook is damaged: save it again")
_TOO_MANY_CELLS = limits.too_many(Text("ячеек в книге", "cells in a workbook"), limits.CELLS)
_FAR_CELL = Text(
    "лист «{sheet}», ячейка {cell}: на листе не больше {rows} строк и {columns} столбцов",
    "sheet “{sheet}”, cell {cell}: a sheet has at most {rows} rows and {columns} columns",
)


@dataclass
class Markup:
    merged: list[tuple[Position, Position]] = field(default_factory=list)
    computed: set[Position] = field(default_factory=set)
    failed: set[Position] = field(default_factory=set)  # #NAME?, or a formula that was never calculated
    per_cent: set[Position] = field(default_factory=set)
    pictures: list[tuple[int, str]] = field(default_factory=list)  # the row of the top edge, and the part's name


class Package:
    def __init__(self, data: bytes) -> None:
        if len(data) > limits.FILE_BYTES:
            raise InputError(TOO_LARGE.format(n=limits.FILE_BYTES // MEGABYTE))
        if not data.startswith(b"PK"):
            raise InputError(_NOT_XLSX)
        self._elements = self._cells = self._characters = 0
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            self._names = self._admitted_names()
            self.sheets = self._read_sheets()
        except InputError:
            raise
        except DAMAGE as error:
            raise InputError(_DAMAGED) from error

    def content(self, part: str) -> bytes:
        try:
            return self._archive.read(self._names[part.lower()])
        except DAMAGE as error:
            raise InputError(_DAMAGED) from error

    def _admitted_names(self) -> dict[str, str]:
        members = self._archive.infolist()
        if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
            raise InputError(UNPACKS_TOO_LARGE.format(n=limits.UNPACKED_BYTES // MEGABYTE))
        names = {member.filename.lower().replace("\\", "/"): member.filename for member in members}
        if "xl/workbook.xml" not in names or names.keys() & {"xl/workbook.bin", "content.xml"}:
            raise InputError(_NOT_XLSX)
        if len(names) != len(members) or len(members) > _MOST_PARTS:
            raise InputError(_DAMAGED)
        return names

    def _xml(self, part: str) -> Element:
        if part.lower() not in self._names:
            return Element("missing")
        content = self.content(part)
        self._elements += content.count(b"<")
        if self._elements > _MOST_ELEMENTS:
            raise InputError(_TOO_MANY_CELLS)
        root: Element = fromstring(content, forbid_dtd=True)
        return root

    def _links(self, part: str) -> dict[str, str]:
        """Parts of this file only: a link to anything outside it is never followed."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/")
            for link in self._xml(f"{folder}/_rels/{name}.rels")
            if link.get("TargetMode") != "External"
        }

    def _read_sheets(self) -> dict[str, Markup]:
        entries = self._xml("xl/workbook.xml").findall(".//{*}sheet")
        if len(entries) > limits.SHEETS:
            raise InputError(limits.too_many(Text("листов", "sheets"), limits.SHEETS))
        links = self._links("xl/workbook.xml")
        lengths = [sum(map(len, text.itertext())) for text in self._xml("xl/sharedStrings.xml").findall("{*}si")]
        per_cent = self._per_cent_styles()
        return {
            entry.attrib["name"]: self._markup(entry.attrib["name"], links[_link(entry, "id")], lengths, per_cent)
            for entry in entries
        }

    def _per_cent_styles(self) -> set[str]:
        styles = self._xml("xl/styles.xml")
        own = styles.findall("{*}numFmts/{*}numFmt")
        formats = _PERCENT_FORMATS | {each.get("numFmtId") for each in own if each.get("formatCode", "").endswith("%")}
        cell_styles = enumerate(styles.findall("{*}cellXfs/{*}xf"))
        return {str(index) for index, style in cell_styles if style.get("numFmtId") in formats}

    def _markup(self, name: str, part: str, text_lengths: list[int], per_cent_styles: set[str]) -> Markup:
        root, markup = self._xml(part), Markup()
        row = height = width = 0
        for line in root.iterfind("{*}sheetData/{*}row"):
            row, column = int(line.get("r", row + 1)), 0
            for cell in line:
                position = coordinate_to_tuple(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
                column = position[1]
                if not len(cell):
                    continue
                height, width = max(height, position[0]), max(width, column)
                if height > limits.SHEET_ROWS or width > limits.SHEET_COLUMNS:
                    size = {"rows": limits.SHEET_ROWS, "columns": limits.SHEET_COLUMNS}
                    raise InputError(_FAR_CELL.format(sheet=name, cell=cell.get("r", "?"), **size))
                value = cell.findtext("{*}v")
                self._characters += (
                    text_lengths[int(value)] if value and cell.get("t") == "s" else sum(map(len, cell.itertext()))
                )
                if is_computed := cell.find("{*}f") is not None:
                    markup.computed.add(position)
                if cell.get("t") == "e" or (is_computed and not value and cell.get("t") != "str"):
                    markup.failed.add(position)
                if cell.get("s") in per_cent_styles:
                    markup.per_cent.add(position)
        self._cells += height * width
        for merge in root.iterfind("{*}mergeCells/{*}mergeCell"):
            corners = [coordinate_to_tuple(corner) for corner in merge.attrib["ref"].split(":")]
            (top, left), (bottom, right) = corners[0], (min(corners[-1][0], height), min(corners[-1][1], width))
            markup.merged.append(((top, left), (bottom, right)))
            self._cells += max(bottom - top + 1, 1) * max(right - left + 1, 1)
        if self._cells > limits.CELLS:
            raise InputError(_TOO_MANY_CELLS)
        if self._characters > limits.CHARACTERS:
            raise InputError(TOO_MUCH_TEXT)
        if (drawing := root.find("{*}drawing")) is not None:
            markup.pictures = self._pictures(self._links(part)[_link(drawing, "id")])
        return markup

    def _pictures(self, drawing: str) -> list[tuple[int, str]]:
        links = self._links(drawing)
        found = [
            (int(anchor.findtext("{*}from/{*}row", "0")) + 1, links[link])
            for anchor in self._xml(drawing)
            for image in anchor.iterfind(".//{*}blip")
            if (link := _link(image, "embed")) in links
        ]
        return sorted(found, key=lambda picture: picture[0])


def _link(element: Element, attribute: str) -> str:
    return next((value for name, value in element.attrib.items() if name.endswith(f"}}{attribute}")), "")
