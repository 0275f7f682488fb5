"""What an instructor may adjust in marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.worksheet.step import Step

DEFAULT_TOLERANCE = 0.02


@dataclass(frozen=True)
class Policy:
    tolerance: float = DEFAULT_TOLERANCE
    step_tolerances: Mapping[str, float] = field(default_factory=dict)
    step_weights: Mapping[str, float] = field(default_factory=dict)
    carried_credit: float = 1.0
    accept_magnitudes: bool = False
    accept_misprints: bool = True

    def tolerance_of(self, step: Step) -> float:
        if step.key in self.step_tolerances:
            return self.step_tolerances[step.key]
        return self.tolerance if step.quantity.tolerance is None else step.quantity.tolerance

    def weight_of(self, step: Step) -> float:
        return self.step_weights.get(step.key, step.quantity.weight)
