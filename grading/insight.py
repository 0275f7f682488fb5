"""What an assignment's verdicts say about the group, and about our own key."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from assignments.models import Assignment, Group
from assignments.schedule import Schedule
from grading import gradebook
from grading.gradebook import Row
from grading.marking import Verdict
from grading.records import StepRecord
from solver.text import Text
from solver.worksheet.model import Quantity, Stage

FEWEST_FOR_WARNING = 4
_ALIKE = 0.03
_STUCK_AFTER = 2
_CAUSES_SHOWN = 10


@dataclass(frozen=True)
class Suspect:
    """A step that most of those who answered it miss by the same factor."""

    quantity: Quantity
    alike: int
    answered: int
    factor: float


@dataclass
class Insight:
    quantities: list[Quantity]
    not_started: list[Row] = field(default_factory=list)
    stuck: list[tuple[Row, Stage, int]] = field(default_factory=list)  # with the attempts left
    heat: list[tuple[Row, list[str]]] = field(default_factory=list)
    causes: list[tuple[Text, int]] = field(default_factory=list)
    suspects: list[Suspect] = field(default_factory=list)


def examine(assignment: Assignment, group: Group | None) -> Insight:
    insight = Insight([assignment.sheet.steps[key].quantity for key in assignment.rules.steps])
    extensions, stages = list(assignment.extensions.all()), assignment.stages
    causes: Counter[Text] = Counter()
    answers = defaultdict(list)
    for row, steps in gradebook.with_steps(gradebook.rows(assignment, group)):
        if not any(score and score.submitted for score in row.stages):
            insight.not_started.append(row)
            continue
        schedule = Schedule(row.work, extensions)
        for stage, score in zip(stages, row.stages, strict=True):
            left = schedule.attempts(stage.key) - score.attempts if score else 0
            if score and score.wrong and (score.attempts >= _STUCK_AFTER or left <= 0):
                insight.stuck.append((row, stage, max(left, 0)))
        insight.heat.append(
            (row, [steps[each.key].verdict if each.key in steps else "" for each in insight.quantities])
        )
        if not (row.result and row.result.held):
            causes.update({record.message for record in steps.values() if record.mistake and record.message})
        for key, record in steps.items():
            if record.value is not None:
                answers[key].append(record)
    insight.causes = causes.most_common(_CAUSES_SHOWN)
    insight.suspects = [suspect for each in insight.quantities if (suspect := _suspect(each, answers[each.key]))]
    return insight


def _suspect(quantity: Quantity, answers: list[StepRecord]) -> Suspect | None:
    pairs = ((record.value, record.expected) for record in answers if record.verdict is Verdict.WRONG)
    factors = sorted(
        value / expected
        for value, expected in pairs
        if isinstance(value, float) and isinstance(expected, float) and expected
    )
    if len(factors) < FEWEST_FOR_WARNING:
        return None
    # A cluster that holds most answers must hold the median of the wrong ones.
    median = factors[len(factors) // 2]
    alike = sum(abs(factor - median) <= _ALIKE * abs(median) for factor in factors)
    return (
        Suspect(quantity, alike, len(answers), round(median, 2))
        if alike >= FEWEST_FOR_WARNING and 2 * alike > len(answers)
        else None
    )
