"""Writes of one row whose SQL is built once, for the same reason as `prepared`. They send no signals."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import msgspec
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Field, JSONField, Model

from assignments.prepared import execute

_Fields = Sequence[Field[Any, Any]]


def insert(row: Model) -> None:
    """`row` does not learn its new id."""
    _write(*_insert_sql(type(row)), row)


def replace(row: Model) -> None:
    """Insert, or overwrite the row that has the same primary key."""
    _write(*_replace_sql(type(row)), row)


def update(row: Model, *names: str) -> None:
    _write(*_update_sql(type(row), names), row)


def _write(sql: str, fields: _Fields, row: Model) -> None:
    database = connections[DEFAULT_DB_ALIAS]
    values = [
        msgspec.json.encode(getattr(row, field.attname)).decode()
        if isinstance(field, JSONField)
        else field.get_db_prep_save(getattr(row, field.attname), database)
        for field in fields
    ]
    execute(sql, values).close()


@cache
def _insert_sql(model: type[Model]) -> tuple[str, _Fields]:
    fields = [field for field in model._meta.fields if field is not model._meta.auto_field]
    columns, slots = ", ".join(f'"{field.column}"' for field in fields), ", ".join(["%s"] * len(fields))
    return f'INSERT INTO "{model._meta.db_table}" ({columns}) VALUES ({slots})', fields


@cache
def _replace_sql(model: type[Model]) -> tuple[str, _Fields]:
    sql, fields = _insert_sql(model)
    changes = ", ".join(f'"{field.column}" = excluded."{field.column}"' for field in fields if not field.primary_key)
    return f'{sql} ON CONFLICT ("{model._meta.pk.column}") DO UPDATE SET {changes}', fields


@cache
def _update_sql(model: type[Model], names: tuple[str, ...]) -> tuple[str, _Fields]:
    fields, key = [field for field in model._meta.fields if field.name in names], model._meta.pk
    changes = ", ".join(f'"{field.column}" = %s' for field in fields)
    return f'UPDATE "{model._meta.db_table}" SET {changes} WHERE "{key.column}" = %s', [*fields, key]
