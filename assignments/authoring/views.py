"""Any member of staff may look and download; changing a method is for those who teach."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assignments import access, library
from assignments.authoring import catalogue, drafts
from assignments.authoring.forms import GridForm, SaveForm, UploadForm, rows_on_page
from assignments.authoring.preview import preview, usual_code
from assignments.models import MethodVersion, User
from assignments.templatetags.notation import tr
from assignments.views.responses import download, posted
from solver.text import InputError
from solver.workbook import WorkbookError, write_workbook
from solver.workbook.editing import grids_of, with_changes
from solver.workbook.starter import starter_method

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _version_for(user: User, pk: int) -> MethodVersion:
    return get_object_or_404(library.available_to(user), pk=pk)


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    methods = catalogue.by_method(access.staff_of(request))
    return render(request, "authoring/home.html", {"methods": methods.values(), "form": UploadForm()})


@require_safe
def starter(request: HttpRequest) -> HttpResponse:
    access.staff_of(request)
    method = starter_method()
    return download(write_workbook(method, get_language()), f"{method.id}.xlsx", XLSX)


def upload(request: HttpRequest) -> HttpResponse:
    user = access.teacher_of(request)
    form, problems = UploadForm(posted(request), request.FILES or None), []
    if form.is_valid():
        try:
            return redirect(drafts.from_workbook(form.content(), user))
        except WorkbookError as error:
            problems = error.problems
    return render(request, "authoring/upload.html", {"form": form, "problems": problems})


def draft(request: HttpRequest, pk: int) -> HttpResponse:
    pending = get_object_or_404(access.teacher_of(request).method_drafts, pk=pk)
    form = SaveForm(posted(request), draft=pending)
    if form.is_valid():
        saved = drafts.save(pending, form.cleaned_data["method_id"], shared=form.cleaned_data["shared"])
        messages.success(request, _("Saved. Work already issued stays on its own version until you move it."))
        return redirect("authoring:version", saved.pk) if saved else redirect("authoring:home")
    review = drafts.review_of(pending)
    shown = preview(pending.sheet, request.GET.get("code") or review.code, get_language())
    context = {"method": pending.sheet.method, "review": review, "form": form}
    return render(request, "authoring/draft.html", context | shown)


@require_safe
def version(request: HttpRequest, pk: int) -> HttpResponse:
    user = access.staff_of(request)
    stored = _version_for(user, pk)
    context = {
        "version": stored,
        "method": stored.sheet.method,
        "grids": grids_of(stored.sheet.method).values(),
        "courses": access.courses_of(user).filter(term__archived=False),
    }
    shown = preview(stored.sheet, request.GET.get("code") or usual_code(stored.sheet), get_language())
    return render(request, "authoring/version.html", context | shown)


@require_safe
def workbook(request: HttpRequest, pk: int) -> HttpResponse:
    stored = _version_for(access.staff_of(request), pk)
    return download(
        write_workbook(stored.sheet.method, get_language()), f"{stored.method_id}-v{stored.number}.xlsx", XLSX
    )


@require_POST
def sharing(request: HttpRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(access.teacher_of(request).methods, pk=pk)
    stored.shared = "share" in request.POST
    stored.save(update_fields=["shared"])
    return redirect("authoring:version", pk)


def table(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    user = access.teacher_of(request)
    stored = _version_for(user, pk)
    if not (grid := grids_of(stored.sheet.method).get(name)):
        raise Http404
    page = Paginator(grid.rows, rows_on_page(grid)).get_page(request.GET.get("page"))
    form, problems = GridForm(posted(request), grid=grid, rows=range(page.start_index() - 1, page.end_index())), []
    if form.is_valid():
        try:
            return redirect(drafts.from_edit(with_changes(stored.sheet.method, grid, form.changes), stored, user))
        except WorkbookError as error:
            problems = error.problems
        except InputError as error:
            form.add_error(None, tr(error.reason))
    context = {"version": stored, "grid": grid, "page": page, "form": form, "problems": problems}
    return render(request, "authoring/table.html", context)
