"""Writes boxes as plain lists, which a Typst template turns into maths. No text ever becomes markup."""

from typing import Any

from solver.notation import split_symbol
from solver.typesetting.boxes import Box, Fenced, Fraction, Number, Operator, Power, Root, Row, Symbol, Words

Tree = list[Any]


def to_typst_tree(box: Box) -> Tree:
    """The kind of box, then its parts."""
    match box:
        case Symbol(written):
            return ["symbol", *split_symbol(written)]
        case Number(digits, unit):
            return ["number", digits, unit]
        case Operator(sign):
            return ["operator", sign]
        case Words(text):
            return ["words", text]
        case Row():
            return ["row", *map(to_typst_tree, _flattened(box))]
        case Fenced(inside, fences):
            return ["fenced", to_typst_tree(inside), *fences]
        case Fraction(top, bottom):
            return ["fraction", to_typst_tree(top), to_typst_tree(bottom)]
        case Root(inside, degree):
            return ["root", to_typst_tree(inside), "" if degree == 2 else str(degree)]
        case Power(base, exponent):
            return ["power", to_typst_tree(base), to_typst_tree(exponent)]


def _flattened(box: Box) -> list[Box]:
    return [part for item in box.items for part in _flattened(item)] if isinstance(box, Row) else [box]
