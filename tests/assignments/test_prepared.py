"""Prepared queries and writes must agree with Django's own. tests/services runs them on PostgreSQL."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
from django.contrib.sessions.backends.db import SessionStore as DjangoSessions
from django.contrib.sessions.models import Session
from django.forms import model_to_dict
from django.utils import timezone

from assignments import prepared_writes
from assignments.models import Assignment, Course, Work
from assignments.prepared import Prepared, fetch
from assignments.sessions import SessionStore
from grading.models import Result, Submission

MOMENT = datetime(2026, 3, 1, 20, 59, 59, 123456, UTC)
AWKWARD = {"τ": '1 000,5 «Н» "%s" \\ ? 😀', "numbers": [0.1, 1e-300, 2, None, True]}


def test_related_objects_come_in_the_one_query_with_their_types(school, django_assert_num_queries):
    school.set(opens_at=MOMENT)
    query = Prepared(lambda pk: Work.objects.filter(pk=pk).select_related("assignment__course", "cause_author"))
    with django_assert_num_queries(1):
        (work,) = query.objects(school.work.pk)
        assert (work.assignment.opens_at, work.assignment.course.title) == (MOMENT, "Детали машин")
        assert (work.assignment.show_working is True, work.own_data, work.cause_author) == (True, {}, None)
    assert model_to_dict(work.assignment) == model_to_dict(Assignment.objects.get())


def test_arguments_are_values_and_never_sql(school):
    query = Prepared(lambda title, pk: Course.objects.filter(pk=pk, title=title).values_list("title"))
    assert query.rows("Детали машин", school.course.pk) == [("Детали машин",)]
    assert query.rows("' OR 1=1 --", school.course.pk) == query.rows("Детали машин", 10**30) == []


def test_what_is_written_is_read_back_by_django_and_by_a_prepared_query(school):
    prepared_writes.insert(
        Submission(work=school.work, stage="statics", answers=AWKWARD, received_at=MOMENT, counted_at=MOMENT)
    )
    stored = Submission.objects.get()
    assert (stored.answers, stored.received_at, stored.status, stored.charged) == (AWKWARD, MOMENT, "pending", True)
    assert model_to_dict(fetch(Submission, stored.pk)) == model_to_dict(stored)

    stored.stage, stored.flags = "not written", ["written"]
    prepared_writes.update(stored, "flags")
    assert Submission.objects.values_list("stage", "flags").get() == ("statics", ["written"])


def test_replace_overwrites_the_row_of_the_same_key(school):
    prepared_writes.replace(Result(work=school.work, total=Decimal("12.5"), held=True))
    assert fetch(Result, school.work.pk).total == Decimal("12.5")
    prepared_writes.replace(Result(work=school.work, total=None))
    assert Result.objects.values_list("total", "held").get(work=school.work) == (None, False)


def test_a_revision_is_claimed_once_and_only_while_it_stands(school):
    school.work.touch(Work.Cause.SUBMISSION, school.instructor)
    early = Work.objects.get(pk=school.work.pk)
    school.work.touch(Work.Cause.SUBMISSION, school.instructor)
    late = Work.objects.get(pk=school.work.pk)
    assert [early.claim_revision(), late.claim_revision(), late.claim_revision()] == [False, True, False]


@pytest.mark.django_db
def test_a_session_stored_by_django_opens_until_it_expires():
    stored = DjangoSessions()
    stored["who"] = "Ёлкина"
    stored.create()
    assert SessionStore(stored.session_key).load() == {"who": "Ёлкина"}
    assert SessionStore("no\0such\0session").load() == {}
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert SessionStore(stored.session_key).load() == {}
