"""Saves drafts and takes submissions. The typed text is committed before anything else happens to it."""

from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum

from django.db import transaction

from assignments.models import Work
from assignments.schedule import Schedule
from grading import tasks
from grading.marking.whole_sheet import read_answers
from grading.models import Comment, Draft, Submission
from solver.spreadsheets.cells import clean_text
from solver.typed import MAX_LENGTH
from solver.worksheet.step import Step


class Outcome(StrEnum):
    TAKEN = "taken"
    UNCHANGED = "unchanged"
    UNREADABLE = "unreadable"
    EMPTY = "empty"
    NO_ATTEMPTS = "no_attempts"
    CLOSED = "closed"


def typed_answers(steps: list[Step], data: Mapping[str, object], prefix: str) -> dict[str, str]:
    """One character over the limit is kept, so that the reader can still name the fault."""
    return {
        step.key: clean_text(str(data[prefix + step.key]))[: MAX_LENGTH + 1]
        for step in steps
        if prefix + step.key in data
    }


@transaction.atomic
def save_draft(work: Work, stage: str, answers: dict[str, str], *, practice: bool = False) -> None:
    """Merges field by field, so two open tabs do not wipe each other's work."""
    draft, created = Draft.objects.select_for_update().get_or_create(
        work=work, stage=stage, practice=practice, defaults={"answers": answers}
    )
    if not created and not answers.items() <= draft.answers.items():
        draft.answers |= answers
        draft.save(update_fields=["answers"])


def is_closed(work: Work, schedule: Schedule, now: datetime) -> bool:
    return work.assignment.course.term.archived or schedule.solutions_released(now)


@transaction.atomic
def submit(work: Work, stage: str, answers: dict[str, str], received_at: datetime) -> Outcome:
    # The lock makes a double click, or two tabs on the last attempt, take turns.
    list(Work.objects.filter(pk=work.pk).select_for_update().values_list("pk"))
    save_draft(work, stage, answers)
    sheet, schedule = work.assignment.sheet, Schedule(work)
    values, unreadable = read_answers(sheet, answers)
    if is_closed(work, schedule, received_at):
        return Outcome.CLOSED
    if unreadable or not values:
        return Outcome.UNREADABLE if unreadable else Outcome.EMPTY

    earlier = list(Submission.objects.filter(work=work, stage=stage).defer("steps", "flags"))
    twins = [
        each
        for each in earlier
        if read_answers(sheet, {key: text for key, text in each.answers.items() if key in answers})[0] == values
    ]
    after_failure = bool(earlier) and earlier[-1].status == Submission.Status.FAILED
    if twins and twins[-1] is earlier[-1] and not after_failure and not _returned_since(earlier[-1]):
        return Outcome.UNCHANGED
    paid_for = any(each.charged for each in twins)
    if not paid_for and sum(each.charged for each in earlier) >= schedule.attempts(stage):
        return Outcome.NO_ATTEMPTS
    counted_at = earlier[-1].counted_at if after_failure else received_at
    Submission.objects.create(
        work=work, stage=stage, answers=answers, received_at=received_at, counted_at=counted_at, charged=not paid_for
    )
    Work.objects.filter(pk=work.pk).touch(Work.Cause.SUBMISSION, work.student.user)
    tasks.enqueue(tasks.grade_work, work.pk)
    return Outcome.TAKEN


def _returned_since(submission: Submission) -> bool:
    """A stage may be returned for its drawing alone, and must then be able to come back with the same values."""
    returns = Comment.objects.filter(work=submission.work_id, rework_stage=submission.stage)
    return returns.filter(created_at__gt=submission.received_at).exists()
