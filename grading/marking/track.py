"""One line of calculation through a sheet, and how far honest work on it can stray.

A student does not show everything: steps are not asked or are left blank, and a typed value may have been
used with more or fewer figures. Each such unknown is a *freedom*. A value is within reach when some setting
of the freedoms produces it.
"""

import heapq
import itertools
import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from grading.marking.compare import agrees, as_worked_out, as_written, last_figure, term_allowance
from solver.worksheet.formula import UNCOMPUTABLE, Formula, Values
from solver.worksheet.sheet import Worksheet
from solver.worksheet.step import Step

Forms = Mapping[str, Formula]  # by key, the formulas that replace the steps' own

LOW, HIGH = 0, 1
_MOST_INPUTS_VARIED = 6
_ROUNDED_AT_MOST = 0.03


def band(step: Step, formula: Formula, values: Values) -> tuple[float, float]:
    """What can be read for a step: its neighbouring table rows and stated range, or one computed value."""
    if not (formula.tables or step.band):
        value = formula.value(values)
        return value, value
    results = []
    for each in (formula, *step.band):
        results += [read(values) for read in each.at_neighbouring_rows] if each.tables else [each.value(values)]
    return min(results), max(results)


class Track:
    """`shown` holds, for each value that the student typed, the values that it may stand for."""

    def __init__(self, sheet: Worksheet, pins: Values) -> None:
        self.sheet = sheet
        self.pins = pins
        self.values: Values = dict(pins)
        self.shown: dict[str, tuple[Any, ...]] = {}
        self._behind: dict[frozenset[str], list[Step]] = {}

    def fork(self) -> "Track":
        other = Track(self.sheet, self.pins)
        other.values, other.shown = dict(self.values), dict(self.shown)
        return other

    def take(self, key: str, typed: Any, *exact: Any) -> None:
        self.values[key] = typed
        self.shown[key] = (typed, *exact)
        self._behind.clear()

    def unshown_behind(self, names: Collection[str]) -> list[Step]:
        """The computed steps between `names` and the nearest typed or given values, in order."""
        names = frozenset(names)
        if names not in self._behind:
            self._behind[names] = self._find_unshown(names)
        return self._behind[names]

    def _find_unshown(self, names: frozenset[str]) -> list[Step]:
        found: dict[str, Step] = {}
        waiting = list(names)
        while waiting:
            step = self.sheet.steps[waiting.pop()]
            if step.key not in found and self._is_unshown(step):
                found[step.key] = step
                waiting += step.inputs
        return sorted(found.values(), key=lambda step: step.index)

    def rework(self, step: Step, forms: Forms) -> Any:
        """The step's value had the unshown steps, and the step itself, been worked by `forms`."""
        values = dict(self.values)
        changed, affected = set(forms), []
        for each in self.unshown_behind(step.inputs):
            if each.key in changed or not changed.isdisjoint(each.inputs):
                changed.add(each.key)
                affected.append(each)
        _recompute([*affected, step], forms, {}, values)
        return values.get(step.key)

    def reaches(self, step: Step, typed: float, tolerance: float, forms: Forms) -> bool:
        search = _Search(self, step, forms, hidden_figures=True)
        if search.result is None:
            return False
        allowance = term_allowance(forms.get(step.key, step.formula), search.values)
        side = HIGH if typed > search.result else LOW
        for result in search.climb(side):
            passed = result >= typed if side == HIGH else result <= typed
            if passed or agrees(step, typed, result, tolerance) or abs(typed - result) <= allowance:
                return not step.is_probability or 0 <= typed <= 1
        return False

    def outcomes(self, formula: Formula, fixed: Values, forms: Forms) -> set[Any]:
        """Everything that a condition or a conclusion may come to, given the rounding of its inputs."""
        ranges = {name: self._range(self.sheet.steps[name], forms) for name in sorted(formula.names - fixed.keys())}
        varied = [name for name, ends in ranges.items() if len(ends) > 1][:_MOST_INPUTS_VARIED]
        values = {**self.values, **fixed}
        found = set()
        for corner in itertools.product(*(ranges[name] for name in varied)):
            values.update(zip(varied, corner, strict=True))
            try:
                found.add(formula.value(values))
            except UNCOMPUTABLE:
                continue
        return found

    def spread(self, step: Step, hidden_figures: bool = False) -> tuple[float, float] | None:
        """The least and most that a typed value may have been in the student's later steps."""
        if step.key not in self.shown or step.quantity.options or step.is_choice:
            return None
        typed, *exact = self.shown[step.key]
        # An exact value far from the typed one is not what the student rounded: a misprint or a slip lies between.
        near = [value for value in exact if value is not None and agrees(step, typed, value, _ROUNDED_AT_MOST)]
        ends = [*as_written(step, typed), *near]
        if hidden_figures and step.is_formula and not step.is_probability and typed:
            # A typed 1.00 may be the calculator's 0.995 to 1.0099, which matters in n − 1.
            unit = math.copysign(last_figure(typed / step.factor) * step.factor, typed)
            ends += [typed - unit / 2, typed + unit] if ends[0] == ends[1] else []
        return (min(ends), max(ends)) if min(ends) < max(ends) else None

    def _range(self, step: Step, forms: Forms) -> set[Any]:
        if not self._is_unshown(step) or step.quantity.options or step.key not in self.values:
            return set(self.spread(step) or ())
        ends = (list(_Search(self, step, forms).climb(side)) for side in (LOW, HIGH))
        return {as_worked_out(step, found[-1])[side] for side, found in enumerate(ends) if found}

    def _is_unshown(self, step: Step) -> bool:
        return step.key not in self.shown and step.key not in self.pins and not (step.is_given or step.is_choice)


