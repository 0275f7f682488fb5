import io

import pytest
from openpyxl import load_workbook

from grading.exports.books import Book


@pytest.mark.parametrize(
    "text", ["=1+1", "{=A1}", "#N/A", "0045", "http://example.invalid", "<r><t>a</t> & <</r>", " a "]
)
def test_text_stays_text(text):
    book = Book()
    book.page("a", [10]).add([(text, "name")])
    cell = load_workbook(io.BytesIO(book.content())).active["A1"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)


def test_groups_whose_names_make_the_same_sheet_name_get_a_sheet_each():
    book = Book()
    for name in ("ТМ/31", "тм:31", "ТМ?31"):
        book.page(name, [10])
    assert load_workbook(io.BytesIO(book.content())).sheetnames == ["ТМ_31", "тм_311", "ТМ_312"]
