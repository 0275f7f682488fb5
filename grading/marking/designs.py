"""Checks on a choice that only later steps can make: does it stay within the handbook, and reach its goal?"""

from grading.marking.judge import Judge
from grading.marking.results import CORRECT, WRONG
from solver.worksheet.formula import Formula
from solver.worksheet.step import Step


def _accepted_choices(judge: Judge) -> list[Step]:
    steps = (judge.sheet.steps[key] for key, mark in judge.marks.items() if mark.verdict is CORRECT)
    return [step for step in steps if step.is_choice]


def choice_outside_handbook(judge: Judge) -> str | None:
    """The last unusual choice before a step that could not be computed."""
    if not judge.uncomputable:
        return None
    behind = judge.sheet.ancestors(judge.uncomputable[0].key)
    suspects = [choice.key for choice in _accepted_choices(judge) if choice.key in behind]
    return next((key for key in reversed(suspects) if judge.marks[key].value != judge.marks[key].expected), None)


def check_goals(judge: Judge) -> None:
    """Mark down each redesign that misses its goal. The steps after it stand: they were worked for that design."""
    chosen = _accepted_choices(judge)
    for goal in dict.fromkeys(choice.goal for choice in chosen if choice.goal):
        verdict = judge.verdict_on(goal, True)
        if verdict is CORRECT:
            continue
        blamed = _first_dead_end(judge, goal, [choice for choice in chosen if choice.goal is goal])
        if blamed and blamed.quantity.goal:
            mark = judge.marks[blamed.key]
            mark.verdict = verdict
            if verdict is WRONG:
                mark.mistake, mark.message = blamed.quantity.goal.id, blamed.quantity.goal.message


def _first_dead_end(judge: Judge, goal: Formula, choices: list[Step]) -> Step | None:
    """The first choice after which no later one can reach the goal."""
    sheet = judge.sheet
    needed = sheet.leading_to(goal.names)
    pins = {
        **judge.pins,
        **{key: value for key, value in judge.reference.items() if sheet.steps[key].index < choices[0].index},
    }
    if not sheet.holds(goal, sheet.solve(pins, needed)):
        # The student's earlier, valid choices leave no design that we know of: do not fail them for it.
        return None
    for choice in choices:
        pins[choice.key] = judge.reference[choice.key]
        if not sheet.holds(goal, sheet.solve(pins, needed)):
            return choice
    return choices[-1]
