"""Shafts that several test files share."""

from typing import Any

from msgspec.structs import replace

from solver.workbench.design import Design
from solver.workbench.schemes import EXAMPLE_SCHEME, scheme_design

# The reducer manual's worked example: bearings at 12 and 152, the gear at 82, the coupling at 232, 273 mm in all.
EXAMPLE = scheme_design(EXAMPLE_SCHEME)


def with_row(design: Design, table: str, index: int, **changes: Any) -> Design:
    rows = list(getattr(design, table))
    rows[index] = replace(rows[index], **changes)
    return replace(design, **{table: tuple(rows)})
