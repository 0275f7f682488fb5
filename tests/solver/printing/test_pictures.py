import io
from dataclasses import replace

from pypdf import PdfReader

from solver.methods import load_method
from solver.printing import documents
from solver.printing.records import Heading, Task
from solver.text import same
from solver.worksheet.model import Picture
from solver.worksheet.sheet import Worksheet
from tests.solver.workbook.books import picture


def test_an_instructors_picture_prints_for_the_variants_that_it_belongs_to():
    own = Picture(same("<Scheme 2>"), "image/png", picture(), when="scheme == '2'")
    sheet = Worksheet(replace(load_method("bending-torsion").method, scheme=None, pictures=(own,)))

    def pictures_in(pdf):
        return sum(len(page.images) for page in PdfReader(io.BytesIO(pdf)).pages)

    for code, count in (("21", 1), ("31", 0)):
        task = Task("Цой Нина", "ТМ-31", 1, code, sheet.variant(code), {})
        assert pictures_in(documents.task_sheets(sheet, Heading(year=2026), [task], ["T"], "ru")) == count
        assert pictures_in(documents.solution(sheet, sheet.solve(task.pins), "ru", stages=["statics"])) == count
