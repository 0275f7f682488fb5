"""Finds the variant that a student's wrong values belong to: a classmate's, the manual's, or a misread row."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from grading.marking import causes
from grading.marking.compare import agrees
from grading.marking.judge import Judge
from grading.marking.results import BLANK, CORRECT, WRONG, Flag, StepMark
from grading.marking.track import band
from solver.worksheet.formula import UNCOMPUTABLE, Values

OTHER_VARIANT = "other_variant"
WORKED_EXAMPLE = "worked_example"
UNEXPLAINED = "unexplained"
IMPLAUSIBLE = "implausible"

# One wrong value fits somebody's variant by chance too often to accuse on.
FEWEST_COPIED = 2
FEWEST_UNEXPLAINED = 3
FEWEST_IMPLAUSIBLE = 4
_OTHER_SLIPS = 2
_PROBES = 3
_PROBE_TOLERANCE = 0.04
_FULLY_CHECKED = 4


def wrong_keys(marks: Mapping[str, StepMark]) -> list[str]:
    return [key for key, mark in marks.items() if mark.verdict is WRONG]


def copy_flag(judge: Judge, classmates: Iterable[tuple[str, Values]]) -> Flag | None:
    """`classmates` is read only when there is something to explain."""
    if len(wrong_keys(judge.marks)) < FEWEST_COPIED:
        return None
    others = [("", judge.sheet.variant(None)), *classmates]
    found = _best_fit(judge, _likeliest(judge, others), FEWEST_COPIED)
    return Flag(OTHER_VARIANT if found[0] else WORKED_EXAMPLE, found[1], found[0]) if found else None


def name_wrong_row(judge: Judge, code: str) -> None:
    wrong = wrong_keys(judge.marks)
    unexplained = [key for key in wrong if judge.marks[key].mistake is None]
    # A misread row explains a sheet but for a slip or two. One that explains only part of it is a stranger's variant.
    fewest = max(len(wrong) - _OTHER_SLIPS, 1)
    if not unexplained:
        return
    likely = _likeliest(judge, _misread_variants(judge, code, unexplained[0]))
    if found := _best_fit(judge, (each for each in likely if not _contradicts_right_steps(judge, each[1])), fewest):
        letter, keys = found
        for key in keys:
            judge.marks[key].mistake = causes.WRONG_ROW
            judge.marks[key].message = causes.MESSAGES[causes.WRONG_ROW].format(letter=letter)


def pattern_flag(judge: Judge) -> Flag | None:
    """Wrong values too many to be slips, though we cannot say where they come from."""
    answered = {key: mark for key, mark in judge.marks.items() if mark.verdict is not BLANK}
    unexplained = [key for key in wrong_keys(answered) if answered[key].mistake is None]
    astray = [key for key in wrong_keys(answered) if answered[key].mistake != causes.WRONG_ROW]
    if len(unexplained) >= FEWEST_IMPLAUSIBLE and 3 * len(astray) >= 2 * len(answered):
        return Flag(IMPLAUSIBLE, tuple(unexplained))
    if len(unexplained) < FEWEST_UNEXPLAINED:
        return None
    first_steps = [key for key in answered if _reads_variant_data(judge, key)]
    stages = dict.fromkeys(judge.sheet.steps[key].quantity.stage for key in first_steps)
    for scope in (*({stage} for stage in stages), stages):
        within = [key for key in first_steps if judge.sheet.steps[key].quantity.stage in scope]
        failing = [key for key in within if key in unexplained]
        if len(failing) >= FEWEST_UNEXPLAINED and 2 * len(failing) > len(within):
            return Flag(UNEXPLAINED, tuple(failing))
    return None


def _reads_variant_data(judge: Judge, key: str) -> bool:
    """Whether a step takes the variant's numbers directly, so that it cannot follow from a copied value alone."""
    step = judge.sheet.steps[key]
    return step.is_formula and any(
        judge.sheet.steps[name].is_given and not judge.sheet.steps[name].quantity.setting for name in step.formula.names
    )


