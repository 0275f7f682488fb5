"""What the page shows of a shaft, and what it is compared with."""

from functools import lru_cache
from typing import Any

from django.utils.safestring import mark_safe
from django.utils.translation import get_language

from assignments.models import User
from assignments.workbench import saving
from assignments.workbench.tables import Typed
from solver.text import InputError
from solver.workbench import comparison
from solver.workbench.analysis import analyse
from solver.workbench.design import Design
from solver.workbench.diagrams import SHEETS, diagram
from solver.workbench.storage import freeze, thaw
from solver.workbench.validation import cautions

PREVIOUS = "previous"

# The shaft to compare with was analysed one change ago.
_analyse = lru_cache(maxsize=32)(analyse)


def results(user: User, typed: Typed, design: Design | None) -> dict[str, Any]:
    """The page carries its last two possible shafts, so each tab has its own history.

    While the typed shaft is impossible, the last possible one stays on view.
    """
    current, previous = _thawed(typed.get("current", "")), _thawed(typed.get(PREVIOUS, ""))
    if design and design != current:
        current, previous = design, current
    against, sheet = typed.get("against", PREVIOUS), typed.get("sheet", "")
    sheet = sheet if sheet in SHEETS else next(iter(SHEETS))
    context: dict[str, Any] = {"against": against, "sheet": sheet, "sheets": SHEETS}
    if current is None:
        return context
    saved = saving.owned(user, against)
    baseline = previous if against == PREVIOUS else _thawed(saved.document) if saved else None
    analysis, other = _analyse(current), _analyse(baseline) if baseline else None
    changes = comparison.section_changes(analysis, other)
    return context | {
        "history": {"current": freeze(current), PREVIOUS: freeze(previous) if previous else ""},
        "analysis": analysis,
        "compared": other is not None,
        "headline": comparison.headline(analysis, other),
        "sections": [(section, changes.get(section.key)) for section in analysis.sections],
        "cautions": cautions(current),
        "diagram": mark_safe(diagram(sheet, analysis, get_language(), other)),  # it holds no user's text
    }


def _thawed(document: str) -> Design | None:
    try:
        return thaw(document)
    except InputError:
        return None
