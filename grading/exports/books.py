"""A write-only workbook with our named styles."""

import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter

from solver.spreadsheets.cells import CellValue, clean_text, make_cell

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_THIN = Side(style="thin")
_BOX = Border(_THIN, _THIN, _THIN, _THIN)
_FILLS = {"correct": "D7EFDC", "carried": "FFF0C2", "wrong": "F8D3D3", "blank": "EEEEEE", "unreadable": "EEEEEE"}


def _styles() -> Iterable[NamedStyle]:
    def style(
        name: str, *, bold: bool = False, size: int = 11, align: str = "center", boxed: bool = True, **more: Any
    ) -> NamedStyle:
        alignment = Alignment(horizontal=align, vertical="center", wrap_text=True)
        return NamedStyle(
            name,
            Font(name="Times New Roman", size=size, bold=bold),
            border=_BOX if boxed else Border(),
            alignment=alignment,
            **more,
        )

    yield style("heading", bold=True, size=13, boxed=False)
    yield style("centred", boxed=False)
    yield style("line", align="left", boxed=False)
    yield style("header", bold=True, size=10, fill=PatternFill("solid", fgColor="E8ECF2"))
    yield style("name", align="left", number_format="@")
    yield style("code", number_format="@")
    yield style("points", number_format="0.0")
    yield style("plain")
    yield style("date", number_format="DD.MM.YYYY")
    for verdict, colour in _FILLS.items():
        yield style(verdict, align="right", fill=PatternFill("solid", fgColor=colour))


class Page:
    def __init__(self, sheet: Any) -> None:
        self.sheet = sheet
        self.height = 0

    def add(self, cells: Iterable[tuple[CellValue, str]], height: float | None = None) -> None:
        self.height += 1
        if height:
            self.sheet.row_dimensions[self.height].height = height
        self.sheet.append([make_cell(self.sheet, value, style) for value, style in cells])

    def add_header(self, titles: Iterable[str], height: float = 45) -> None:
        self.add(((title, "header") for title in titles), height)

    def add_across(self, text: str, style: str, columns: int, height: float | None = None) -> None:
        self.add([(text, style)], height)
        self.sheet.merged_cells.add(f"A{self.height}:{get_column_letter(columns)}{self.height}")

    def filter_all(self, columns: int) -> None:
        self.sheet.auto_filter.ref = f"A1:{get_column_letter(columns)}{self.height}"


class Book:
    def __init__(self) -> None:
        self._book = Workbook(write_only=True)
        for style in _styles():
            self._book.add_named_style(style)

    def page(
        self,
        title: str,
        widths: Sequence[float],
        *,
        freeze: str | None = None,
        landscape: bool = False,
        fit: bool = True,
    ) -> Page:
        """An A4 sheet, by default one page wide."""
        sheet = self._book.create_sheet(re.sub(r"[\\/*?:\[\]']", "_", clean_text(title))[:28] or "_")
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        sheet.freeze_panes = freeze
        sheet.page_setup.paperSize = 9
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        sheet.page_setup.fitToHeight = 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = fit
        sheet.page_margins.left, sheet.page_margins.right, sheet.page_margins.top, sheet.page_margins.bottom = (
            0.7,
            0.4,
            0.5,
            0.5,
        )
        return Page(sheet)

    def content(self) -> bytes:
        stream = io.BytesIO()
        self._book.save(stream)
        return stream.getvalue()
