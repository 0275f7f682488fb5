import logging
import re
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from assignments import sign_in
from assignments.models import Invitation, Role, User
from epura.logs import WithoutSignInLinks
from tests.school import client_of, staff

PASSWORD = "a long phrase 42"
ACCOUNT = {
    "last_name": "Орлова",
    "first_name": "Ия",
    "username": "orlova",
    "password1": PASSWORD,
    "password2": PASSWORD,
}


def signed_in(client):
    return "sign-in" not in client.get("/").headers.get("Location", "")


@pytest.mark.parametrize(
    "as_typed",
    [
        str,
        str.lower,
        lambda code: code.replace("-", " "),
        lambda code: f"http://x/enter/{code}/",
        lambda code: code.translate(str.maketrans("0AEKMTX", "ОАЕКМТХ")),
    ],
)
def test_a_code_is_stored_hashed_and_forgives_how_it_is_typed(school, client, as_typed):
    code = school.codes[school.work.student]
    assert code not in str(list(User.objects.values()))
    client.post(reverse("sign_in"), {"code": as_typed(code)})
    assert signed_in(client)


@pytest.mark.parametrize("action", [{"revoke": ""}, {}])
def test_revoking_or_replacing_a_code_ends_it_and_its_sessions(school, client, action):
    school.teacher.post(reverse("student_code", args=[school.work.student_id]), action)
    assert client.get(reverse("sign_in_link", args=[school.codes[school.work.student]])).status_code == 403
    assert not signed_in(school.student)


def test_guessing_is_throttled_without_locking_out_the_classroom(school, client, monkeypatch):
    monkeypatch.setattr("epura.limits.WRITES_A_MINUTE", 3)
    assert 429 in {client.post(reverse("sign_in"), {"code": "WRONG"}).status_code for _ in range(8)}
    client.post(reverse("sign_in"), {"code": school.codes[school.work.student]})
    assert signed_in(client)


def test_wrong_passwords_lock_that_user_only(school):
    for user in (school.instructor, staff(Role.INSTRUCTOR, school.department, "colleague")):
        user.set_password(PASSWORD)
        user.save()

    def attempt(username, password):
        return Client().post(reverse("staff_sign_in"), {"username": username, "password": password}).status_code

    assert [attempt("instructor", "guess") for _ in range(5)][-1] == 429
    assert (attempt("instructor", PASSWORD), attempt("colleague", PASSWORD)) == (429, 302)


def test_sign_in_never_leads_off_the_site(school, client):
    page = client.post(reverse("sign_in") + "?next=//example.org/", {"code": school.codes[school.work.student]})
    assert page.url == "/"


def test_the_first_administrators_link_works_once(db, client):
    link = sign_in.invite(Role.ADMINISTRATOR, None)
    client.post(link, {**ACCOUNT, "institution": "БНТУ", "name": "Детали машин"})
    user = User.objects.get()
    assert (user.role, user.department.institution, signed_in(client)) == (Role.ADMINISTRATOR, "БНТУ", True)
    assert Client().get(link).status_code == 404


def test_a_co_instructor_is_invited_by_link(school, client):
    page = school.teacher.post(reverse("course_instructors", args=[school.course.pk]), {"invite": ""})
    client.post(re.search(r"/invite/[\w-]+/", page.text)[0], ACCOUNT)
    assert client.get(school.assignment.get_absolute_url()).status_code == 200


def test_the_administrator_resets_a_password_and_closes_access(school, client):
    administrator, url = (
        client_of(staff(Role.ADMINISTRATOR, school.department, "admin")),
        reverse("staff_member", args=[school.instructor.pk]),
    )
    link = re.search(r"/invite/[\w-]+/", administrator.post(url, {"password": ""}).text)[0]
    client.post(link, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert signed_in(client)
    administrator.post(url, {"disable": ""})
    assert not signed_in(client)


def test_an_invitation_expires(school, client):
    link = sign_in.invite(Role.INSTRUCTOR, school.department)
    Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert client.get(link).status_code == 404


def test_links_stay_out_of_logs_and_referrers(school, client):
    record = logging.makeLogRecord({"msg": "Forbidden: /enter/AAAA-BBBB/ and /invite/CCCC-DDDD/"})
    assert WithoutSignInLinks().format(record) == "Forbidden: /enter/… and /invite/…"
    assert client.get(sign_in.invite(Role.INSTRUCTOR, school.department)).headers["Referrer-Policy"] == "strict-origin"
