"""Cleaning text for any workbook, and cells for openpyxl in which text stays text."""

import re
from datetime import date
from decimal import Decimal
from typing import Any

from openpyxl.cell import Cell, WriteOnlyCell

CellValue = str | float | Decimal | date | None

MAX_TEXT = 32_767
_ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def clean_text(text: str) -> str:
    return _ILLEGAL_IN_XML.sub("", text)


def make_cell(sheet: Any, value: CellValue, style: str | None = None) -> Cell:
    """A cell for `sheet.append`, in an ordinary or a write-only workbook. `style` is a named style."""
    content: Any = clean_text(value)[:MAX_TEXT] if isinstance(value, str) else value
    cell = WriteOnlyCell(sheet, content)
    if isinstance(value, str):
        # openpyxl would store "=…" as a formula and "#N/A" as an error.
        cell.data_type = "s"
    if style:
        cell.style = style
    return cell
