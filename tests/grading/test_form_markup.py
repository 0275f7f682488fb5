"""Rows are rendered once and shared, so nothing of one student or language may reach another."""

from django.urls import reverse

from grading import submitting
from tests.school import SLIPPED, STATICS, client_of

HOSTILE = '"><script>{0}%s'


def form_of(client, work, stage="statics", **options):
    return client.get(reverse("stage", args=[work.pk, stage]), **options).text


def test_typed_text_stays_text_in_the_field_and_its_echo(school):
    submitting.save_draft(school.work.pk, "statics", {"T": HOSTILE, "D": "45 <b>"})
    page = form_of(school.student, school.work)
    assert 'name="a-T" value="&quot;&gt;&lt;script&gt;{0}%s"' in page
    assert ("unknown unit “&lt;b&gt;”" in page, "<b>”" in page) == (True, False)


def test_a_judged_text_stays_text(school):
    school.submit({**STATICS, "T": '"><i>=330'})
    update = form_of(school.student, school.work, headers={"HX-Request": "true"})
    assert 'id="verdict-a-T" hx-swap-oob="true" data-judged="&quot;&gt;&lt;i&gt;=330"' in update


def test_the_next_student_gets_their_own_values_links_and_language(school):
    first = school.submit(SLIPPED).text
    assert ('value="471,8"' in first, "Follows rightly" in first, "Torque" in first) == (True, True, True)
    work = school.classmate_work
    school.submit({"T": "1"}, work=work)
    other = client_of(work.student.user)
    other.cookies["django_language"] = "ru"
    second = form_of(other, work)
    assert f"/work/{work.pk}/dispute/T/" in second
    assert [text for text in ("471,8", f"/work/{school.work.pk}/", "Torque", "Dispute this") if text in second] == []


def test_each_student_sees_their_own_choice_in_a_list(school):
    step = next(step for step in school.assignment.sheet.steps.values() if step.can_be_asked and step.quantity.options)
    school.set_rules(steps=(step.key,))
    for work, option in zip((school.work, school.classmate_work), step.quantity.options, strict=False):
        submitting.save_draft(work.pk, step.quantity.stage, {step.key: option.value})
        page = form_of(client_of(work.student.user), work, step.quantity.stage)
        assert (page.count(" selected"), f'value="{option.value}" selected' in page) == (1, True)
