"""Cuts a general formula down to what it is for one variant: one branch, real arms, no terms that vanish."""

import ast
import copy
from typing import Any

from solver.worksheet.formula import UNCOMPUTABLE, Formula, Values, callee
from solver.worksheet.functions import IN_UNIT
from solver.worksheet.sheet import Worksheet


class Measure(ast.Constant):
    """A position or an arm that the scheme fixes, in mm."""


def prune(sheet: Worksheet, formula: Formula, known: Values) -> ast.expr:
    """`known` decides the branches; a condition that it cannot decide is kept."""
    pruned: ast.expr = _Pruner(sheet, known).visit(copy.deepcopy(formula.tree))
    return pruned


def _is(node: ast.expr, number: float) -> bool:
    return isinstance(node, ast.Constant) and node.value == number and (number == 0 or not isinstance(node, Measure))


def _without_minus(node: ast.expr) -> ast.expr | None:
    return node.operand if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub) else None


def _negated(node: ast.expr) -> ast.expr:
    return node if _is(node, 0) else _without_minus(node) or ast.UnaryOp(ast.USub(), node)


class _Pruner(ast.NodeTransformer):
    def __init__(self, sheet: Worksheet, known: Values) -> None:
        self._sheet, self._known = sheet, known

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Name | ast.BinOp | ast.UnaryOp | ast.Call) and (folded := self._fold(node)):
            return folded
        return super().visit(node)

    def visit_IfExp(self, node: ast.IfExp) -> Any:
        try:
            holds = self._sheet.formula(ast.unparse(node.test)).value(self._known)
        except UNCOMPUTABLE:
            return self.generic_visit(node)
        return self.visit(node.body if holds else node.orelse)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        node.args = [self.visit(argument) for argument in node.args]
        name = callee(node)
        if name == IN_UNIT:
            return node.args[0]
        if name in ("min", "max"):
            node.args = [part for each in node.args for part in _arguments_of(name, each)]
        if name == "abs":
            node.args = [_without_minus(node.args[0]) or node.args[0]]
        return node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        node.operand = self.visit(node.operand)
        return _negated(node.operand) if isinstance(node.op, ast.USub) else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        left: ast.expr = self.visit(node.left)
        right: ast.expr = self.visit(node.right)
        if isinstance(node.op, ast.Add | ast.Sub):
            right = _negated(right) if isinstance(node.op, ast.Sub) else right
            if _is(left, 0) or _is(right, 0):
                return right if _is(left, 0) else left
            positive = _without_minus(right)
            return ast.BinOp(left, ast.Sub() if positive else ast.Add(), positive or right)
        if isinstance(node.op, ast.Mult | ast.Div):
            flips = sum(_without_minus(side) is not None for side in (left, right))
            product = _product(_without_minus(left) or left, node.op, _without_minus(right) or right)
            return _negated(product) if flips == 1 else product
        return _product(left, ast.Mult(), right) if _is(right, 1) else ast.BinOp(left, node.op, right)

    def _fold(self, node: ast.expr) -> ast.expr | None:
        formula = self._sheet.formula(ast.unparse(node))
        quantities = [self._sheet.steps[name].quantity for name in formula.names if name in self._sheet.steps]
        is_arm = isinstance(node, ast.Call) and callee(node) == "ramp"
        if not (is_arm or (quantities and all(quantity.layout for quantity in quantities))):
            return None
        try:
            value = formula.value(self._known)
        except UNCOMPUTABLE:
            return None
        size = (Measure if is_arm or any(quantity.unit for quantity in quantities) else ast.Constant)(abs(value))
        return _negated(size) if value < 0 else size


def _arguments_of(function: str, node: ast.expr) -> list[ast.expr]:
    return node.args if isinstance(node, ast.Call) and callee(node) == function else [node]


def _product(left: ast.expr, operator: ast.operator, right: ast.expr) -> ast.expr:
    multiplies = isinstance(operator, ast.Mult)
    if _is(left, 0) or (multiplies and _is(right, 0)):
        return ast.Constant(0)
    if _is(right, 1):
        return left
    if isinstance(operator, ast.Div) and isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div):
        return ast.BinOp(left.left, operator, ast.BinOp(left.right, ast.Mult(), right))
    return right if multiplies and _is(left, 1) else ast.BinOp(left, operator, right)
