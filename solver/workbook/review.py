"""The audit of a checked method, told in terms of its workbook."""

from dataclasses import dataclass

from solver.text import Text
from solver.workbook.checks.trial import first_gap
from solver.workbook.findings import Address, Finding, Findings
from solver.worksheet.audit import Audit, audit, sample_codes
from solver.worksheet.sheet import NO_VALUE, Worksheet

_CODES_NAMED = 5
_NONE_ISSUABLE = Text("ни один вариант нельзя выдать: {why}", "no variant can be issued: {why}")


@dataclass(frozen=True)
class Refusal:
    """One reason why some codes will not be issued."""

    finding: Finding
    count: int
    codes: list[str]


@dataclass(frozen=True)
class Review:
    audit: Audit
    refusals: list[Refusal]
    code: str  # one that can be issued


def review(sheet: Worksheet, findings: Findings) -> Review:
    """Raises WorkbookError when there is no variant to issue."""
    result = audit(sheet)
    codes: dict[str, list[str]] = {}
    for code, problem in result.refused.items():
        codes.setdefault(problem, []).append(code)
    causes = {problem: _cause(sheet, problem, codes[problem][0]) for problem in result.problems}
    variants = sheet.method.variants
    checked = sample_codes(variants, result.sample) if result.sample else variants.codes()
    issuable = next((code for code in checked if code not in result.refused), None)
    if issuable is None:
        for address, reason in causes.values():
            findings.refuse(address, _NONE_ISSUABLE.format(why=reason))
        findings.stop_if_refused()
    refusals = [
        Refusal(findings.finding(*cause), len(codes[problem]), codes[problem][:_CODES_NAMED])
        for problem, cause in causes.items()
    ]
    return Review(result, refusals, issuable or "")


def _cause(sheet: Worksheet, problem: str, code: str) -> tuple[Address, Text]:
    for stage in sheet.method.stages:
        for index, rule in enumerate(stage.limits):
            if rule.id == problem:
                return ("stage", stage.key, "limits", index), rule.message
    for quantity in sheet.method.quantities:
        if quantity.goal and quantity.goal.id == problem:
            return ("quantity", quantity.key, "goal", 0), quantity.goal.message
    key = problem.removeprefix(f"{NO_VALUE}:")
    unexplained = ("quantity", key, "formula"), Text("{key} не вычисляется", "{key} cannot be computed").format(key=key)
    return first_gap(sheet, code, sheet.solve(sheet.variant(code))) or unexplained
