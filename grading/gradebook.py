"""An assignment's grades as rows. Pages and files both come from here, so they show the same figures."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from assignments import scales
from assignments.models import Assignment, Group, Work
from assignments.scales import Mark
from grading.models import Result
from grading.records import StageScore, StepRecord, step_records

_CHUNK = 500


@dataclass(frozen=True)
class Row:
    work: Work
    result: Result | None
    stages: list[StageScore | None]
    parts: list[Decimal | None]
    total: Decimal | None  # None until there is something to grade
    mark: Mark | None

    @property
    def is_stale(self) -> bool:
        return self.work.revision > self.work.graded_revision


def rows(assignment: Assignment, group: Group | None = None) -> list[Row]:
    """In register order."""
    works = Work.objects.filter(assignment=assignment)
    works = (
        (works.filter(student__group=group) if group else works)
        .current()
        .select_related("result")
        .defer("result__steps", "result__later_steps")
    )
    course, stages, parts = assignment.course, assignment.stages, assignment.rules.parts
    made = []
    for work in sorted(works, key=lambda work: work.student.register_order):
        work.assignment = assignment
        result: Result | None = getattr(work, "result", None)
        scores, points, total = (result.stage_scores(), result.parts, result.total) if result else ({}, {}, None)
        made.append(
            Row(
                work,
                result,
                [scores.get(stage.key) for stage in stages],
                [Decimal(points[part.key]) if part.key in points else None for part in parts],
                total,
                None if total is None else scales.mark_for(total, course.scale, course.thresholds),
            )
        )
    return made


def with_steps(listed: list[Row]) -> Iterator[tuple[Row, dict[str, StepRecord]]]:
    """Verdicts are bulky, so they are fetched a chunk at a time."""
    for start in range(0, len(listed), _CHUNK):
        chunk = listed[start : start + _CHUNK]
        steps = dict(Result.objects.filter(work__in=[row.work.pk for row in chunk]).values_list("work", "steps"))
        yield from ((row, step_records(steps.get(row.work.pk, {}))) for row in chunk)


def by_group(listed: list[Row]) -> Iterator[tuple[Group, list[Row]]]:
    return ((group, list(members)) for group, members in itertools.groupby(listed, lambda row: row.work.student.group))
