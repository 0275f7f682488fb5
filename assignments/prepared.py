"""Queries that are built once and run often.

Django spends about a millisecond turning a queryset into SQL, several times what running it costs. On the few
queries that every draft and submission makes, that decides how large a deadline rush one process can take.
"""

from collections.abc import Callable
from functools import cache, cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import connection
from django.db.models import Model, QuerySet

M = TypeVar("M", bound=Model)

# Stand-ins for the arguments while the SQL is built; no real query holds such constants.
_FIRST_MARKER = 2_000_000_001


class Prepared(Generic[M]):
    """`build` takes whole numbers and uses them only as values to compare with."""

    def __init__(self, build: Callable[..., QuerySet[M, Any]]) -> None:
        self._build = build

    @cached_property
    def _compiled(self) -> tuple[type[M], str, tuple[Any, ...]]:
        query = self._build(*range(_FIRST_MARKER, _FIRST_MARKER + len(signature(self._build).parameters)))
        return query.model, *query.query.sql_with_params()

    def _parameters(self, arguments: tuple[int, ...]) -> list[Any]:
        # A number too large for a column, which any address may hold, matches nothing.
        by_marker = {marker: value if value < 2**63 else 0 for marker, value in enumerate(arguments, _FIRST_MARKER)}
        return [by_marker.get(parameter, parameter) for parameter in self._compiled[2]]

    def objects(self, *arguments: int) -> list[M]:
        model, sql, _ = self._compiled
        return list(model._default_manager.raw(sql, self._parameters(arguments)))

    def rows(self, *arguments: int) -> list[tuple[Any, ...]]:
        """For a `values_list` of text and numbers, which need no conversion."""
        with connection.cursor() as cursor:
            cursor.execute(self._compiled[1], self._parameters(arguments))
            return list(cursor.fetchall())


@cache
def _by_key(model: type[Model]) -> Prepared[Any]:
    return Prepared(lambda key: model._default_manager.filter(pk=key).order_by())


def fetch(model: type[M], key: int) -> M:
    found: list[M] = _by_key(model).objects(key)
    if not found:
        raise model.DoesNotExist  # type: ignore[attr-defined]
    return found[0]
