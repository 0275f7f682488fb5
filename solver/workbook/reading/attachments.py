"""The sheets whose rows belong to a step or a stage: known mistakes and rules."""

from dataclasses import replace
from typing import Any

from solver.text import InputError, Text
from solver.workbook import layout, limits
from solver.workbook.findings import quoted, suggestion
from solver.workbook.reading.book import TWICE, Book, Record
from solver.workbook.reading.formulas import FormulaReader
from solver.workbook.reading.stages import Stages
from solver.worksheet.model import Alternative, Quantity, Rule

_OF_ONE = Text("строк этого вида у одного шага или этапа", "rows of this kind for one step or stage")


def add_alternatives(book: Book, formulas: FormulaReader, quantities: dict[str, Quantity]) -> None:
    for record in book.records(layout.MISTAKES, Text("ошибок", "mistakes"), limits.SHEET_ROWS):
        if not (owner := _step(record, layout.STEP, formulas, quantities)):
            continue
        part = record[layout.ALTERNATIVE_KIND].word(layout.ALTERNATIVE_KIND, "mistakes")
        earlier = _with_room(record, getattr(owner, part), limits.ALTERNATIVES)
        formula = formulas.value(record.filled(layout.FORMULA), ("quantity", owner.key, part, len(earlier)), owner)
        name = _id(record, f"{owner.key}-{part}-{len(earlier) + 1}")
        if any(other.id == name for other in earlier):
            record[layout.CODE].refuse(TWICE.format(typed=quoted(name)))
        changed: dict[str, Any] = {part: (*earlier, Alternative(name, formula, record.required_words(layout.MESSAGE)))}
        quantities[owner.key] = replace(owner, **changed)


def add_rules(book: Book, formulas: FormulaReader, quantities: dict[str, Quantity], stages: Stages) -> None:
    for record in book.records(layout.RULES, Text("условий", "rules"), limits.SHEET_ROWS):
        typed = record[layout.OWNER].required(limits.TITLE_LENGTH)
        stage = stages.find(typed)
        names_stage = stage and not formulas.vocabulary.quantities.find(typed)
        part = record[layout.RULE_KIND].word(layout.RULE_KIND, "limits" if names_stage else "rules")
        if part == "limits" and stage:
            earlier = _with_room(record, stages.by_key[stage].limits, limits.STAGE_LIMITS)
            rule = _rule(record, formulas, "stage", stage, part, len(earlier))
            stages.by_key[stage] = replace(stages.by_key[stage], limits=(*earlier, rule))
        elif part == "limits":
            reason = Text("нет этапа {typed}{guess}", "there is no stage {typed}{guess}")
            record[layout.OWNER].refuse(reason.format(typed=quoted(typed), guess=suggestion(typed, stages.by_key)))
        elif owner := _step(record, layout.OWNER, formulas, quantities):
            if part == "goal":
                _with_room(record, (owner.goal,) if owner.goal else (), 1)
                quantities[owner.key] = replace(owner, goal=_rule(record, formulas, "quantity", owner.key, part, 0))
            else:
                earlier = _with_room(record, owner.rules, limits.ALTERNATIVES)
                rule = _rule(record, formulas, "quantity", owner.key, part, len(earlier))
                quantities[owner.key] = replace(owner, rules=(*earlier, rule))


def _step(
    record: Record, field: layout.Field, formulas: FormulaReader, quantities: dict[str, Quantity]
) -> Quantity | None:
    try:
        return quantities[formulas.vocabulary.quantities.need(record[field].required())]
    except InputError as error:
        record[field].refuse(error.reason)
        return None


def _with_room(record: Record, earlier: tuple[Any, ...], most: int) -> tuple[Any, ...]:
    if len(earlier) >= most:
        raise record.blank.findings.refuse_now(record.blank.place, limits.too_many(_OF_ONE, most))
    return earlier


def _rule(record: Record, formulas: FormulaReader, holder: str, key: str, part: str, index: int) -> Rule:
    condition = formulas.condition(record.filled(layout.CONDITION), (holder, key, part, index))
    return Rule(_id(record, f"{key}-{part}-{index + 1}"), condition, record.required_words(layout.MESSAGE))


def _id(record: Record, default: str) -> str:
    return record[layout.CODE].text(2 * limits.NAME_LENGTH) or default
