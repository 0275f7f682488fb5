"""Small workbooks as an instructor might type them, with no help from our own writer."""

import copy
import io
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
from openpyxl import Workbook
from openpyxl.drawing.image import Image as Placed
from PIL import Image

from solver.workbook import Finding, WorkbookError, read_workbook
from solver.worksheet.sheet import Worksheet

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"

Sheets = dict[str, list[list[Any]]]

ROD: Sheets = {
    "Методика": [["Код методики", "rod"], ["Название", "Стержень"], ["Версия формата", 1]],
    "Дано": [["Ключ", "Единица", "Формула"], ["F", "кН"], ["d", "мм"], ["сталь", "текст"]],
    "Варианты": [["Ключ", "F", "d", "сталь"], ["Буква", "А", "Б", "Б"], [1, 10, 20, "Ст3"], [2, 12.5, 25, "40Х"]],
    "Шаги": [
        ["Ключ", "Формула", "Единица", "Вид", "Допуск", "Когда", "Запасные значения"],
        ["A", "π*d^2/4", "мм²"],
        ["σ", "F/A", "МПа"],
        ["[σ]", "стали(сталь)", "МПа", "справочник"],
        ["прочен", "σ <= [σ]", None, "вывод"],
    ],
    "Таблицы": [
        ["Таблица", "стали"],
        ["Ключ", None, "σ"],
        ["Единица", "текст", "МПа"],
        ["Поиск", "точно"],
        [None, "Ст3", 160],
        [None, "40Х", 300],
    ],
}


def rod(cells: dict[str, Any] | None = None, touch: Callable[[Workbook], object] | None = None, **sheets: Any) -> bytes:
    """The rod with whole sheets replaced or left out, then cells such as "Шаги!B2" overwritten."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in copy.deepcopy(ROD | sheets).items():
        if rows is not None:
            page = book.create_sheet(name)
            for row in rows:
                page.append(row)
    for address, value in (cells or {}).items():
        name, cell = address.split("!")
        book[name][cell] = value
    if touch:
        touch(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_steps(*rows: list[Any], **sheets: Any) -> bytes:
    """The rod with further steps, the first of them in row 6."""
    return rod(Шаги=[*ROD["Шаги"], *rows], **sheets)


def sheet_of(data: bytes) -> Worksheet:
    return read_workbook(data).sheet


def solved(data: bytes, code: str | None = "11") -> dict[str, Any]:
    sheet = sheet_of(data)
    return {key: sheet.steps[key].in_own_unit(value) for key, value in sheet.solve(sheet.variant(code)).items()}


def by_cell(findings: list[Finding]) -> dict[str, str]:
    return {f"{each.place.sheet}!{each.place.cell}": each.reason.en for each in findings}


def problems(data: bytes) -> dict[str, str]:
    with pytest.raises(WorkbookError) as refusal:
        read_workbook(data)
    return by_cell(refusal.value.problems)


def picture(size: tuple[int, int] = (40, 30), kind: str = "PNG") -> bytes:
    file = io.BytesIO()
    Image.new("L", size, "white").save(file, kind)
    return file.getvalue()


def place_picture(book: Workbook, content: bytes, cell: str = "C2") -> None:
    book["Рисунки"].add_image(Placed(io.BytesIO(content)), cell)


def repacked(data: bytes, change: Callable[[dict[str, bytes]], object]) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    change(parts)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()
