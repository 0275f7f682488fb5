"""Solves a few variants, to find what only numbers show."""

import math
from collections.abc import Iterator

from solver.text import Text
from solver.workbook.findings import Address, Findings
from solver.worksheet.audit import sample_codes
from solver.worksheet.formula import UNCOMPUTABLE, Values
from solver.worksheet.model import Kind
from solver.worksheet.sheet import Worksheet
from solver.worksheet.step import Step
from solver.worksheet.tables import OutsideTableError

TRIALS = 40

_OUTSIDE = Text(
    "{key}: значение выходит за таблицу «{table}» (шифр {code}: {inputs})",
    "{key}: the look-up is out of the range of table “{table}” (code {code}: {inputs})",
)
_IMPOSSIBLE = Text(
    "{key} не вычисляется: деление на ноль, корень из отрицательного или переполнение (шифр {code}: {inputs})",
    "{key} cannot be computed: division by zero, a root of a negative or an overflow (code {code}: {inputs})",
)
_NEGATIVE = Text(
    "{key} бывает отрицательной (шифр {code}): поставьте «да» в столбце «Со знаком»",
    "{key} can be negative (code {code}): put “yes” in the column “Signed”",
)
_BREAKS_OWN_RULE = Text(
    "значение {key} по формуле само нарушает это правило (шифр {code})",
    "the value that the formula gives {key} breaks this very rule (code {code})",
)
_LOST_CONDITION = Text(
    "условие «Когда» у {key} не вычисляется (шифр {code})", "the “When” of {key} cannot be computed (code {code})"
)


def try_variants(sheet: Worksheet, findings: Findings) -> None:
    """A step that fails in every trial refuses the method. One that fails in some is left to the audit."""
    gaps = []
    warned: set[Address] = set()
    for code in sample_codes(sheet.method.variants, TRIALS):
        values = sheet.solve(sheet.variant(code))
        gap = first_gap(sheet, code, values)
        gaps.append(gap)
        for address, reason in () if gap else _oddities(sheet, values):
            if address not in warned:
                warned.add(address)
                findings.warn(address, reason.format(key=str(address[1]), code=code))
    if all(gaps) and gaps[0]:
        findings.refuse(*gaps[0])


def first_gap(sheet: Worksheet, code: str, values: Values) -> tuple[Address, Text] | None:
    """The first step of a solved variant that has no value, and why."""
    for step in sheet.steps.values():
        try:
            applies = step.applies(values)
        except UNCOMPUTABLE:
            return ("quantity", step.key, "when"), _LOST_CONDITION.format(key=step.key, code=code)
        if applies and not _has_value(step.key, values):
            return _explain(sheet, step, code, values)
    return None


def _has_value(key: str, values: Values) -> bool:
    value = values.get(key, math.nan)
    return isinstance(value, str) or math.isfinite(value)


def _explain(sheet: Worksheet, step: Step, code: str, values: Values) -> tuple[Address, Text]:
    # The fault may lie in an earlier step that this variant does not show.
    while lost := [name for name in sorted(step.formula.names - {step.key}) if not _has_value(name, values)]:
        step = sheet.steps[lost[0]]
    read = [sheet.steps[name] for name in sorted(step.formula.names & values.keys())[:6]]
    inputs = Text(
        *(
            "; ".join(f"{each.key} = {each.describe(values[each.key], tongue, 4)}" for each in read)
            for tongue in ("ru", "en")
        )
    )
    reason = _IMPOSSIBLE.format(key=step.key, code=code, inputs=inputs)
    try:
        step.formula.value(values)
    except UNCOMPUTABLE as error:
        if isinstance(error, OutsideTableError):
            reason = _OUTSIDE.format(key=step.key, table=error.table.title, code=code, inputs=inputs)
    return ("quantity", step.key, "formula"), reason


def _oddities(sheet: Worksheet, values: Values) -> Iterator[tuple[Address, Text]]:
    for step in sheet.steps.values():
        if not (step.can_be_asked and step.applies(values)):
            continue
        value = values[step.key]
        if not isinstance(value, str) and value < -1e-6 and not step.quantity.signed:
            yield ("quantity", step.key, "signed"), _NEGATIVE
        if step.kind is Kind.CHOICE and not step.goal:
            for index, (_, condition) in enumerate(step.rules):
                if not sheet.holds(condition, values):
                    yield ("quantity", step.key, "rules", index), _BREAKS_OWN_RULE
