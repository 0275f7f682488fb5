"""The built-in methods, by their public ids."""

from functools import cache
from importlib import import_module

from solver.text import InputError, Text
from solver.worksheet.sheet import Worksheet

BUILT_IN = ("shaft-reliability", "bending-torsion", "reducer-shaft", "transmission")


@cache
def load_method(method_id: str) -> Worksheet:
    if method_id not in BUILT_IN:
        reason = Text("нет методики «{id}»; есть: {known}", "no method “{id}”; choose from {known}")
        raise InputError(reason.format(id=method_id[:80], known=", ".join(BUILT_IN)))
    return Worksheet(import_module(f"{__name__}.{method_id.replace('-', '_')}").build())
