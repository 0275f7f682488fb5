"""Marks a whole sheet: read, judge, explain, flag, score."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction

from grading.marking import causes, designs, other_variants, scoring
from grading.marking.judge import Judge
from grading.marking.policy import Policy
from grading.marking.results import Flag, Marks, Verdict
from solver.text import InputError, Text
from solver.worksheet.formula import Values
from solver.worksheet.sheet import FULL, Worksheet
from solver.worksheet.tables import Cell


def mark_sheet(
    sheet: Worksheet,
    pins: Values,
    answers: Mapping[str, str],
    *,
    asked: Collection[str] | None = None,
    policy: Policy | None = None,
    code: str | None = None,
    classmates: Iterable[tuple[str, Values]] = (),
) -> Marks:
    """Mark typed `answers` for the variant that `pins` describe.

    `asked` defaults to the full preset. With `code`, a misread row of the variant table is recognised;
    with `classmates` (a name and the pins of each), a copied sheet is traced to its source.
    """
    policy = policy or Policy()
    asked = frozenset(sheet.preset(FULL).steps if asked is None else asked)
    typed, unreadable = read_answers(sheet, {key: text for key, text in answers.items() if key in asked})
    judge = Judge(sheet, pins, asked, typed, policy).run()
    while key := designs.choice_outside_handbook(judge):
        judge = Judge(sheet, pins, asked, typed, policy, {*judge.outside_handbook, key}).run()
    designs.check_goals(judge)
    for key in unreadable.keys() & judge.marks.keys():
        judge.marks[key].verdict, judge.marks[key].message = Verdict.UNREADABLE, unreadable[key]
    flag = _explain(judge, code, classmates)
    marks = Marks(judge.marks, [flag] if flag else [])
    verdicts = {key: mark.verdict for key, mark in marks.steps.items()}
    earned, possible = scoring.points(sheet, verdicts, policy, [flag.id for flag in marks.flags])
    marks.score = earned / possible if possible else Fraction(0)
    marks.accepted = scoring.is_accepted(sheet, verdicts, marks.score)
    return marks


def read_answers(sheet: Worksheet, answers: Mapping[str, str]) -> tuple[dict[str, Cell], dict[str, Text]]:
    """The values that can be read, and the reason for each that cannot. Blanks are in neither."""
    typed, unreadable = {}, {}
    for key, text in answers.items():
        try:
            if (value := sheet.steps[key].read(text)) is not None:
                typed[key] = value
        except InputError as error:
            unreadable[key] = error.reason
    return typed, unreadable


def _explain(judge: Judge, code: str | None, classmates: Iterable[tuple[str, Values]]) -> Flag | None:
    if not other_variants.wrong_keys(judge.marks):
        return None
    if copied := other_variants.copy_flag(judge, classmates):
        return copied
    causes.name_swaps(judge.sheet, judge.marks, judge.policy)
    if code:
        other_variants.name_wrong_row(judge, code)
    return other_variants.pattern_flag(judge)
