"""The department's summary over groups and terms."""

from django.utils.translation import gettext as _

from grading.exports.books import Book
from grading.summary import Line


def summary_workbook(lines: list[Line]) -> bytes:
    book = Book()
    page = book.page(_("Summary"), [26, 16, 32, 36, 16, 11, 11, 11, 13, 11], freeze="A2", landscape=True)
    titles = [
        _("Department"),
        _("Term"),
        _("Discipline"),
        _("Assignment"),
        _("Group"),
        _("Students"),
        _("Not started"),
        _("Accepted"),
        _("With a pass mark"),
        _("Mean total"),
    ]
    page.add_header(titles, height=32)
    for line in lines:
        course = line.assignment.course
        names = (course.term.department.name, course.term.name, course.title, line.assignment.title, line.group)
        counts = (line.students, line.not_started, line.accepted, line.passed)
        page.add([*((name, "name") for name in names), *((count, "plain") for count in counts), (line.mean, "points")])
    page.filter_all(len(titles))
    return book.content()
