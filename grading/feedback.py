"""What a student sees of a stage. Only their own text, givens and verdicts pass through here: no reference value."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from assignments.task_page import Task
from grading.marking.results import BLANK, CORRECT, WRONG
from grading.records import StepRecord
from solver.text import InputError, Text
from solver.typesetting.boxes import Box
from solver.typesetting.layout import lay_out
from solver.worksheet.formula import Values
from solver.worksheet.model import Kind, Quantity
from solver.worksheet.step import Step

FIELD_PREFIX = "a-"


@dataclass(frozen=True)
class Echo:
    """How a typed text was understood."""

    text: str
    readable: bool


@dataclass
class Field:
    quantity: Quantity
    typed: str
    echo: Echo
    verdict: str = ""
    judged_text: str = ""
    message: Text | None = None
    overridden: bool = False
    is_first_mistake: bool = False
    brief: str = ""  # the markup of a verdict with nothing to add, which fits beside the echo
    working: tuple[Box, ...] = ()

    @property
    def name(self) -> str:
        return FIELD_PREFIX + self.quantity.key


@cache
def _brief(verdict: str, _language: str) -> SafeString:
    """Rendered once, since a right sheet repeats it a hundred times."""
    return format_html('<div class="brief">{}</div>', render_to_string("_verdict.html", {"verdict": verdict}))


_NO_ECHO = Echo("", True)


def echo(step: Step, text: str) -> Echo:
    if not text:
        return _NO_ECHO
    language = get_language()
    try:
        value = step.read(text)
    except InputError as error:
        return Echo(_("Cannot be read: %(why)s") % {"why": error.reason.in_language(language)}, False)
    return Echo(
        "" if value is None or step.quantity.options else f"= {step.describe(value, language, digits=10)}", True
    )


def own_values(task: Task, records: Mapping[str, StepRecord]) -> Values:
    return {**{key: record.value for key, record in records.items() if record.value is not None}, **task.givens}


def first_mistake(task: Task, records: Mapping[str, StepRecord]) -> Quantity | None:
    wrong = {key for key, record in records.items() if record.verdict is WRONG}
    return next((step.quantity for step in task.steps() if step.key in wrong), None) if wrong else None


def fields(
    task: Task, stage: str, draft: Mapping[str, str], records: Mapping[str, StepRecord], show_working: bool
) -> list[Field]:
    first, own, language = first_mistake(task, records), own_values(task, records), get_language()
    made = []
    for step in task.steps(stage):
        typed = draft.get(step.key, "")
        field = Field(step.quantity, typed, echo(step, typed))
        if record := records.get(step.key):
            field.verdict, field.judged_text, field.message, field.overridden = (
                record.verdict,
                record.typed,
                record.message,
                record.overridden,
            )
            if record.verdict in (CORRECT, BLANK) and not (record.message or record.overridden):
                field.brief = _brief(record.verdict, language)
            field.is_first_mistake = step.quantity is first
            if show_working and record.verdict is WRONG and step.kind is Kind.FORMULA:
                forms = (lay_out(task.sheet, step.formula, own, language, numbers) for numbers in (None, own))
                field.working = tuple(dict.fromkeys(forms))
        made.append(field)
    return made
