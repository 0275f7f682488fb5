"""Brings stale grades up to date. Running twice, or beside any other change, does no harm.

Marking runs outside any transaction. Its result is saved only if the work's revision is still the one that
was read; otherwise the work stays stale, and whoever changed it has queued it again.
"""

import logging
from collections.abc import Sequence

from django.db import transaction
from django.db.models import F

from assignments import prepared_writes
from assignments.models import Assignment, Work
from assignments.prepared import Prepared
from grading import dossiers
from grading.grades import Grader
from grading.models import GradeChange, Result, Submission

logger = logging.getLogger(__name__)

MOST_FAILURES = 3
_TOTAL = Prepared(lambda work: Result.objects.filter(work=work).only("total"))


def refresh(assignment: Assignment, works: Sequence[Work]) -> None:
    """The works must have been read no later than the assignment, so that newer rules never meet an older revision."""
    graders = []
    for dossier in dossiers.load(assignment, works):
        try:
            graders.append(Grader(dossier))
        except Exception:
            logger.exception("Marking failed for work %d", dossier.work.pk)
            _count_failure(dossier.work)
    with transaction.atomic():
        for grader in graders:
            _save(grader)
    logger.debug("Graded %d works of assignment %d", len(graders), assignment.pk)


def _save(grader: Grader) -> None:
    result, work = grader.result, grader.result.work
    if not work.claim_revision():
        return
    before = next((old.total for old in _TOTAL.objects(work.pk)), None)
    prepared_writes.replace(result)
    for submission in grader.marked:
        prepared_writes.update(submission, "status", "steps", "flags")
    if before != result.total:
        why = {"author_id": work.cause_author_id, "cause": work.cause, "note": work.cause_note}
        prepared_writes.insert(GradeChange(work_id=work.pk, before=before, after=result.total, **why))


@transaction.atomic
def _count_failure(work: Work) -> None:
    pending = Submission.objects.filter(work=work, status=Submission.Status.PENDING)
    pending.update(failures=F("failures") + 1)
    pending.filter(failures__gte=MOST_FAILURES).update(status=Submission.Status.FAILED, charged=False)
