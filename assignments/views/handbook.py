"""A method's tables, curves and errata."""

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import get_language

from assignments import access, library
from assignments.models import Assignment, MethodVersion
from assignments.views.responses import PDF, download
from solver.figures.curves import curve
from solver.handbook import presentation
from solver.printing import documents


def _version_for(request: HttpRequest, pk: int) -> MethodVersion:
    user = access.user_of(request)
    if user.is_student:
        allowed = Q(pk__in=access.open_works_of(user).values("assignment__method"))
    else:
        issued = Assignment.objects.filter(course__in=access.courses_of(user)).values("method")
        allowed = Q(pk__in=issued) | Q(pk__in=library.available_to(user).values("pk"))
    return get_object_or_404(MethodVersion.objects.filter(allowed), pk=pk)


def handbook(request: HttpRequest, pk: int) -> HttpResponse:
    version, language = _version_for(request, pk), get_language()
    tables = [
        {
            "table": table,
            "origin": presentation.ORIGINS[table.origin],
            "grids": presentation.grids(table, language),
            "sizes": [] if table.columns else presentation.series_sizes(table, language),
            "curve": curve(table, language) if table.curve else "",
        }
        for table in version.sheet.method.tables
    ]
    return render(
        request, "handbook/tables.html", {"version": version, "method": version.sheet.method, "tables": tables}
    )


def errata(request: HttpRequest, pk: int) -> HttpResponse:
    version = _version_for(request, pk)
    return render(request, "handbook/errata.html", {"version": version, "method": version.sheet.method})


def handbook_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    version = _version_for(request, pk)
    return download(documents.handbook(version.sheet, get_language()), f"{version.title}.pdf", PDF)
