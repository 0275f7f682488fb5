"""Builds a large export in a worker and keeps it in the database, where any web process can hand it out."""

import logging
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone, translation

from grading.exports.kinds import KINDS
from grading.models import Export

logger = logging.getLogger(__name__)

# More works than this are exported in the background.
MOST_AT_ONCE = 300
_GIVEN_UP_AFTER = timedelta(minutes=5)


def unclaimed() -> QuerySet[Export]:
    abandoned = Q(started_at=None) | Q(started_at__lt=timezone.now() - _GIVEN_UP_AFTER)
    return Export.objects.filter(abandoned, content__isnull=True, failed=False)


def build(export_id: int) -> None:
    if not unclaimed().filter(pk=export_id).update(started_at=timezone.now()):
        return
    job = Export.objects.filter(pk=export_id)
    export = job.get()
    try:
        with translation.override(export.language):
            content = KINDS[export.kind].build(export.assignment, export.group)
    except Exception:
        logger.exception("Export %d failed", export_id)
        job.update(failed=True)
    else:
        job.update(content=content)
