"""The official ведомость: a sheet for each group, ready to print on A4 and sign."""

from collections import Counter

from django.utils import timezone
from django.utils.translation import gettext as _

from assignments import paperwork, scales
from assignments.models import Assignment
from grading import gradebook
from grading.exports.books import Book, Page
from grading.gradebook import Row
from solver.printing.records import Heading

_WIDTHS = (4.5, 36, 12, 9, 7, 9, 21, 11, 11)
_COLUMNS = len(_WIDTHS)
_LETTERS_A_LINE = 105


def official_workbook(assignment: Assignment, rows: list[Row]) -> bytes:
    book, heading = Book(), paperwork.heading(assignment.course, assignment.title)
    groups = [(group.name, members) for group, members in gradebook.by_group(rows)]
    for group, members in groups or [("—", [])]:
        page = book.page(group, _WIDTHS)
        _head(page, heading, group)
        _table(page, members, assignment)
        _foot(page, heading, members, assignment.course.scale)
    return book.content()


def _line(page: Page, text: str, style: str = "line") -> None:
    # Merged cells do not grow to fit their text.
    page.add_across(text, style, _COLUMNS, height=17 * (1 + len(text) // _LETTERS_A_LINE))


def _head(page: Page, heading: Heading, group: str) -> None:
    _line(page, heading.institution, "centred")
    _line(page, heading.department, "centred")
    page.add_across(_("GRADE SHEET"), "heading", _COLUMNS, height=32)
    for label, text in (
        (_("Discipline"), heading.discipline),
        (_("Coursework"), heading.title),
        (_("Group"), group),
        (_("Term"), heading.term),
        (_("Instructor"), heading.instructor),
    ):
        _line(page, f"{label}: {text}")
    page.add([], height=8)


def _table(page: Page, rows: list[Row], assignment: Assignment) -> None:
    page.add_header(
        [
            "№",
            _("Full name"),
            _("Record book"),
            _("Code"),
            _("Score"),
            _("Mark in figures"),
            _("Mark in words"),
            _("Date"),
            _("Signature"),
        ],
        height=32,
    )
    today = timezone.localdate(timezone=assignment.course.zone)
    for number, row in enumerate(rows, 1):
        student, mark = row.work.student, row.mark
        page.add(
            [
                (number, "plain"),
                (student.user.full_name, "name"),
                (student.record_book, "code"),
                (row.work.code, "code"),
                (row.total, "points"),
                (mark.figure if mark else None, "plain"),
                (str(mark.words) if mark else _("absent"), "plain"),
                (today, "date"),
                (None, "plain"),
            ],
            height=18 if len(student.user.full_name) <= _WIDTHS[1] else 30,
        )


def _foot(page: Page, heading: Heading, rows: list[Row], scale: str) -> None:
    counts = Counter(str(row.mark.words) if row.mark else _("absent") for row in rows)
    page.add([], height=8)
    for words in (*(str(mark.words) for mark in scales.SCALES[scale].marks), _("absent")):
        page.add([(None, "line"), (words, "line"), (counts[words], "centred")])
    page.add([(None, "line"), (_("Students in all"), "line"), (len(rows), "centred")])
    for role, name in ((_("Instructor"), heading.instructor), (_("Head of department"), heading.head)):
        page.add_across(f"{role}  ____________________  {name}", "line", _COLUMNS, height=30)
