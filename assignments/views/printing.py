"""Task sheets, title pages, answer keys and sign-in slips."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments import access, paperwork, sign_in
from assignments.views.responses import PDF, download
from solver.printing import documents
from solver.printing.records import Slip


def group_papers(request: HttpRequest, pk: int, group_pk: int, kind: str) -> HttpResponse:
    assignment, language = access.assignment_for(request, pk), get_language()
    group = get_object_or_404(assignment.course.groups, pk=group_pk)
    sheet, asked = assignment.sheet, list(assignment.rules.steps)
    heading = paperwork.heading(assignment.course, assignment.title)
    tasks = list(paperwork.tasks(assignment, group).values())
    if tasks and kind == "tasks":
        name, content = _("Task sheets"), documents.task_sheets(sheet, heading, tasks, asked, language)
    elif tasks and kind == "titles":
        name, content = _("Title pages"), documents.title_pages(sheet, heading, tasks, language)
    elif tasks and kind == "key":
        name, content = _("Answer key"), documents.answer_key(sheet, heading, tasks, asked, language)
    else:
        raise Http404
    return download(content, f"{name} {group.name}.pdf", PDF)


def own_task_sheet(request: HttpRequest, pk: int) -> HttpResponse:
    work = access.own_work(request, pk)
    assignment = work.assignment
    heading = paperwork.heading(assignment.course, assignment.title)
    content = documents.task_sheets(
        assignment.sheet,
        heading,
        [paperwork.task(work)],
        list(assignment.rules.steps),
        get_language(),
        title_pages=True,
    )
    return download(content, f"{assignment.title}.pdf", PDF)


@require_POST
def slips(request: HttpRequest, pk: int) -> HttpResponse:
    """The codes come back from the page that showed them, since the server keeps only their hashes."""
    course = access.course_for(request, pk, change=True)
    students = {student.user.code_hash: student for student in course.students.select_related("user", "group")}
    found = (
        (students.get(sign_in.digest(code)), code) for code in dict.fromkeys(request.POST.get("codes", "").split())
    )
    made = [
        Slip(str(student), student.group.name, code, sign_in.public_link(request, reverse("sign_in_link", args=[code])))
        for student, code in found
        if student
    ]
    if not made:
        raise Http404
    return download(
        documents.sign_in_slips(paperwork.heading(course), made, get_language()), f"{_('Sign-in codes')}.pdf", PDF
    )
