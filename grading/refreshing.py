"""Brings stale grades up to date. Running twice, or beside any other change, does no harm.

Marking runs outside any transaction. Its result is saved only if the work's revision is still the one that
was read; otherwise the work stays stale, and whoever changed it has queued it again.
"""

import logging
from collections.abc import Sequence

from django.db import transaction
from django.db.models import F

from assignments.models import Assignment, Work
from assignments.prepared import Prepared
from grading import dossiers
from grading.grades import Grader
from grading.models import GradeChange, Result, Submission

logger = logging.getLogger(__name__)

MOST_FAILURES = 3
_RESULT_FIELDS = [field.name for field in Result._meta.fields if not field.primary_key]
_LOCK_IF_UNCHANGED = Prepared(
    lambda work, revision: Work.objects.filter(pk=work, revision=revision).stale().select_for_update().values_list("pk")
)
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
    _save(graders)
    logger.debug("Graded %d works of assignment %d", len(graders), assignment.pk)


@transaction.atomic
def _save(graders: list[Grader]) -> None:
    current = [
        grader for grader in graders if _LOCK_IF_UNCHANGED.rows(grader.result.work_id, grader.result.work.revision)
    ]
    results = [grader.result for grader in current]
    before = {old.work_id: old.total for result in results for old in _TOTAL.objects(result.work_id)}
    Result.objects.bulk_create(results, update_conflicts=True, unique_fields=["work"], update_fields=_RESULT_FIELDS)
    Work.objects.filter(pk__in=[result.work_id for result in results]).update(graded_revision=F("revision"))
    for grader in current:
        for submission in grader.marked:
            submission.save(update_fields=["status", "steps", "flags"])
    GradeChange.objects.bulk_create(
        GradeChange(
            work=work,
            author_id=work.cause_author_id,
            cause=work.cause,
            note=work.cause_note,
            before=before.get(work.pk),
            after=total,
        )
        for work, total in ((result.work, result.total) for result in results)
        if before.get(work.pk) != total
    )


@transaction.atomic
def _count_failure(work: Work) -> None:
    pending = Submission.objects.filter(work=work, status=Submission.Status.PENDING)
    pending.update(failures=F("failures") + 1)
    pending.filter(failures__gte=MOST_FAILURES).update(status=Submission.Status.FAILED, charged=False)