def _beyond(value: float, record: float, side: int) -> bool:
    return value > record if side == HIGH else value < record


def _recompute(steps: Iterable[Step], forms: Forms, sides: Mapping[str, int], values: Values) -> None:
    for step in steps:
        formula = forms.get(step.key, step.formula)
        try:
            if step.key in sides:
                side = sides[step.key]
                values[step.key] = as_worked_out(step, band(step, formula, values)[side])[side]
            else:
                values[step.key] = formula.value(values)
        except UNCOMPUTABLE:
            values.pop(step.key, None)


class _Search:
    """Pushes one step's value up or down by setting each freedom behind it in turn.

    Interval arithmetic would be simpler, but it overstates wherever a value enters twice, as in n = nσ·nτ/√(nσ² + nτ²).
    """

    def __init__(self, track: Track, target: Step, forms: Forms, hidden_figures: bool = False) -> None:
        self._target, self._forms = target, forms
        self._unshown = track.unshown_behind(target.inputs)
        self._places = {step.key: place for place, step in enumerate(self._unshown)}
        self._readers: dict[str, list[int]] = {}  # the places of the unshown steps that read each key, in order
        for place, step in enumerate(self._unshown):
            for name in step.inputs:
                self._readers.setdefault(name, []).append(place)
        read = target.inputs.union(self._readers)
        typed = sorted((track.sheet.steps[key] for key in read), key=lambda step: step.index)
        self._spreads = {step.key: ends for step in typed if (ends := track.spread(step, hidden_figures))}
        self.values = {key: track.values[key] for key in read if key in track.values}
        _recompute([*self._unshown, target], forms, {}, self.values)
        self.result = self.values.get(target.key)

    def climb(self, side: int) -> Iterator[float]:
        """Ever more extreme values of the target."""
        record = None
        for start in self._starts():
            for result in self._climb_from(start, side):
                if record is None or _beyond(result, record, side):
                    record = result
                    yield record

    def _starts(self) -> Iterator[dict[str, int]]:
        yield {}
        readings = [step for step in self._unshown if step.is_reading]
        # Where readings decide which concentrator governs, moving one at a time can stall short of the extreme.
        if any(step.formula.branches for step in (*readings, self._target) if step.is_reading):
            for setting in (LOW, HIGH):
                yield {step.key: setting for step in readings if step.formula.tables}

    def _climb_from(self, sides: dict[str, int], side: int) -> Iterator[float]:
        reached = dict(self.values)
        if sides:
            _recompute(self._unshown, self._forms, sides, reached)
        best = self._edge(reached, side)
        if best is None:
            return
        yield best
        # Readings first: they are the widest, so an honest value is usually reached early.
        readings = [step.key for step in self._unshown if step.is_reading]
        rounded = [step.key for step in self._unshown if step.is_formula]
        # A second pass finds the readings that matter only once another has moved, as under max().
        for key in (*readings, *readings, *self._spreads, *rounded):
            for setting in (LOW, HIGH):
                if sides.get(key) == setting:
                    continue
                values, trial = dict(reached), {**sides, key: setting}
                if key in self._spreads:
                    values[key] = self._spreads[key][setting]
                self._pass_on(key, trial, values)
                result = self._edge(values, side)
                if result is not None and _beyond(result, best, side):
                    best, sides, reached = result, trial, values
                    yield best
                    break

    def _pass_on(self, key: str, sides: Mapping[str, int], values: Values) -> None:
        """Recompute what a moved freedom changes, in order, and no further."""
        waiting = list(self._readers.get(key, ())) if key in self._spreads else [self._places[key]]
        done = None
        while waiting:
            if (place := heapq.heappop(waiting)) == done:
                continue
            done, step = place, self._unshown[place]
            before = values.get(step.key)
            _recompute((step,), self._forms, sides, values)
            if values.get(step.key) != before:
                for reader in self._readers.get(step.key, ()):
                    heapq.heappush(waiting, reader)

    def _edge(self, values: Values, side: int) -> float | None:
        try:
            return band(self._target, self._forms.get(self._target.key, self._target.formula), values)[side]
        except UNCOMPUTABLE:
            return None
