"""Writes the engine's formula as an instructor would type it."""

import ast
import re
from contextlib import suppress

from solver.text import InputError
from solver.units import UNITS
from solver.workbook.notation.names import WORD
from solver.workbook.notation.parsing import Vocabulary, from_notation
from solver.workbook.notation.words import FUNCTION_NAMES, LOGIC_NAMES
from solver.worksheet.functions import WITH_UNIT

_NUMBER = r"[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?"
_TOKEN = re.compile(
    rf"""{WITH_UNIT}\((?P<size>{_NUMBER}),\ '(?P<unit>[^']+)'\)
      | (?P<text>'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")
      | (?P<name>{WORD})(?P<call>(?=\())?
      | (?P<number>{_NUMBER})
      | \*\* | == | != | ,""",
    re.VERBOSE,
)
_SIGNS = {"**": "^", "==": "=", "!=": "<>", ",": ";"}


def to_notation(formula: str, vocabulary: Vocabulary, language: str) -> str:
    """
    >>> to_notation("max(sqrt(0.5)**3, with_unit(2, 'kN'))", Vocabulary(), "ru")
    'макс(корень(0,5)^3; 2 кН)'
    """
    readable = for_reading(formula, language)
    with suppress(InputError):
        if WITH_UNIT not in formula or from_notation(readable, vocabulary) == formula:
            return readable
    # The unit's label is also a key of this method.
    return _Printer(language, units_as_words=False).write(formula)


def for_reading(formula: str, language: str) -> str:
    return _Printer(language, units_as_words=True).write(formula)


class _Printer:
    def __init__(self, language: str, *, units_as_words: bool) -> None:
        self._language, self._units_as_words = language, units_as_words

    def write(self, formula: str) -> str:
        return _TOKEN.sub(self._token, formula)

    def _token(self, token: re.Match[str]) -> str:
        if token["size"] and token["unit"] in UNITS:
            size, unit = self._number(token["size"]), UNITS[token["unit"]]
            if not self._units_as_words:
                return f'{FUNCTION_NAMES[WITH_UNIT].in_language(self._language)}({size}; "{unit.name}")'
            return f"{size}{'' if unit.name == 'deg' else ' '}{unit.label.in_language(self._language)}"
        if token["text"]:
            return f'"{ast.literal_eval(token["text"])}"'
        if token["number"]:
            return self._number(token["number"])
        if name := token["name"]:
            written = LOGIC_NAMES.get(name) or (FUNCTION_NAMES.get(name) if token["call"] is not None else None)
            return written.in_language(self._language) if written else "π" if name == "pi" else name
        return _SIGNS.get(token[0], token[0])

    def _number(self, digits: str) -> str:
        return digits.replace(".", ",") if self._language.startswith("ru") else digits
