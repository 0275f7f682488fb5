"""Names the likely cause of a wrong value. No message gives the value away, or says which way it is off."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from grading.marking.compare import agrees, terms_of
from grading.marking.policy import Policy
from grading.marking.results import WRONG, StepMark
from grading.marking.track import Track
from solver.text import Text
from solver.worksheet.formula import Formula
from solver.worksheet.sheet import Worksheet
from solver.worksheet.step import Step

SIGN = "sign"
POWER_OF_TEN = "power_of_ten"
SWAPPED = "swapped"
WRONG_ROW = "wrong_row"

MESSAGES = {
    SIGN: Text(
        "Проверьте знак: сверьтесь с правилом знаков на схеме.", "Check the sign against the convention on the scheme."
    ),
    POWER_OF_TEN: Text(
        "Цифры верны, а порядок нет: проверьте единицы и степень десяти.",
        "The digits are right and the scale is not: check the units and the power of ten.",
    ),
    SWAPPED: Text("Похоже, значения двух полей перепутаны местами.", "Two fields seem to hold each other's values."),
    WRONG_ROW: Text(
        "Похоже, данные для буквы {letter} шифра взяты не из той строки таблицы.",
        "The data for letter {letter} of your code seem to come from another row of the table.",
    ),
}

# Past this factor an unexplained value is no slip of the pen, and nothing is carried from it.
ABSURD_FACTOR = 30


# A cause is matched more loosely than an answer, since the student's rounding comes on top of it.
_LOOSER = 1.5
# Unshown table readings blur a value by up to this much, and so hide any cause with a smaller effect.
_BLUR = 0.3


class _Guess(NamedTuple):
    """A cause, as the value that would have been typed without it or as the formulas that it comes to."""

    id: str
    message: Text
    typed: float
    forms: Mapping[str, Formula]
    rank: int  # the lower wins where several fit


def name_cause(step: Step, mark: StepMark, tracks: Sequence[Track], tolerance: float) -> None:
    fitting, blurred = [], []
    for track in tracks:
        right = track.values.get(step.key)
        for guess in (*_known_mistakes(step, mark, track), *_general_mistakes(mark, right)):
            value = _worked_with(step, guess, track)
            if value is None:
                continue
            gap = abs(guess.typed - value) / (abs(value) or 1)
            if agrees(step, guess.typed, value, tolerance * _LOOSER):
                fitting.append((guess.rank, gap, guess))
            elif gap < _BLUR and (not guess.forms or (right and abs(value / right - 1) > _BLUR)):
                blurred.append((gap, guess, track))
    found = min(fitting, key=lambda fit: fit[:2])[2] if fitting else None
    if blurred and not found:
        _, guess, track = min(blurred, key=lambda near: near[0])
        found = guess if track.reaches(step, guess.typed, tolerance, guess.forms) else None
    if found:
        mark.mistake, mark.message = found.id, found.message


def name_unit_slip(step: Step, mark: StepMark, tolerance: float) -> None:
    """For a choice, which has no formula to rework."""
    for guess in _general_mistakes(mark, mark.expected):
        if (
            guess.id == POWER_OF_TEN
            and isinstance(mark.expected, float)
            and agrees(step, guess.typed, mark.expected, tolerance)
        ):
            mark.mistake, mark.message = guess.id, guess.message


def _general_mistakes(mark: StepMark, right: Any) -> Iterator[_Guess]:
    typed = mark.value
    if not (typed and right and isinstance(typed, float) and isinstance(right, float)):
        return
    ratio = typed / right
    if ratio < 0:
        yield _Guess(SIGN, MESSAGES[SIGN], -typed, {}, rank=1)
    # No further than cubic metres are from cubic millimetres.
    elif 1e-10 < ratio < 1e10 and (power := round(math.log10(ratio))):
        yield _Guess(POWER_OF_TEN, MESSAGES[POWER_OF_TEN], typed / 10.0**power, {}, rank=1)


def _known_mistakes(step: Step, mark: StepMark, track: Track) -> Iterator[_Guess]:
    """Each listed mistake in this step or an unshown one behind it: made once, and made wherever it can be."""
    typed: Any = mark.value
    everywhere: dict[tuple[str, Text], dict[str, Formula]] = {}
    for each in (*track.unshown_behind(step.inputs), step):
        for mistake in each.quantity.mistakes:
            everywhere.setdefault((mistake.id, mistake.message), {})[each.key] = each.mistakes[mistake.id]
            yield _Guess(
                mistake.id, mistake.message, typed, {each.key: each.mistakes[mistake.id]}, rank=0 if each is step else 2
            )
    for (mistake_id, message), forms in everywhere.items():
        if len(forms) > 1:
            yield _Guess(mistake_id, message, typed, forms, rank=2)


def _worked_with(step: Step, guess: _Guess, track: Track) -> Any:
    return track.rework(step, guess.forms) if guess.forms else track.values.get(step.key)


def name_swaps(sheet: Worksheet, marks: Mapping[str, StepMark], policy: Policy) -> None:
    wrong = [(sheet.steps[key], mark) for key, mark in marks.items() if mark.verdict is WRONG]
    for (one, first), (other, second) in itertools.combinations(wrong, 2):
        if _belongs_in(other, second, one, first, policy) and _belongs_in(one, first, other, second, policy):
            for mark in (first, second):
                mark.mistake, mark.message = SWAPPED, MESSAGES[SWAPPED]


def _belongs_in(field: Step, wanted: StepMark, typed_in: Step, typed: StepMark, policy: Policy) -> bool:
    if not isinstance(typed.value, float) or field.quantity.unit != typed_in.quantity.unit:
        return False
    expected = (value for value in (wanted.reference, wanted.expected) if isinstance(value, float))
    return any(agrees(field, typed.value, value, policy.tolerance_of(field) * _LOOSER) for value in expected)


def can_be_carried(step: Step, mark: StepMark, track: Track) -> bool:
    """Whether a wrong value is one that a student could have worked on from in good faith."""
    typed, expected = mark.value, mark.expected
    if isinstance(typed, str):
        return True
    if not typed or (typed < 0 and not step.quantity.signed) or (step.is_probability and typed > 1):
        return False
    if mark.mistake == POWER_OF_TEN or mark.mistake in step.mistakes:
        return True
    if not isinstance(expected, float):
        return False
    # A slip in one term of a small difference moves the result by as much as that term.
    scale = max([abs(expected), *map(abs, terms_of(step.formula, track.values) if step.quantity.signed else [])])
    return abs(expected) / ABSURD_FACTOR <= abs(typed) <= scale * ABSURD_FACTOR
