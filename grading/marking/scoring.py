"""From verdicts to a score, in exact fractions."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import chain

from grading.marking.other_variants import IMPLAUSIBLE
from grading.marking.policy import Policy
from grading.marking.results import CARRIED, CORRECT, Verdict
from solver.worksheet.sheet import Worksheet

HELD_CEILING = Fraction(25, 100)
IMPLAUSIBLE_CEILING = Fraction(5, 100)
# Key results alone, with the working left blank, do not make an accepted work.
ACCEPTANCE_FLOOR = Fraction(60, 100)


@lru_cache(maxsize=256)
def exact(number: float) -> Fraction:
    """The decimal that was meant: 0.1, not the nearest binary fraction."""
    return Fraction(str(number))


def _exact_sum(weights: list[float]) -> Fraction:
    """In decimals, which are as exact here as fractions and far quicker."""
    return Fraction(sum(Decimal(str(weight)) * weights.count(weight) for weight in set(weights)))


def points(
    sheet: Worksheet, verdicts: Mapping[str, Verdict], policy: Policy, held_by: Collection[str]
) -> tuple[Fraction, Fraction]:
    """The weight earned and the weight on offer. `held_by` are the ids of the flags in force."""
    weights: dict[Verdict, list[float]] = defaultdict(list)
    for key, verdict in verdicts.items():
        weights[verdict].append(policy.weight_of(sheet.steps[key]))
    possible = _exact_sum(list(chain.from_iterable(weights.values())))
    earned = _exact_sum(weights[CORRECT])
    if weights[CARRIED] and not held_by:
        earned += _exact_sum(weights[CARRIED]) * exact(policy.carried_credit)
    if held_by:
        earned = min(earned, possible * (IMPLAUSIBLE_CEILING if IMPLAUSIBLE in held_by else HELD_CEILING))
    return earned, possible


def is_accepted(sheet: Worksheet, verdicts: Mapping[str, Verdict], score: Fraction) -> bool:
    astray = (key for key, verdict in verdicts.items() if verdict is not CORRECT)
    return score >= ACCEPTANCE_FLOOR and not any(sheet.steps[key].is_key_result for key in astray)
