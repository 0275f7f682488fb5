"""Loads everything that grades depend on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from django.db.models import Case, When

from assignments.models import Assignment, Work
from assignments.prepared import Prepared
from assignments.schedule import Schedule
from grading.models import Comment, Override, PartMark, Submission
from solver.worksheet.formula import Values

# A copied sheet is traced among this many, the student's own group first.
MOST_CLASSMATES = 1000

SUBMISSIONS = Prepared(lambda work: Submission.objects.filter(work=work).defer("steps", "flags"))
_OVERRIDES = Prepared(lambda work: Override.objects.filter(work=work).values_list("kind", "key", "typed", "value"))
_PART_MARKS = Prepared(lambda work: PartMark.objects.filter(work=work))
_RETURNS = Prepared(lambda work: Comment.objects.filter(work=work).exclude(rework_stage=""))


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
    submissions: list[Submission]
    overrides: dict[tuple[str, str, str], str]  # by kind, key and typed text
    part_marks: dict[str, Decimal]
    returned_at: dict[str, datetime]


def load(assignment: Assignment, works: Sequence[Work]) -> list[Dossier]:
    """`assignment` may be an unsaved copy with other rules, for a preview."""
    extensions = assignment.extensions.all() if len(works) > 1 else None  # fetched once, if any submission is late
    classmates: dict[int, Classmates] = {}
    loaded = []
    for work in works:
        work.assignment, group = assignment, work.student.group_id
        loaded.append(
            Dossier(
                work,
                Schedule(work, extensions),
                classmates.setdefault(group, Classmates(assignment, group)),
                [each for each in SUBMISSIONS.objects(work.pk) if each.status != Submission.Status.FAILED],
                {(kind, key, typed): value for kind, key, typed, value in _OVERRIDES.rows(work.pk)},
                {mark.part: mark.percent for mark in _PART_MARKS.objects(work.pk)}
                if assignment.stored_rules["parts"]
                else {},
                {comment.rework_stage: comment.created_at for comment in _RETURNS.objects(work.pk)},
            )
        )
    return loaded
