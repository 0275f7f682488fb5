"""The methods that one person can see, each with its versions."""

import itertools

from assignments import library
from assignments.models import MethodVersion, User
from solver.methods import BUILT_IN
from solver.workbook import limits


def by_method(user: User) -> dict[str, list[MethodVersion]]:
    """Newest version first."""
    methods: dict[str, list[MethodVersion]] = {}
    for version in library.available_to(user):
        methods.setdefault(version.method_id, []).insert(0, version)
    return methods


def is_taken(method_id: str) -> bool:
    """By anyone: versions of one id can replace each other in a regrade."""
    return method_id in BUILT_IN or MethodVersion.objects.filter(method_id=method_id).exists()


def free_id(wanted: str) -> str:
    stem = wanted[: limits.NAME_LENGTH - 5].rstrip("-")
    candidates = itertools.chain([wanted], (f"{stem}-{number}" for number in itertools.count(2)))
    return next(candidate for candidate in candidates if not is_taken(candidate))
