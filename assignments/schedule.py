"""One student's deadlines and attempts, with the extensions that reach them."""

import math
from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db.models import Q

from assignments.models import Extension, Work


class Schedule:
    def __init__(self, work: Work, extensions: Iterable[Extension] | None = None) -> None:
        """`extensions` may be all of the assignment's, fetched once for many works."""
        self._assignment, student = work.assignment, work.student
        self._deadlines = work.assignment.rules.deadlines
        if extensions is None:
            extensions = Extension.objects.filter(
                Q(student=student.pk) | Q(group=student.group_id), assignment=work.assignment_id
            )
        self._extensions = [
            each for each in extensions if each.student_id == student.pk or each.group_id == student.group_id
        ]

    def deadline(self, stage: str) -> datetime | None:
        if stage not in self._deadlines:
            return None
        return max([self._deadlines[stage], *(each.due_at for each in self._at(stage) if each.due_at)])

    def attempts(self, stage: str) -> int:
        return self._assignment.attempts + sum(each.extra_attempts for each in self._at(stage))

    def days_late(self, stage: str, received_at: datetime) -> int:
        deadline = self.deadline(stage)
        return max(math.ceil((received_at - deadline) / timedelta(days=1)), 0) if deadline else 0

    def solutions_released(self, now: datetime) -> bool:
        release = self._assignment.solutions_at
        return release is not None and now >= max([release, *(each.due_at for each in self._extensions if each.due_at)])

    def _at(self, stage: str) -> list[Extension]:
        return [each for each in self._extensions if each.stage in ("", stage)]
