"""The named values of a quantity or of a table's axis, and the sheet that gives them labels."""

from collections.abc import Iterable, Sequence

from solver.text import Text, fold_lookalikes, same
from solver.workbook import layout, limits
from solver.workbook.findings import quoted, suggestion
from solver.workbook.reading.book import Book, Record
from solver.workbook.reading.cells import Cell
from solver.worksheet.tables import Option

_FORBIDDEN = frozenset("\"'“”„«»\\;\n")


def option_name(cell: Cell, typed: str | None = None) -> str:
    name = cell.required() if typed is None else typed
    if _FORBIDDEN & set(name) or len(name) > limits.NAME_LENGTH:
        reason = Text(
            "{name}: значение не длиннее {n} знаков, без кавычек и «;»; длинный текст дайте на листе подписей",
            "{name}: a value has up to {n} characters, no quotes and no “;”; put long text on the sheet of labels",
        )
        cell.refuse(reason.format(name=quoted(name), n=limits.NAME_LENGTH))
    return name


def one_of(cell: Cell, values: Sequence[str]) -> str:
    """The listed value that a cell means: 40X in Latin is the steel 40Х, and Excel's 1 is the scheme 01."""
    typed = option_name(cell)
    if typed in values or not typed:
        return typed
    for value in values:
        if fold_lookalikes(value) == fold_lookalikes(typed) or (value.isdigit() and value.lstrip("0") == typed):
            return value
    reason = Text(
        "{typed} нет в столбце «Значения» этой величины{guess}", "{typed} is not among the quantity's “Options”{guess}"
    )
    cell.refuse(reason.format(typed=quoted(typed), guess=suggestion(typed, values)))
    return typed


class Labels:
    def __init__(self, book: Book) -> None:
        self._unused: dict[str, dict[str, Record]] = {}
        for record in book.records(layout.LABELS, Text("подписей", "labels"), limits.SHEET_ROWS):
            owner = self._unused.setdefault(record[layout.KEY].required(2 * limits.NAME_LENGTH), {})
            owner[option_name(record[layout.VALUE])] = record

    def of_axis(self, name: str, cell: Cell) -> tuple[Option, ...]:
        return self.options(name, list(self._unused.get(name, {})), cell)

    def options(self, owner: str, values: Iterable[str], cell: Cell) -> tuple[Option, ...]:
        names, records = list(dict.fromkeys(values)), self._unused.get(owner, {})
        if len(names) > limits.OPTIONS:
            raise cell.findings.refuse_now(cell.place, limits.too_many(Text("значений", "options"), limits.OPTIONS))
        labels = {name: records.pop(name).words(layout.LABEL, limits.TITLE_LENGTH) for name in names if name in records}
        return tuple(Option(name, labels.get(name) or same(name)) for name in names)

    def report_unused(self) -> None:
        for owner, records in self._unused.items():
            for value, record in records.items():
                reason = Text(
                    "у {key} нет значения {value}; подпись пропущена",
                    "{key} has no value {value}; the label is skipped",
                )
                cell = record[layout.VALUE]
                cell.findings.warn(cell.place, reason.format(key=quoted(owner), value=quoted(value)))
