"""Any roster file or pasted text, as sheets of tidy text cells."""

import csv
import io
import re
import unicodedata
import zipfile
from typing import Any

from solver.spreadsheets.cells import clean_text
from solver.spreadsheets.decoding import decode
from solver.spreadsheets.reading import TOO_MANY_ROWS, Sheet, check_size, is_spreadsheet, read_sheets
from solver.text import InputError, Text

MAX_STUDENTS = 20_000
# Room for titles, headers and totals around the longest list.
MAX_ROWS = MAX_STUDENTS + 1000

_SEPARATORS = ("\t", ";", ",", "|", ":")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[^\S\n]*\n', re.IGNORECASE)
_EXCEL_TEXT = re.compile(r"""="(.*)"|'(\d.*)""")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_ZERO_PADDED = re.compile(r"0{2,}")


def sheets_of_file(data: bytes) -> list[Sheet]:
    check_size(data)
    if not is_spreadsheet(data):
        return sheets_of_text(decode(data))
    sheets = [sheet for sheet in read_sheets(data, MAX_ROWS) if sheet.visible]
    _restore_leading_zeros(data, sheets)
    return [Sheet(sheet.name, [[_tidy(cell) for cell in row] for row in sheet.rows]) for sheet in sheets]


def sheets_of_text(text: str) -> list[Sheet]:
    text = re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff"))
    if text.rstrip().count("\n") >= MAX_ROWS:
        raise InputError(TOO_MANY_ROWS.format(n=MAX_STUDENTS))
    if declared := _SEPARATOR_LINE.match(text):
        text = "\n" + text[declared.end() :]
    try:
        rows = list(
            csv.reader(
                io.StringIO(text.rstrip()),
                delimiter=declared[1] if declared else _separator(text),
                skipinitialspace=True,
            )
        )
    except csv.Error as error:
        raise InputError(
            Text("таблица не читается: {why}", "the table cannot be read: {why}").format(why=str(error))
        ) from error
    return [Sheet("", [[_tidy(cell) for cell in row] for row in rows])]


def _separator(text: str) -> str:
    """The one that most lines hold. A title may hold commas, so counting characters would mislead."""
    lines = [re.sub(r'"[^"]*"', "", line) for line in text[:50_000].split("\n") if line.strip()]
    best = max(_SEPARATORS, key=lambda separator: sum(separator in line for line in lines))
    return best if 2 * sum(best in line for line in lines) >= len(lines) else "\t"


def _tidy(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    text = " ".join(unicodedata.normalize("NFC", str(cell)).translate(_INVISIBLE).split())
    protected = _EXCEL_TEXT.fullmatch(text)
    return clean_text((protected[1] or protected[2] or "") if protected else text)


def _restore_leading_zeros(data: bytes, sheets: list[Sheet]) -> None:
    """An office often keeps 0012345 as the number 12345 under the format 0000000, which the fast reader drops."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/styles.xml" not in archive.namelist() or not re.search(
            rb'formatCode="0{2,}"', archive.read("xl/styles.xml")
        ):
            return
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in filter(lambda sheet: sheet.rows, sheets):
        formatted = book[sheet.name].iter_rows(
            min_row=1, min_col=1, max_row=len(sheet.rows), max_col=len(sheet.rows[0])
        )
        for row, cells in zip(sheet.rows, formatted, strict=False):
            for index, cell in enumerate(cells):
                if isinstance(cell.value, int) and _ZERO_PADDED.fullmatch(cell.number_format):
                    row[index] = str(cell.value).zfill(len(cell.number_format))
