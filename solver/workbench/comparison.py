"""The headline figures of a shaft, beside those of another variant of it."""

import math
from collections.abc import Callable
from typing import NamedTuple

from solver.text import Text
from solver.workbench.analysis import Analysis, mass

# A smaller change is not shown.
_NOTICEABLE = 5e-4


class Change(NamedTuple):
    before: float
    share: float | None  # None when either value is zero or infinite
    better: bool


class Figure(NamedTuple):
    title: Text
    unit: Text
    value: float
    change: Change | None


class _Measure(NamedTuple):
    title: Text
    unit: Text
    read: Callable[[Analysis], float]
    more_is_better: bool = False


_NO_UNIT, _MILLIRADIANS = Text("", ""), Text("мрад", "mrad")
_MEASURES = (
    _Measure(Text("Запас выносливости S", "Fatigue safety S"), _NO_UNIT, lambda of: of.S, True),
    _Measure(Text("Запас по текучести", "Yield safety"), _NO_UNIT, lambda of: of.S_yield, True),
    _Measure(Text("Эквивалентное напряжение", "Equivalent stress"), Text("МПа", "MPa"), lambda of: of.sigma_eq),
    _Measure(Text("Наибольший прогиб", "Greatest deflection"), Text("мкм", "µm"), lambda of: 1e3 * of.deflection),
    _Measure(
        Text("Наибольший поворот в опоре", "Greatest slope at a bearing"),
        _MILLIRADIANS,
        lambda of: 1e3 * max(of.at(z).slope for z in of.design.bearings.values()),
    ),
    _Measure(Text("Угол закручивания", "Angle of twist"), _MILLIRADIANS, lambda of: 1e3 * of.twist),
    _Measure(Text("Масса", "Mass"), Text("кг", "kg"), lambda of: mass(of.design)),
)


def change(value: float, before: float, *, more_is_better: bool) -> Change | None:
    if math.isclose(value, before, rel_tol=_NOTICEABLE, abs_tol=1e-9):
        return None
    comparable = value and before and math.isfinite(value + before)
    return Change(before, value / before - 1 if comparable else None, (value > before) == more_is_better)


def headline(analysis: Analysis, other: Analysis | None) -> list[Figure]:
    figures = []
    for title, unit, read, more_is_better in _MEASURES:
        value = read(analysis)
        changed = change(value, read(other), more_is_better=more_is_better) if other else None
        figures.append(Figure(title, unit, value, changed))
    return figures


def section_changes(analysis: Analysis, other: Analysis | None) -> dict[str, Change | None]:
    """The change of S at each section that both shafts have. Renumbered steps make sections incomparable."""
    if other is None or len(other.design.steps) != len(analysis.design.steps):
        return {}
    before = {section.key: section.S for section in other.sections}
    return {
        section.key: change(section.S, before[section.key], more_is_better=True)
        for section in analysis.sections
        if section.key in before
    }