def _misread_variants(judge: Judge, code: str, key: str) -> Iterator[tuple[str, Values]]:
    sheet, variants = judge.sheet, judge.sheet.method.variants
    labels, own = variants.split(code), sheet.variant(code)
    overrides = {name: value for name, value in judge.pins.items() if own.get(name) != value}
    behind = sheet.ancestors(key)
    letters = {letter for table in variants.tables if not behind.isdisjoint(table.keys) for letter in table.letters}
    for part in (part for part in variants.parts if part.letter in letters):
        for label in part.labels:
            if label != labels[part.letter]:
                yield part.letter, sheet.variant_of({**labels, part.letter: label}) | overrides


def _contradicts_right_steps(judge: Judge, pins: Values) -> bool:
    """A misread row shows in every step that reads it, so one such step that is right rules the row out cheaply."""
    givens = judge.sheet.solve(pins, judge.sheet.givens)
    changed = {key for key, value in givens.items() if judge.reference.get(key, value) != value}
    values = {**judge.own.values, **givens}
    for key, mark in judge.marks.items():
        step = judge.sheet.steps[key]
        if mark.verdict is CORRECT and isinstance(mark.value, float) and not step.is_choice:
            names = step.formula.names
            if changed & names and all(name in givens or name in judge.own.shown for name in names):
                with suppress(*UNCOMPUTABLE):
                    low, high = band(step, step.formula, values)
                    if not agrees(step, mark.value, min(max(mark.value, low), high), _PROBE_TOLERANCE):
                        return True
    return False


def _best_fit(judge: Judge, others: Iterable[tuple[str, Values]], fewest: int) -> tuple[str, tuple[str, ...]] | None:
    """The variant under which most wrong values turn correct, and few correct ones turn wrong."""
    wrong = wrong_keys(judge.marks)
    best: tuple[str, tuple[str, ...]] | None = None
    best_gain = 0
    for name, pins in others:
        explained, spoiled = _under_variant(judge, pins, wrong)
        gain = len(explained) - 2 * spoiled
        if len(explained) >= fewest and gain > best_gain:
            best, best_gain = (name, explained), gain
            if gain == len(wrong):
                break
    return best


def _under_variant(judge: Judge, pins: Values, wrong: list[str]) -> tuple[tuple[str, ...], int]:
    """Which wrong steps another variant explains, and how many good ones it spoils."""
    steps = judge.sheet.steps
    # One stage may be copied and the others honest, so only the stages with wrong values are compared.
    stages = {steps[key].quantity.stage for key in wrong}
    typed = {
        key: value for key, value in judge.typed.items() if steps[key].quantity.stage in stages or steps[key].is_choice
    }
    there = Judge(judge.sheet, pins, judge.asked, typed, judge.policy)
    spoiled = still_wrong = 0
    for key in there.wrong_steps():
        still_wrong += key in wrong
        spoiled += key not in wrong and steps[key].quantity.stage in stages
        if still_wrong + 2 * spoiled >= len(wrong):
            return (), spoiled
    return tuple(key for key in wrong if key in there.marks and there.marks[key].verdict is not WRONG), spoiled


def _likeliest(judge: Judge, others: Iterable[tuple[str, Values]]) -> list[tuple[str, Values]]:
    """A cheap sieve before whole sheets are marked: which variants give the first few wrong values?"""
    sheet, wrong = judge.sheet, wrong_keys(judge.marks)
    numbers = ((key, judge.typed[key]) for key in wrong if not sheet.steps[key].is_choice)
    probes = dict([(key, value) for key, value in numbers if isinstance(value, float)][:_PROBES])
    # The student's other values stand in for the steps between, which leaves few formulas to evaluate.
    shown = {key: value for key, value in judge.typed.items() if key not in probes}
    needed = sheet.needed_for(probes, shown)
    shown = {step.key: shown[step.key] for step in needed if step.key in shown}
    scored = []
    for name, pins in others:
        values = sheet.solve({**pins, **shown}, needed)
        misses = [
            abs(typed - values[key]) / (abs(values[key]) or 1)
            for key, typed in probes.items()
            if key in values and agrees(sheet.steps[key], typed, values[key], _PROBE_TOLERANCE)
        ]
        if misses:
            scored.append((-len(misses), sum(misses), name, pins))
    return [(name, pins) for *_, name, pins in sorted(scored, key=lambda entry: entry[:2])[:_FULLY_CHECKED]]
