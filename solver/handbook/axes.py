"""The axes that most tables run along."""

from solver.text import Text
from solver.worksheet.builder import symbol
from solver.worksheet.tables import Axis, Match, Option


def by_name(ru: str, en: str, options: tuple[Option, ...] = ()) -> Axis:
    return Axis(Text(ru, en), Match.EXACT, options=options)


def along(written: str, unit: str = "", *, open_below: bool = False, open_above: bool = False) -> Axis:
    return Axis(symbol(written), Match.LINEAR, unit, open_below=open_below, open_above=open_above)


def diameter_up_to(over: float) -> Axis:
    return Axis(symbol("d"), Match.UP_TO, "mm", over=over)


STEEL = by_name("Сталь", "Steel")
