"""Lays a formula out in boxes, with symbols or with numbers put in."""

import ast
import contextlib
from collections.abc import Iterable, Iterator, Mapping

from solver.notation import format_number
from solver.text import Text, same
from solver.typesetting.boxes import Box, Fenced, Fraction, Number, Operator, Power, Root, Row, Symbol, Words
from solver.typesetting.pruning import Measure, part_of, prune
from solver.units import UNITS
from solver.worksheet.formula import UNCOMPUTABLE, Formula, Values, callee, is_sum
from solver.worksheet.functions import WITH_UNIT
from solver.worksheet.sheet import Worksheet
from solver.worksheet.tables import Cell, Table

_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "−",
    ast.Mult: "·",
    ast.Lt: "<",
    ast.LtE: "≤",
    ast.Gt: ">",
    ast.GtE: "≥",
    ast.Eq: "=",
    ast.NotEq: "≠",
}
_FUNCTION_NAMES = {
    "tan": Text("tg", "tan"),
    "asin": same("arcsin"),
    "acos": same("arccos"),
    "atan": Text("arctg", "arctan"),
    "Phi": same("Φ"),
    "round_up": Text("вверх до кратного", "up to a multiple"),
    "round_down": Text("вниз до кратного", "down to a multiple"),
    "round_to": Text("до кратного", "to a multiple"),
}
_INTEGRALS = {
    "deflection": Text("из уравнения упругой линии", "from the elastic line"),
    "slope": Text("из уравнения упругой линии", "from the elastic line"),
    "twist": same("Σ T·l/(G·Ip)"),
}
_IF, _ELSE = Text("если", "if"), Text("иначе", "else")
_JOINS = {ast.And: Text("и", "and"), ast.Or: Text("или", "or"), ast.Not: Text("не", "not")}
_TABLE = Text("табл.", "table")


def lay_out(
    sheet: Worksheet,
    formula: Formula,
    known: Values,
    language: str,
    numbers: Mapping[str, Cell] | None = None,
    digits: int = 5,
) -> Box:
    """`known` chooses among the formula's branches. Quantities in `numbers` appear as numbers, the rest as symbols."""
    tree = prune(sheet, formula, known)
    return _Layout(sheet, formula, tree, language, numbers or {}, digits).box(tree)


def _row(*items: Box) -> Row:
    return Row(items)


def _joined(items: Iterable[Box], separator: Box) -> Row:
    return Row(tuple(part for item in items for part in (separator, item))[1:])


def _applied(function: Box, arguments: Iterable[Box]) -> Row:
    return _row(function, Fenced(_joined(arguments, Operator(";"))))


def _starts_with_minus(box: Box) -> bool:
    if isinstance(box, Row):
        return _starts_with_minus(box.items[0])
    return box == Operator("−") or (isinstance(box, Number) and box.digits.startswith("−"))


