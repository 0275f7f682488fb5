"""One pass down a sheet, giving each answer its verdict.

Three lines of calculation run side by side:

- `reference`: exact, under the student's accepted readings and choices;
- `accepted`: the student's accepted values as typed, with anything else worked out afresh;
- `own`: the student's values, slips included. Until the first slip it is the same line as `accepted`.

A value that fits either of the first two is correct. One that fits only the third is carried.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from grading.marking import causes
from grading.marking.compare import agrees, last_figure
from grading.marking.policy import Policy
from grading.marking.results import BLANK, CARRIED, CORRECT, WRONG, StepMark, Verdict
from grading.marking.track import Forms, Track, band
from solver.text import Text
from solver.worksheet.formula import UNCOMPUTABLE, Formula, Values
from solver.worksheet.model import Rule
from solver.worksheet.sheet import Worksheet
from solver.worksheet.step import Step
from solver.worksheet.tables import Cell

OUTSIDE_HANDBOOK = Rule(
    "outside_handbook",
    "",
    Text(
        "При таком выборе расчёт выходит за таблицы справочника.",
        "This choice takes the calculation beyond the handbook's tables.",
    ),
)

# A wrong field may hide a right value on paper, so it counts as unshown. Past a few, that only costs time.
_MISTYPED_AT_MOST = 3


def _fits_reference(step: Step, typed: float, tolerance: float, mark: StepMark) -> bool:
    reference: Any = mark.reference
    return reference is not None and agrees(step, typed, reference, tolerance)


class Judge:
    def __init__(
        self,
        sheet: Worksheet,
        pins: Values,
        asked: frozenset[str],
        typed: Mapping[str, Cell],
        policy: Policy,
        outside_handbook: Collection[str] = (),
    ) -> None:
        self.sheet, self.pins, self.asked, self.typed, self.policy = sheet, pins, asked, typed, policy
        self.outside_handbook = outside_handbook
        self.reference: Values = dict(pins)
        self.accepted = self.own = Track(sheet, pins)
        self.marks: dict[str, StepMark] = {}
        self.uncomputable: list[Step] = []
        self._lines = [(self.accepted, CORRECT)]  # each with the verdict on a value that fits it
        self._worked = [self.reference, self.accepted.values]
        self._parted: set[str] = set()  # the keys on which the lines may differ
        self._slips = 0

    def run(self) -> "Judge":
        for _ in self.wrong_steps():
            pass
        return self

    def wrong_steps(self) -> Iterator[str]:
        """Go down the sheet, pausing at each wrong step so that a caller may stop early."""
        for step in self.sheet.leading_to(self.asked):
            if step.key not in self.pins:
                self._work_out(step)
            if step.key in self.asked and self._mark(step) is WRONG:
                yield step.key

    def verdict_on(self, formula: Formula, outcome: Any, fixed: Values | None = None) -> Verdict:
        """Whether a condition or a conclusion can come to `outcome`, give or take honest rounding and reading."""
        fixed = fixed or {}
        plain = ((self.reference, CORRECT), *((track.values, verdict) for track, verdict in self._lines))
        for values, verdict in plain:
            with suppress(*UNCOMPUTABLE):
                if formula.value({**values, **fixed}) == outcome:
                    return verdict
        for track, verdict in self._lines:
            for _, forms in self._right_forms(track, formula.names - fixed.keys()):
                if outcome in track.outcomes(formula, fixed, forms):
                    return verdict
        return WRONG

    def _mark(self, step: Step) -> Verdict | None:
        key = step.key
        if not step.applies(self.reference):
            return None
        if key not in self.reference:
            self.uncomputable.append(step)
            if key not in self.own.values:
                return None
        mark = StepMark(BLANK, self.typed.get(key), self.reference.get(key), self.own.values.get(key))
        self.marks[key] = mark
        if mark.value is None:
            return BLANK
        if step.is_choice:
            self._judge_choice(step, mark)
        elif step.quantity.options:
            mark.verdict = self.verdict_on(step.formula, mark.value)
        else:
            self._judge_number(step, mark)
        self._follow(step, mark)
        return mark.verdict

    def _work_out(self, step: Step) -> None:
        key, reference = step.key, self.reference
        # One search for a design is enough; a student who leaves it blank gets the reference's.
        if step.goal or step.is_given or self._parted.isdisjoint(step.inputs):
            try:
                value = self.sheet.compute(step, reference, self.pins) if step.goal else step.formula.value(reference)
            except UNCOMPUTABLE:
                return
            reference[key] = self.accepted.values[key] = self.own.values[key] = value
            return
        self._parted.add(key)
        for values in self._worked:
            try:
                values[key] = step.formula.value(values)
            except UNCOMPUTABLE:
                continue

    def _fork(self) -> None:
        self.own = self.accepted.fork()
        self._lines.append((self.own, CARRIED))
        self._worked.append(self.own.values)

    def _judge_number(self, step: Step, mark: StepMark) -> None:
        typed: Any = mark.value
        tolerance = self.policy.tolerance_of(step)
        if _fits_reference(step, typed, tolerance, mark):  # by far the commonest case
            mark.verdict = CORRECT
            return
        readings = (typed, -typed) if self.policy.accept_magnitudes and step.quantity.signed and typed > 0 else (typed,)
        for test in (self._fits_plainly, self._fits_with_freedoms):
            for value in readings:
                if test(step, value, tolerance, mark):
                    mark.value = value
                    return
        mark.verdict = WRONG
        causes.name_cause(step, mark, [track for track, _ in self._lines], tolerance)

    def _fits_plainly(self, step: Step, typed: float, tolerance: float, mark: StepMark) -> bool:
        if _fits_reference(step, typed, tolerance, mark):
            mark.verdict = CORRECT
            return True
        for track, verdict in self._lines:
            for form, formula in (("", step.formula), *self._other_forms(step).items()):
                try:
                    low, high = band(step, formula, track.values)
                except UNCOMPUTABLE:
                    continue
                if agrees(step, typed, min(max(typed, low), high), tolerance):
                    mark.verdict = verdict
                    self._note_misprint([step], [form], mark)
                    return True
        return False

    def _fits_with_freedoms(self, step: Step, typed: float, tolerance: float, mark: StepMark) -> bool:
        for track, verdict in self._lines:
            for used, forms in self._right_forms(track, step.inputs, step):
                if track.reaches(step, typed, tolerance, forms):
                    mark.verdict = verdict
                    self._note_misprint([self.sheet.steps[key] for key in forms], used, mark)
                    return True
        return False

    def _other_forms(self, step: Step) -> Mapping[str, Formula]:
        return {**step.also, **step.misprints} if self.policy.accept_misprints and step.misprints else step.also

    def _right_forms(self, track: Track, names: Collection[str], *own: Step) -> Iterator[tuple[list[str], Forms]]:
        """The accepted ways to work the unshown steps: as written, each other form alone, then all together."""
        yield [], {}
        by_id: dict[str, dict[str, Formula]] = {}
        for step in (*track.unshown_behind(names), *own):
            for form, formula in self._other_forms(step).items():
                by_id.setdefault(form, {})[step.key] = formula
        for form, forms in by_id.items():
            yield [form], forms
        if len(by_id) > 1:
            yield list(by_id), {key: formula for forms in by_id.values() for key, formula in forms.items()}

    def _note_misprint(self, steps: list[Step], used: list[str], mark: StepMark) -> None:
        for step in steps:
            for misprint in step.quantity.misprints:
                if misprint.id in used:
                    mark.misprint, mark.message = misprint.id, misprint.message

    def _judge_choice(self, step: Step, mark: StepMark) -> None:
        broken, mark.verdict = self._worst_rule(step, mark.value)
        if broken and mark.verdict is WRONG:
            mark.mistake, mark.message = broken.id, broken.message
            causes.name_unit_slip(step, mark, self.policy.tolerance_of(step))

    def _worst_rule(self, step: Step, chosen: Any) -> tuple[Rule | None, Verdict]:
        if step.key in self.outside_handbook:
            return OUTSIDE_HANDBOOK, WRONG
        worst = CORRECT
        for rule, condition in step.rules:
            verdict = self.verdict_on(condition, True, {step.key: chosen})
            if verdict is WRONG:
                return rule, verdict
            if verdict is CARRIED:
                worst = verdict
        return None, worst

    def _follow(self, step: Step, mark: StepMark) -> None:
        key, typed = step.key, mark.value
        if mark.verdict is CORRECT:
            self._accept(step, mark)
            return
        self._parted.add(key)
        self._slips += mark.verdict is WRONG
        carries = mark.verdict is CARRIED or causes.can_be_carried(step, mark, self.own)
        if carries and self.own is self.accepted:
            self._fork()
        if mark.verdict is CARRIED or self._slips > _MISTYPED_AT_MOST:
            for track, _ in self._lines:
                if key in track.values:
                    track.take(key, track.values[key])
        if carries:
            # A slip was rounded for typing too, and may have been carried on with more figures.
            nearby = (typed - last_figure(typed), typed + last_figure(typed)) if isinstance(typed, float) else ()
            self.own.take(key, typed, mark.expected, *(nearby if mark.verdict is WRONG else ()))

    def _accept(self, step: Step, mark: StepMark) -> None:
        key, typed = step.key, mark.value
        if step.is_reading or step.is_choice:
            self.reference[key] = mark.reference = typed
            self._parted.discard(key)
            for track, _ in self._lines:
                track.take(key, typed)
        else:
            self._parted.add(key)
            for track, _ in self._lines:
                track.take(key, typed, mark.reference, track.values.get(key))
