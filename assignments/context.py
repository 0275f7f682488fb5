"""What every page's navigation needs."""

from typing import Any

from django.http import HttpRequest

from assignments.access import may_use_workbench
from assignments.models import User


def navigation(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    # A callable, so that fragments without the navigation make no query.
    return {"has_workbench": lambda: isinstance(user, User) and may_use_workbench(user)}
