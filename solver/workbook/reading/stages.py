"""Stages: listed on their own sheet, or simply named beside the steps."""

import re

from solver.text import Text, same
from solver.workbook import layout, limits
from solver.workbook.findings import quoted, suggestion
from solver.workbook.layout import plain
from solver.workbook.reading.book import TWICE, Book
from solver.workbook.reading.cells import Cell
from solver.worksheet.model import Stage

_WHAT = Text("этапов", "stages")
_ONLY_STAGE = Stage("main", Text("Расчёт", "Calculation"), same(""))
_SLUG = re.compile(r"[A-Za-z0-9_-]+")


def slug(cell: Cell) -> str:
    """A key that will stand in an address or a file's name."""
    key = cell.required()
    if not _SLUG.fullmatch(key):
        cell.refuse(
            Text(
                "{key}: нужны латинские буквы, цифры, «-» или «_»", "{key}: use Latin letters, digits, “-” or “_”"
            ).format(key=quoted(key))
        )
    return key


class Stages:
    def __init__(self, book: Book) -> None:
        self.by_key: dict[str, Stage] = {}
        for record in book.records(layout.STAGES, _WHAT, limits.STAGES):
            key = slug(record[layout.KEY])
            if key in self.by_key:
                record[layout.KEY].refuse(TWICE.format(typed=quoted(key)))
            book.findings.places["stage", key] = record[layout.KEY].place
            title = record.words(layout.TITLE, limits.TITLE_LENGTH) or same(key)
            self.by_key[key] = Stage(key, title, record.words(layout.TASK) or same(""))
        self._listed = bool(self.by_key)

    def find(self, typed: str) -> str | None:
        """By key or by title."""
        if typed in self.by_key:
            return typed
        names = ((stage.key, map(plain, (stage.key, stage.title.ru, stage.title.en))) for stage in self.by_key.values())
        return next((key for key, known in names if plain(typed) in known), None)

    def named_in(self, cell: Cell, otherwise: str = "") -> str:
        """An empty cell means `otherwise`, or else the first stage."""
        typed = cell.text(limits.TITLE_LENGTH)
        if typed and (key := self.find(typed)):
            return key
        if typed and self._listed:
            reason = Text("на листе этапов нет {typed}{guess}", "the sheet of stages has no {typed}{guess}")
            cell.refuse(reason.format(typed=quoted(typed), guess=suggestion(typed, self.by_key)))
        elif typed:
            if len(self.by_key) == limits.STAGES:
                raise cell.findings.refuse_now(cell.place, limits.too_many(_WHAT, limits.STAGES))
            key = f"stage-{len(self.by_key) + 1}"
            self.by_key[key] = Stage(key, same(typed), same(""))
            cell.findings.places["stage", key] = cell.place
            return key
        self.by_key = self.by_key or {_ONLY_STAGE.key: _ONLY_STAGE}
        return otherwise or next(iter(self.by_key))