class _Layout:
    def __init__(
        self,
        sheet: Worksheet,
        formula: Formula,
        root: ast.expr,
        language: str,
        numbers: Mapping[str, Cell],
        digits: int,
    ) -> None:
        self._sheet, self._formula, self._root = sheet, formula, root
        self._language, self._numbers, self._digits = language, numbers, digits

    def box(self, node: ast.expr) -> Box:
        match node:
            case ast.Name(name):
                return self._quantity(name)
            case ast.Constant(str(text)):
                return Words(text)
            case ast.Constant(int(value) | float(value)):
                return self._number(value, "mm" if isinstance(node, Measure) else "")
            case ast.BinOp(left, ast.Div(), right):
                return Fraction(self.box(left), self.box(right))
            case ast.BinOp(left, ast.Pow(), right):
                return Power(self._base(left), self.box(right))
            case ast.BinOp(left, operator, right):
                first = self._term(left) if is_sum(node) else self._operand(left)
                second = self._added(right) if isinstance(operator, ast.Add) else self._operand(right)
                return _row(first, Operator(_SIGNS[type(operator)]), second)
            case ast.UnaryOp(ast.Not(), operand):
                return _row(self._words(_JOINS[ast.Not]), self._term(operand))
            case ast.UnaryOp(ast.USub(), operand):
                return _row(Operator("−"), self._operand(operand))
            case ast.Compare(left, operators, others):
                chain = [self._term(left)]
                for sign, other in zip(operators, others, strict=True):
                    chain += [Operator(_SIGNS[type(sign)]), self._term(other)]
                return _row(*chain)
            case ast.BoolOp(operator, parts):
                return _joined(map(self._clause, parts), self._words(_JOINS[type(operator)]))
            case ast.IfExp(test, body, otherwise):
                return _row(
                    self.box(body),
                    self._words(_IF),
                    self.box(test),
                    Operator(";"),
                    self._words(_ELSE),
                    self.box(otherwise),
                )
            case ast.Call() if callee(node) in self._sheet.lookups:
                return self._lookup(node, self._sheet.lookups[callee(node)].table)
            case ast.Call():
                return self._call(callee(node), node.args)
        return Words("…")

    def _call(self, name: str, arguments: list[ast.expr]) -> Box:
        match arguments:
            case [ast.Constant(int(size) | float(size)), ast.Constant(str(unit))] if name == WITH_UNIT:
                return self._number(size, unit)
        if name in _INTEGRALS:
            return self._words(_INTEGRALS[name])
        if name in ("sqrt", "cbrt"):
            return Root(self.box(arguments[0]), 2 if name == "sqrt" else 3)
        if name == "hypot":
            return Root(_joined((Power(self._base(side), Number("2")) for side in arguments), Operator("+")))
        if name in ("abs", "ramp"):
            return Fenced(self.box(arguments[0]), "||" if name == "abs" else "⟨⟩")
        return _applied(self._words(_FUNCTION_NAMES.get(name, same(name))), map(self.box, arguments))

    def _lookup(self, node: ast.Call, table: Table) -> Box:
        """Inside a larger formula a look-up goes by its column's symbol, and is substituted like any quantity."""
        first = node.args[0] if node.args else None
        column = next(
            (each for each in table.columns if isinstance(first, ast.Constant) and each.key == first.value), None
        )
        if column and node is not self._root:
            with contextlib.suppress(*UNCOMPUTABLE):
                value = part_of(self._sheet, self._formula, node).value(dict(self._numbers))
                return self._number(value / UNITS[column.unit].factor, column.unit)
            return _applied(Symbol(column.symbol.in_language(self._language)), self._positions(node, table))
        return _applied(self._words(_TABLE), self._positions(node, table))

    def _positions(self, node: ast.Call, table: Table) -> Iterator[Box]:
        for axis, position in zip(table.axes, node.args[bool(table.columns) :], strict=False):
            named = (
                each.label
                for each in axis.options
                if isinstance(position, ast.Constant) and each.value == position.value
            )
            label = next(named, None)
            yield self._words(label) if label else self.box(position)

    def _clause(self, node: ast.expr) -> Box:
        """One of the conditions that "and" or "or" joins."""
        return Fenced(self.box(node)) if isinstance(node, ast.BoolOp | ast.IfExp) else self.box(node)

    def _term(self, node: ast.expr) -> Box:
        """Anything that binds more loosely than a sum is fenced."""
        is_negation = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
        return Fenced(self.box(node)) if is_negation or isinstance(node, ast.Compare) else self._clause(node)

    def _added(self, node: ast.expr) -> Box:
        box = self._term(node)
        return Fenced(box) if _starts_with_minus(box) else box

    def _operand(self, node: ast.expr) -> Box:
        """What is multiplied, subtracted or raised."""
        return Fenced(self.box(node)) if is_sum(node) else self._added(node)

    def _base(self, node: ast.expr) -> Box:
        box = self._operand(node)
        bare = (
            isinstance(box, Fenced)
            or (isinstance(box, Symbol) and "^" not in box.written)
            or (isinstance(box, Number) and not box.unit and "·" not in box.digits)
        )
        return box if bare else Fenced(box)

    def _quantity(self, key: str) -> Box:
        if key not in self._sheet.steps:
            return Symbol("π")
        step, value = self._sheet.steps[key], self._numbers.get(key)
        if isinstance(value, str):
            return Words(step.describe(value, self._language))
        if value is not None:
            return self._number(value / step.factor, step.quantity.unit)
        written = step.quantity.symbol.in_language(self._language)
        return Symbol(written) if written else Words(step.quantity.title.in_language(self._language).lower())

    def _number(self, value: float, unit: str) -> Number:
        return Number(format_number(value, self._language, self._digits), UNITS[unit].label.in_language(self._language))

    def _words(self, text: Text) -> Words:
        return Words(text.in_language(self._language))
