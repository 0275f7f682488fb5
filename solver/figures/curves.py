"""A handbook table drawn as the graph that a student reads."""

from solver.figures.chart import Series, chart
from solver.figures.lettering import SMALL, Label
from solver.figures.placement import Point
from solver.notation import format_number
from solver.units import UNITS
from solver.worksheet.tables import Axis, Cell, Column, Table


def curve(table: Table, language: str) -> str:
    """A line for each column and each row of the leading axes, straight between rows as the look-up is.

    An empty string where the last axis and the columns hold no numbers.
    """
    last = len(table.axes) - 1
    lines: dict[tuple[tuple[Cell, ...], Column], list[Point]] = {}
    for row in table.rows:
        for column, cell in zip(table.columns, row[last + 1 :], strict=True):
            if not isinstance(cell, str) and not isinstance(position := row[last], str):
                lines.setdefault((row[:last], column), []).append((position, cell))
    if not lines:
        return ""
    series = [Series(_name(table, *line, language), sorted(points)) for line, points in lines.items()]
    up = _caption(table.columns[0], language) if len(table.columns) == 1 else Label()
    return chart(table.title.in_language(language), _caption(table.axes[-1], language), up, series, language)


def _caption(part: Axis | Column, language: str) -> Label:
    unit = UNITS[part.unit].label.in_language(language)
    return Label(f", {unit}" if unit else "", part.symbol.in_language(language))


def _name(table: Table, leading: tuple[Cell, ...], column: Column, language: str) -> Label:
    words = ", ".join(_position(axis, cell, language) for axis, cell in zip(table.axes, leading, strict=False))
    if len(table.columns) == 1:
        return Label(words, size=SMALL)
    return Label(f", {words}" if words else "", column.symbol.in_language(language))


def _position(axis: Axis, cell: Cell, language: str) -> str:
    if isinstance(cell, str):
        return next((option.label.in_language(language) for option in axis.options if option.value == cell), cell)
    return f"{axis.symbol.in_language(language).replace('_', '')} = {format_number(cell, language)}"
