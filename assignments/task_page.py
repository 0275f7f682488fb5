"""What a student is told about their variant. Only givens pass through here."""

from dataclasses import dataclass

from assignments.models import Assignment
from solver.figures import Figure
from solver.figures.gallery import figures
from solver.figures.loading import loading_scheme
from solver.text import Text
from solver.worksheet.formula import Values
from solver.worksheet.model import Quantity
from solver.worksheet.step import Step


@dataclass(frozen=True)
class Given:
    quantity: Quantity
    shown: str
    letters: str  # the parts of the code that set it


class Task:
    def __init__(self, assignment: Assignment, code: str, own_data: dict[str, str], language: str) -> None:
        self.sheet, self.code = assignment.sheet, code
        self.pins = assignment.pins(code, own_data)
        self.givens: Values = self.sheet.solve(self.pins, self.sheet.givens)
        self._asked = frozenset(assignment.stored_rules["steps"])
        self._own_data, self._language = own_data, language

    @property
    def decoded(self) -> dict[str, str]:
        return self.sheet.method.variants.split(self.code)

    @property
    def note(self) -> Text:
        return self.sheet.method.variants.note

    def data(self) -> list[Given]:
        variants = self.sheet.method.variants
        needed = {step.key for step in self.sheet.leading_to(self._asked)}
        return [
            Given(
                step.quantity,
                step.describe(self.givens[step.key], self._language, digits=8),
                "" if step.key in self._own_data else variants.letters_of(step.key),
            )
            for step in self.sheet.givens
            if step.quantity.asked and step.key in needed and step.key in self.givens and step.applies(self.givens)
        ]

    def scheme(self) -> str:
        return loading_scheme(self.sheet, self.givens, self._language) if self.sheet.method.scheme else ""

    def other_figures(self) -> list[Figure]:
        """Those that the givens alone determine, such as a kinematic scheme."""
        return figures(self.sheet, self.givens, self._language)

    def steps(self, stage: str | None = None) -> list[Step]:
        steps = (
            step
            for step in self.sheet.steps.values()
            if step.key in self._asked and stage in (None, step.quantity.stage)
        )
        return [step for step in steps if step.applies(self.givens)]
