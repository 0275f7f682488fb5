"""One cell, read as what its place calls for. What does not read is reported, and a harmless value stands in."""

import datetime
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from solver.spreadsheets.cells import clean_text
from solver.text import InputError, Text, same
from solver.typed import read_number
from solver.units import PROBABILITY, UNITS, unit_named
from solver.workbook import layout, limits
from solver.workbook.findings import Findings, Place, quoted, suggestion
from solver.workbook.layout import Field, is_word

TEXT = "text"  # in place of a unit

_DASHES = ("-", "–", "—")
_INVISIBLE = str.maketrans("\xa0\u202f", "  ", "\u200b\u200e\u200f\u2060\ufeff\xad\r")
_MARKS = {True: ("1", "+", "true", "истина", "д", "y", "x", "х", "✓"), False: ("0", "false", "ложь", "н", "n")}
# Both are a thousand times apart, and both are written.
_THOUSANDS_OR_DECIMALS = {
    "en": re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}"),
    "ru": re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]00"),
}

_DATE = Text(
    "Excel превратил значение в дату ({date}): задайте ячейке формат «Текстовый» и введите его заново",
    "Excel turned the value into a date ({date}): format the cell as Text and type it again",
)
_FAILED = Text(
    "в ячейке ошибка Excel или невычисленная формула: введите значение или уберите знак «=» в начале",
    "the cell holds an Excel error or an uncalculated formula: type the value, or remove the leading “=”",
)
_COMPUTED = Text(
    "Excel принял это за свою формулу: уберите знак «=» в начале или задайте ячейке формат «Текстовый»",
    "Excel took this for a formula of its own: remove the leading “=”, or format the cell as Text",
)
_UNCLEAR_NUMBER = Text(
    "{typed} может быть и дробью, и тысячами: уберите разделитель тысяч или пишите дробь через запятую",
    "{typed} may be a decimal or thousands: drop the thousands mark, or write the decimal with a point",
)
EMPTY = Text("ячейка пуста", "the cell is empty")


@dataclass(slots=True)
class Cell:
    value: Any
    place: Place
    findings: Findings
    language: str = "ru"  # of the sheet's name
    computed: bool = False
    failed: bool = False
    per_cent: bool = False
    repeated: bool = False  # by a merge

    def __bool__(self) -> bool:
        return self.failed or self.shown not in ("", *_DASHES)

    @property
    def shown(self) -> str:
        """As text, with no complaint."""
        if isinstance(self.value, float):
            return f"{self.value:.15g}"
        if not self.value and self.value is not False and self.value != 0:
            return ""
        return unicodedata.normalize("NFC", clean_text(str(self.value)).translate(_INVISIBLE)).strip()

    def refuse(self, reason: Text) -> None:
        self.findings.refuse(self.place, reason)

    def text(self, longest: int = limits.TEXT_LENGTH) -> str:
        if not self or not self._is_sound():
            return ""
        if len(text := self.shown) > longest:
            self.refuse(Text("текст длиннее {n} знаков", "the text is longer than {n} characters").format(n=longest))
        return text[:longest]

    def required(self, longest: int = limits.NAME_LENGTH) -> str:
        if not self:
            self.refuse(EMPTY)
        return self.text(longest)

    def formula(self) -> str:
        if self.computed:
            self.refuse(_COMPUTED)
            return ""
        return f"{self.value * 100:.12g}%" if self.per_cent and isinstance(self.value, float) else self.text(32_767)

    def items(self) -> list[str]:
        """A list, one to a line or with semicolons between."""
        return [item.strip() for item in re.split(r"[;\n]", self.text(32_767)) if item.strip()]

    def number(self, unit: str = "") -> float:
        """In `unit`. Text may carry a unit of its own, and is converted."""
        if not self:
            self.refuse(EMPTY)
        elif self._is_sound():
            try:
                return self._number(unit)
            except InputError as error:
                self.refuse(same("{typed}: {why}").format(typed=quoted(self.shown), why=error.reason))
        return 1.0

    def unit(self) -> str | None:
        """A unit's name, TEXT, or None when it is neither."""
        typed = self.text(limits.NAME_LENGTH)
        if not typed or typed == "1":
            return ""
        for name, word in ((TEXT, layout.TEXT_UNIT), (PROBABILITY, layout.PROBABILITY_UNIT)):
            if is_word(typed, word):
                return name
        if unit := unit_named(typed):
            return unit.name
        guess = suggestion(typed, (unit.label.in_language(self.language) for unit in UNITS.values() if unit.label.en))
        self.refuse(
            Text("неизвестная единица {unit}{guess}", "unknown unit {unit}{guess}").format(
                unit=quoted(typed), guess=guess
            )
        )
        return None

    def word(self, field: Field, default: Any) -> Any:
        """One of the field's fixed words."""
        typed = self.text(limits.NAME_LENGTH)
        if not typed:
            return default
        for meaning, word in field.words.items():
            if is_word(typed, word) or (isinstance(meaning, bool) and typed.lower() in _MARKS[meaning]):
                return meaning
        known = ", ".join(word.in_language(self.language) for word in field.words.values())
        reason = Text("{typed} не подходит; выберите: {known}", "{typed} will not do; choose from: {known}")
        self.refuse(reason.format(typed=quoted(typed), known=known))
        return default

    def _number(self, unit: str) -> float:
        if isinstance(self.value, float):
            number: float | None = float(f"{self.value * 100:.12g}") if self.per_cent and unit == "%" else self.value
        elif _THOUSANDS_OR_DECIMALS[self.language].fullmatch(self.shown):
            self.refuse(_UNCLEAR_NUMBER.format(typed=quoted(self.shown)))
            return 1.0
        else:
            number = read_number(self.shown, unit)
        if number is None or not abs(number) <= limits.LARGEST_NUMBER:
            raise InputError(Text("число вне допустимых пределов", "out of range"))
        return number

    def _is_sound(self) -> bool:
        if self.failed:
            self.refuse(_FAILED)
        elif isinstance(self.value, datetime.date | datetime.time | datetime.timedelta):
            self.refuse(
                _DATE.format(date=f"{self.value:%d.%m.%Y}" if isinstance(self.value, datetime.date) else self.shown)
            )
        else:
            return True
        return False
