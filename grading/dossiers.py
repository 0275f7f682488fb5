"""Loads everything that grades depend on, for any number of works, in a fixed number of queries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from django.db.models import Case, When

from assignments.models import Assignment, Work
from assignments.schedule import Schedule
from grading.models import Comment, Override, PartMark, Submission
from solver.worksheet.formula import Values

# A copied sheet is traced among this many, the student's own group first.
MOST_CLASSMATES = 1000


class Classmates:
    """Fetched only when a sheet has something to explain."""

    def __init__(self, assignment: Assignment, group: int) -> None:
        self._assignment, self._group = assignment, group

    @cached_property
    def _all(self) -> list[tuple[str, Values]]:
        works = Work.objects.filter(assignment=self._assignment.pk).order_by(
            Case(When(student__group=self._group, then=0), default=1), "pk"
        )
        return [
            (code, self._assignment.pins(code, own))
            for code, own in works.values_list("code", "own_data")[:MOST_CLASSMATES]
        ]

    def besides(self, code: str) -> Iterator[tuple[str, Values]]:
        yield from (each for each in self._all if each[0] != code)


@dataclass
class Dossier:
    work: Work
    schedule: Schedule
    classmates: Classmates
    submissions: list[Submission] = field(default_factory=list)
    overrides: dict[tuple[str, str, str], str] = field(default_factory=dict)  # by kind, key and typed text
    part_marks: dict[str, Decimal] = field(default_factory=dict)
    returned_at: dict[str, datetime] = field(default_factory=dict)


def load(assignment: Assignment, works: Sequence[Work]) -> list[Dossier]:
    """`assignment` may be an unsaved copy with other rules, for a preview."""
    extensions = list(assignment.extensions.all())
    classmates: dict[int, Classmates] = {}
    by_work = {}
    for work in works:
        work.assignment, group = assignment, work.student.group_id
        by_work[work.pk] = Dossier(
            work, Schedule(work, extensions), classmates.setdefault(group, Classmates(assignment, group))
        )
    for submission in (
        Submission.objects.filter(work__in=by_work).exclude(status=Submission.Status.FAILED).defer("steps", "flags")
    ):
        by_work[submission.work_id].submissions.append(submission)
    for override in Override.objects.filter(work__in=by_work):
        by_work[override.work_id].overrides[override.kind, override.key, override.typed] = override.value
    for mark in PartMark.objects.filter(work__in=by_work):
        by_work[mark.work_id].part_marks[mark.part] = mark.percent
    for comment in Comment.objects.filter(work__in=by_work).exclude(rework_stage=""):
        by_work[comment.work_id].returned_at[comment.rework_stage] = comment.created_at
    return list(by_work.values())
