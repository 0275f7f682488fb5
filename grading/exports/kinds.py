"""The files that an assignment can be exported as."""

from collections.abc import Callable
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from assignments.models import Assignment, Group
from grading import gradebook
from grading.exports.books import XLSX
from grading.exports.moodle import moodle_csv
from grading.exports.official import official_workbook
from grading.exports.scores import detail_workbook, scores_workbook


@dataclass(frozen=True)
class Kind:
    title: StrOrPromise
    write: Callable[[Assignment, list[gradebook.Row]], bytes]
    suffix: str = "xlsx"
    content_type: str = XLSX

    def build(self, assignment: Assignment, group: Group | None) -> bytes:
        return self.write(assignment, gradebook.rows(assignment, group))

    def file_name(self, assignment: Assignment, group: Group | None) -> str:
        return f"{self.title} - {group or assignment.title}.{self.suffix}"


KINDS = {
    "scores": Kind(_("Grade sheet with stage scores"), scores_workbook),
    "official": Kind(_("Official grade sheet"), official_workbook),
    "detail": Kind(_("Every step"), detail_workbook),
    "moodle": Kind(_("Grades for Moodle"), moodle_csv, "csv", "text/csv; charset=utf-8"),
}
