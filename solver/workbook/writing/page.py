"""Sets rows on a sheet so that it reads well and is safe to type in."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from solver.spreadsheets.cells import make_cell
from solver.text import Text
from solver.workbook.layout import Field, Sheet

Entry = str | float | Text | None  # a Text is written in the workbook's language

HEADING, BODY, NUMBER, FORMULA, TITLE, PROSE = "Heading row", "Entry", "Figure", "Formula text", "Caption", "Prose"
_LINE_HEIGHT = 15
_MOST_LINES = 12
_SPARE_ROWS = 200


def new_workbook() -> Workbook:
    """Cells are formatted as text, so that Excel makes neither a date of 1.5 nor its own formula of =F*a."""
    book = Workbook()
    book.remove(book.worksheets[0])
    edge = Side("thin", color="C8CED6")
    boxed: dict[str, Any] = {"border": Border(edge, edge, edge, edge), "number_format": "@"}
    wrapped = Alignment(vertical="top", wrap_text=True)
    plain, bold = Font("Calibri", 11), Font("Calibri", 11, bold=True)
    for style in (
        NamedStyle(HEADING, bold, PatternFill("solid", fgColor="DDE6F2"), alignment=wrapped, **boxed),
        NamedStyle(BODY, plain, alignment=wrapped, **boxed),
        NamedStyle(FORMULA, plain, PatternFill("solid", fgColor="FFFBE8"), alignment=wrapped, **boxed),
        NamedStyle(NUMBER, plain, border=boxed["border"], alignment=Alignment(horizontal="left", vertical="top")),
        NamedStyle(TITLE, bold, number_format="@"),
        NamedStyle(PROSE, plain, alignment=Alignment(vertical="top"), number_format="@"),
    ):
        book.add_named_style(style)
    return book


class Page:
    def __init__(self, book: Workbook, sheet: Sheet, language: str, widths: Sequence[float] = ()) -> None:
        self.language, self.fields = language, sheet.fields
        self.sheet = book.create_sheet(sheet.name.in_language(language))
        self.sheet.page_setup.orientation, self.sheet.page_setup.fitToHeight = "landscape", 0
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        self.height = 0
        self._set_widths(widths)

    def row(self, entries: Iterable[Entry], style: str = BODY, styles: Mapping[int, str] | None = None) -> None:
        """`styles` overrides `style` by column."""
        cells, lines = [], 1
        for index, entry in enumerate(entries):
            value = entry.in_language(self.language) if isinstance(entry, Text) else entry
            own = (styles or {}).get(index, NUMBER if style == BODY and isinstance(value, int | float) else style)
            cells.append(make_cell(self.sheet, None if value == "" else value, own))
            if isinstance(value, str) and own not in (TITLE, PROSE) and index < len(self._widths):
                wrapped = (math.ceil(1.15 * len(line) / self._widths[index]) or 1 for line in value.split("\n"))
                lines = max(lines, sum(wrapped))
        self.sheet.append(cells)
        self.height += 1
        if lines > 1:
            self.sheet.row_dimensions[self.height].height = _LINE_HEIGHT * min(lines, _MOST_LINES)

    def named_rows(self, field: Field, entries: Sequence[Any], style: str = BODY, *, always: bool = True) -> None:
        """A row headed by the field's name, and its twin in the other language where that says anything."""
        for index, (heading, slot) in enumerate(field.headings(self.language)):
            values = [self._entry(field, slot, index, entry) for entry in entries]
            if (always and not index) or any(value not in (None, "") for value in values):
                self.row([heading, *values], style, {0: HEADING})

    def list(self, records: Iterable[Mapping[Field, Any]], formulas: Sequence[Field] = ()) -> None:
        """Headings and a row for each record. The other language stands last, out of the way."""
        columns = [
            (field, index, *pair) for field in self.fields for index, pair in enumerate(field.headings(self.language))
        ]
        columns.sort(key=lambda column: column[1])
        self._set_widths([max(field.width, 2 + max(map(len, heading.split()))) for field, _, heading, _ in columns])
        self.row([heading for _, _, heading, _ in columns], HEADING)
        styles = {number: FORMULA for number, column in enumerate(columns) if column[0] in formulas}
        for record in records:
            self.row(
                [self._entry(field, slot, index, record.get(field)) for field, index, _, slot in columns], BODY, styles
            )
        self.sheet.freeze_panes = "B2"
        for number, (field, *_) in enumerate(columns, 1):
            if field.words:
                self._offer(
                    get_column_letter(number), [word.in_language(self.language) for word in field.words.values()]
                )

    def _entry(self, field: Field, slot: str, index: int, value: Any) -> Entry:
        if field.bilingual and value:
            text: str = value.in_language(slot)
            return None if index and value.ru == value.en else text
        entry: Entry = field.words.get(value) if field.words else value
        return entry

    def _offer(self, column: str, words: Sequence[str]) -> None:
        choices = DataValidation(type="list", formula1=f'"{",".join(words)}"', allow_blank=True)
        choices.add(f"{column}2:{column}{self.height + _SPARE_ROWS}")
        self.sheet.add_data_validation(choices)

    def _set_widths(self, widths: Sequence[float]) -> None:
        self._widths = widths
        for number, width in enumerate(widths, 1):
            column = self.sheet.column_dimensions[get_column_letter(number)]
            column.width, column.number_format = width, "@"
