"""One student's deadlines and attempts, with the extensions that reach them."""

import math
from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import cached_property

from django.db.models import Q

from assignments.models import Extension, Work
from assignments.prepared import Prepared

_REACHING = Prepared(
    lambda assignment, student, group: Extension.objects.filter(
        Q(student=student) | Q(group=group), assignment=assignment
    )
)


class Schedule:
    """Extensions are fetched only when they can change the answer, since a deadline rush asks often."""

    def __init__(self, work: Work, extensions: Iterable[Extension] | None = None) -> None:
        """`extensions` may be all of the assignment's, fetched once for many works."""
        self._assignment, self._student, self._fetched = work.assignment, work.student, extensions
        self._deadlines = work.assignment.rules.deadlines

    @cached_property
    def _extensions(self) -> list[Extension]:
        student = self._student
        found = (
            _REACHING.objects(self._assignment.pk, student.pk, student.group_id)
            if self._fetched is None
            else self._fetched
        )
        return [each for each in found if each.student_id == student.pk or each.group_id == student.group_id]

    def deadline(self, stage: str) -> datetime | None:
        if stage not in self._deadlines:
            return None
        return max([self._deadlines[stage], *(each.due_at for each in self._at(stage) if each.due_at)])

    def attempts(self, stage: str) -> int:
        return self._assignment.attempts + sum(each.extra_attempts for each in self._at(stage))

    def has_attempt_after(self, used: int, stage: str) -> bool:
        return used < self._assignment.attempts or used < self.attempts(stage)

    def days_late(self, stage: str, received_at: datetime) -> int:
        deadline = self.deadline(stage) if received_at > self._deadlines.get(stage, received_at) else None
        return max(math.ceil((received_at - deadline) / timedelta(days=1)), 0) if deadline else 0

    def solutions_released(self, now: datetime) -> bool:
        release = self._assignment.solutions_at
        if release is None or now < release:
            return False
        return all(now >= each.due_at for each in self._extensions if each.due_at)

    def _at(self, stage: str) -> list[Extension]:
        return [each for each in self._extensions if each.stage in ("", stage)]
