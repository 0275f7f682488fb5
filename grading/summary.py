"""A department's figures, a line for each group of each assignment."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from django.db.models import QuerySet

from assignments import scales
from assignments.models import Assignment, Course, Work
from grading.points import round_half_up


@dataclass(frozen=True)
class Line:
    assignment: Assignment
    group: str
    students: int
    not_started: int
    accepted: int
    passed: int
    mean: Decimal | None


def lines(courses: QuerySet[Course]) -> list[Line]:
    works = Work.objects.filter(assignment__course__in=courses, student__left=False)
    results = defaultdict(list)
    for assignment, group, *result in works.values_list(
        "assignment", "student__group__name", "result__total", "result__accepted"
    ):
        results[assignment, group].append(result)
    assignments = Assignment.objects.filter(course__in=courses).select_related("course__term__department").in_bulk()
    made = []
    for (pk, group), members in results.items():
        course, totals = assignments[pk].course, [Decimal(total) for total, _ in members if total is not None]
        passed = sum(scales.passes(total, course.scale, course.thresholds) for total in totals)
        mean = round_half_up(Fraction(sum(totals)) / len(totals)) if totals else None
        made.append(
            Line(
                assignments[pk],
                group,
                len(members),
                len(members) - len(totals),
                sum(bool(accepted) for _, accepted in members),
                passed,
                mean,
            )
        )
    return sorted(
        made,
        key=lambda line: (
            -line.assignment.course.term_id,
            line.assignment.course.title,
            line.assignment.pk,
            line.group,
        ),
    )
