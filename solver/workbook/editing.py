"""The small changes that need no workbook: the values in one variant table or one handbook table."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from solver.notation import format_number
from solver.text import InputError, Text, same
from solver.typed import read_number
from solver.workbook.findings import quoted
from solver.worksheet.model import Method
from solver.worksheet.tables import Cell, Option, Origin, Table
from solver.worksheet.variants import VariantTable

Position = tuple[int, int]  # row and column, from 0

_EMPTY = Text("нужно значение", "a value is needed")
_NOT_LISTED = Text("{typed} нет среди значений", "{typed} is not among the options")
_CHANGED = Text("Изменено преподавателем.", "Changed by the instructor.")


@dataclass(frozen=True)
class GridColumn:
    symbol: Text
    title: Text | None = None
    unit: str = ""
    options: tuple[Option, ...] = ()

    def typed(self, cell: Cell, language: str) -> str:
        return cell if isinstance(cell, str) else format_number(cell, language, 15).replace("\xa0", "")

    def shown(self, cell: Cell, language: str) -> str:
        labels = (option.label.in_language(language) for option in self.options if option.value == cell)
        return next(labels, self.typed(cell, language))

    def read(self, typed: str) -> Cell:
        if self.options:
            if typed not in (option.value for option in self.options):
                raise InputError(_NOT_LISTED.format(typed=quoted(typed)))
            return typed
        if (number := read_number(typed, self.unit)) is None:
            raise InputError(_EMPTY)
        return number


@dataclass(frozen=True)
class Grid:
    """`fixed` columns name each row; adding rows and columns is left to the workbook."""

    name: str
    title: Text
    fixed: tuple[GridColumn, ...]
    columns: tuple[GridColumn, ...]
    rows: tuple[tuple[Cell, ...], ...]  # the fixed cells, then the others
    note: Text


def grids_of(method: Method) -> dict[str, Grid]:
    grids = [_variant_grid(method, index, table) for index, table in enumerate(method.variants.tables)]
    grids += [_handbook_grid(index, table) for index, table in enumerate(method.tables)]
    return {grid.name: grid for grid in grids}


def with_changes(method: Method, grid: Grid, changes: Mapping[Position, Cell]) -> Method:
    """A position counts the columns that can be changed. The result has yet to pass `checks.checked`."""
    kind, _, number = grid.name.partition("-")
    index, depth = int(number), len(grid.fixed)
    rows = tuple(
        tuple(changes.get((row, column - depth), cell) for column, cell in enumerate(cells))
        for row, cells in enumerate(grid.rows)
    )
    if kind == "variants":
        tables = list(method.variants.tables)
        tables[index] = replace(tables[index], rows={str(row[0]): row[1:] for row in rows})
        return replace(method, variants=replace(method.variants, tables=tuple(tables)))
    handbook = list(method.tables)
    table = handbook[index]
    if not table.columns and len(set(rows)) < len(rows):
        raise InputError(Text("в ряду есть одинаковые размеры", "the series has a size twice"))
    handbook[index] = replace(table, rows=rows if table.columns else tuple(sorted(rows)), source=_noted(table))
    return replace(method, tables=tuple(handbook))


def _noted(table: Table) -> Text:
    """A changed table must not pass for the standard's own."""
    if table.origin is Origin.SUPPLIED or table.source.en.endswith(_CHANGED.en):
        return table.source
    return Text(f"{table.source.ru} {_CHANGED.ru}".strip(), f"{table.source.en} {_CHANGED.en}".strip())


def _variant_grid(method: Method, index: int, table: VariantTable) -> Grid:
    by_key = {quantity.key: quantity for quantity in method.quantities}
    givens = [by_key[key] for key in table.keys]
    return Grid(
        f"variants-{index}",
        Text("Варианты по букве {letters}", "Variants by letter {letters}").format(letters=table.letters),
        (GridColumn(same(table.letters)),),
        tuple(GridColumn(given.symbol, given.title, given.unit, given.options) for given in givens),
        tuple((label, *row) for label, row in table.rows.items()),
        method.variants.note,
    )


def _handbook_grid(index: int, table: Table) -> Grid:
    axes = tuple(GridColumn(axis.symbol, None, axis.unit, axis.options) for axis in table.axes)
    columns = []
    for number, column in enumerate(table.columns, len(axes)):
        texts = dict.fromkeys(cell for row in table.rows if isinstance(cell := row[number], str))
        columns.append(GridColumn(column.symbol, None, column.unit, tuple(Option(text, same(text)) for text in texts)))
    fixed, changing = (axes, tuple(columns)) if columns else ((), axes)
    return Grid(f"table-{index}", table.title, fixed, changing, table.rows, table.source)
