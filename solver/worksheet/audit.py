"""Solves every variant of a method and names those that cannot be issued."""

import itertools
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from solver.worksheet.formula import Values
from solver.worksheet.sheet import NO_VALUE, Worksheet
from solver.worksheet.vector import Array, VectorSheet

# Bounds memory whatever the number of variants.
BATCH = 20_000


@dataclass(frozen=True)
class Audit:
    variants: int
    refused: dict[str, str]  # the first problem of each code that has one

    @property
    def issuable(self) -> int:
        return self.variants - len(self.refused)

    @property
    def problems(self) -> dict[str, int]:
        return dict(Counter(self.refused.values()).most_common())


def audit(sheet: Worksheet, stages: Collection[str] | None = None) -> Audit:
    """What `Worksheet.problem` says of each code, for all codes at once."""
    vector = VectorSheet(sheet)
    codes = sheet.method.variants.codes()
    refused: dict[str, str] = {}
    while batch := list(itertools.islice(codes, BATCH)):
        for problem, failing in _failures(vector, vector.solve(batch), stages):
            for row in np.flatnonzero(np.broadcast_to(failing, len(batch))):
                refused.setdefault(batch[row], problem)
    return Audit(sheet.method.variants.count, refused)


def _failures(vector: VectorSheet, values: Values, stages: Collection[str] | None) -> Iterator[tuple[str, Array]]:
    sheet = vector.sheet
    for stage in sheet.stages_up_to(stages):
        for step in sheet.steps.values():
            if step.quantity.stage == stage and values[step.key].dtype.kind == "f":
                applies = vector.evaluate(step.when, values).astype(bool) if step.when else True
                yield f"{NO_VALUE}:{step.key}", ~np.isfinite(values[step.key]) & applies
        for rule in sheet.conditions_of(stage):
            yield rule.id, ~vector.evaluate(sheet.formula(rule.condition), values).astype(bool)
