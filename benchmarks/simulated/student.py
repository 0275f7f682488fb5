"""One simulated student's habits: how they round, read tables, choose and type."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from statistics import NormalDist
from types import SimpleNamespace

# For a field's unit: the other ways to write it, each with the power of ten that it takes.
SPELLINGS = {
    "N": [("Н", 0), ("кН", -3), ("kN", -3)],
    "N*m": [("Нм", 0), ("кН·м", -3), ("Н*мм", 3)],
    "mm": [("мм", 0), ("м", -3), ("см", -1)],
    "um": [("мкм", 0), ("мм", -3)],
    "mm^3": [("мм3", 0), ("см³", -3), ("м^3", -9)],
    "MPa": [("МПа", 0), ("Н/мм²", 0), ("Па", 6)],
    "kW": [("кВт", 0), ("Вт", 3)],
    "rpm": [("об/мин", 0), ("мин-1", 0)],
    "deg": [("°", 0)],
    "probability": [("%", 2)],
}


class StuckError(Exception):
    """A slip took the student off the handbook, or left no design: a person would go back and find it."""


class Student:
    """`slip` is (key, factor) and `mistake` is (key, id); either is carried on correctly."""

    def __init__(self, sheet, pins, rng, slip=None, mistake=None):
        self.rng, self.slip, self.mistake = rng, slip, mistake
        self.units = {quantity.key: quantity.unit for quantity in sheet.method.quantities}
        self.tables = {table.id: table for table in sheet.method.tables}
        task = sheet.solve(pins, sheet.givens)
        self.given = SimpleNamespace(
            **{step.key: step.in_own_unit(task[step.key]) for step in sheet.givens if step.quantity.asked}
        )
        self.figures = rng.choice([3, 4])
        self.rounding = rng.choice([ROUND_HALF_UP, ROUND_DOWN])
        self.carries_rounded = rng.choice([1, 1, 0.5, 0])
        self.interpolates = rng.random() < 0.5
        self.pi = rng.choice([3.14, math.pi])
        self.types_units = rng.random() < 0.5
        self.written = {}
        self.exact = {}
        self.possible_mistakes = {}

    def calc(self, key, value, **mistakes):
        """Work a step, write it down, and return what the student carries on with."""
        if isinstance(value, complex):
            raise StuckError(key)
        self.exact[key] = value
        self.possible_mistakes[key] = mistakes
        if self.mistake and self.mistake[0] == key:
            value = mistakes[self.mistake[1]]
        if self.slip and self.slip[0] == key:
            value *= self.slip[1]
        number = Decimal(f"{value:.12g}")
        place = -4 if self.units.get(key) == "probability" else number.adjusted() + 1 - self.figures
        self.written[key] = number.quantize(Decimal(1).scaleb(place), self.rounding)
        return float(self.written[key]) if self.rng.random() < self.carries_rounded else value

    def note(self, key, value):
        """Write down a choice, a conclusion or a table's cell as it is."""
        self.written[key] = value if isinstance(value, str) else Decimal(f"{value:.12g}")
        return value

    def size(self, key, sizes, least, generous=0.2):
        """The first size that will do, or sometimes the next."""
        fitting = [size for size in sizes if size >= least - 1e-9]
        too_small = [size for size in sizes if size < 0.96 * least]
        self.exact[key] = least
        self.possible_mistakes[key] = {"rounded_down": too_small[-1]} if too_small else {}
        if self.mistake == (key, "rounded_down") and too_small:
            return self.note(key, too_small[-1])
        if len(fitting) < 2:
            raise StuckError(key)
        return self.note(key, fitting[self.rng.random() < generous])

    def conclude(self, key, holds):
        self.note(key, "yes" if holds else "no")

    def read(self, key, table, column, *position):
        return self.calc(key, self.look(table, column, *position))

    def sizes(self, table):
        return [row[0] for row in self.tables[table].rows]

    def look(self, name, column, *position):
        table = self.tables[name]
        index = len(table.axes) + [each.key for each in table.columns].index(column)
        return self._descend(table, table.rows, 0, position, index)

    def survival(self, key, quantile, **mistakes):
        """From a table of 0.1 steps that ends at 0.9999, or from a calculator."""
        law = NormalDist()
        p = law.cdf(-quantile) if self.interpolates else min(round(law.cdf(round(-quantile, 1)), 4), 0.9999)
        return self.calc(key, p, failure_for_survival=1 - p, **mistakes)

    def answers(self):
        return {key: self._type(key, value) for key, value in self.written.items() if key in self.units}

    def _type(self, key, value):
        if isinstance(value, str):
            return value
        unit, power = ("", 0)
        if self.types_units and self.units[key] in SPELLINGS:
            unit, power = self.rng.choice(SPELLINGS[self.units[key]])
        value = value.scaleb(power)
        text = f"{value:f}"
        if value and not -4 < value.adjusted() < 6:
            text = f"{value:e}".replace("e+", "e").replace("e", self.rng.choice(["e", "·10^", "*10^"]))
        return f"{text.replace('.', self.rng.choice(',,.'))} {unit}".strip()

    def _descend(self, table, rows, depth, position, index):
        if depth == len(position):
            return rows[0][index]
        axis, x = table.axes[depth], position[depth]
        marks = sorted({row[depth] for row in rows})

        def at(mark):
            return self._descend(table, [row for row in rows if row[depth] == mark], depth + 1, position, index)

        if axis.match == "exact":
            return at(x)
        below, above = [mark for mark in marks if mark <= x], [mark for mark in marks if mark >= x]
        if (not above and not axis.open_above) or (axis.match == "linear" and not below and not axis.open_below):
            raise StuckError(table.id)
        if axis.match == "up_to" or not above or not below or below[-1] == above[0]:
            return at(above[0] if above else marks[-1])
        share = (x - below[-1]) / (above[0] - below[-1])
        if self.interpolates:
            return at(below[-1]) * (1 - share) + at(above[0]) * share
        return at(above[0] if share > 0.5 else below[-1])
