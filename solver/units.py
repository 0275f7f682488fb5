"""Units, and the ways people spell them.

Formulas work in one coherent system (N, mm, s, rad, so MPa and N·mm) and hold no conversion factors.
"""

import math
from dataclasses import dataclass

from solver.text import Text, fold_lookalikes

PROBABILITY = "probability"

FORCE = Text("сила", "a force")
LENGTH = Text("длина", "a length")
MOMENT = Text("момент", "a moment")
STRESS = Text("напряжение", "a stress")
MODULUS = Text("момент сопротивления", "a section modulus")
LINE_LOAD = Text("погонная сила", "a force per length")
POWER = Text("мощность", "a power")
ANGULAR_VELOCITY = Text("угловая скорость", "an angular velocity")
ROTATION = Text("частота вращения", "a rotational speed")
VELOCITY = Text("скорость", "a velocity")
ANGLE = Text("угол", "an angle")
TIME = Text("время", "a time")
NUMBER = Text("безразмерное число", "a plain number")


@dataclass(frozen=True)
class Unit:
    name: str
    measures: Text
    factor: float
    label: Text
    spellings: str = ""

    @property
    def public_name(self) -> str:
        """The name used in JSON, where a probability has no unit."""
        return "" if self.name == PROBABILITY else self.name


_KGF = 9.80665

UNITS = {
    unit.name: unit
    for unit in (
        Unit("", NUMBER, 1, Text("", "")),
        Unit(PROBABILITY, NUMBER, 1, Text("", "")),
        Unit("%", NUMBER, 0.01, Text("%", "%")),
        Unit("N", FORCE, 1, Text("Н", "N"), "ньютон ньютона ньютонов newton newtons"),
        Unit("kN", FORCE, 1e3, Text("кН", "kN")),
        Unit("MN", FORCE, 1e6, Text("МН", "MN")),
        Unit("kgf", FORCE, _KGF, Text("кгс", "kgf")),
        Unit("um", LENGTH, 1e-3, Text("мкм", "µm"), "mkm"),
        Unit("mm", LENGTH, 1, Text("мм", "mm")),
        Unit("cm", LENGTH, 10, Text("см", "cm")),
        Unit("m", LENGTH, 1e3, Text("м", "m")),
        Unit("N*mm", MOMENT, 1, Text("Н·мм", "N·mm")),
        Unit("N*cm", MOMENT, 10, Text("Н·см", "N·cm")),
        Unit("N*m", MOMENT, 1e3, Text("Н·м", "N·m"), "Нхм Nxm"),
        Unit("kN*mm", MOMENT, 1e3, Text("кН·мм", "kN·mm")),
        Unit("kN*cm", MOMENT, 1e4, Text("кН·см", "kN·cm")),
        Unit("kN*m", MOMENT, 1e6, Text("кН·м", "kN·m"), "кНхм kNxm"),
        Unit("kgf*m", MOMENT, _KGF * 1e3, Text("кгс·м", "kgf·m")),
        Unit("Pa", STRESS, 1e-6, Text("Па", "Pa"), "Н/м2 N/m2"),
        Unit("kPa", STRESS, 1e-3, Text("кПа", "kPa"), "кН/м2 kN/m2"),
        Unit("MPa", STRESS, 1, Text("МПа", "MPa"), "Н/мм2 N/mm2 МН/м2 MN/m2"),
        Unit("GPa", STRESS, 1e3, Text("ГПа", "GPa")),
        Unit("kN/cm^2", STRESS, 10, Text("кН/см²", "kN/cm²")),
        Unit("kgf/mm^2", STRESS, _KGF, Text("кгс/мм²", "kgf/mm²")),
        Unit("mm^3", MODULUS, 1, Text("мм³", "mm³"), "куб.мм"),
        Unit("cm^3", MODULUS, 1e3, Text("см³", "cm³"), "куб.см"),
        Unit("m^3", MODULUS, 1e9, Text("м³", "m³"), "куб.м"),
        Unit("N/mm", LINE_LOAD, 1, Text("Н/мм", "N/mm")),
        Unit("kN/m", LINE_LOAD, 1, Text("кН/м", "kN/m")),
        Unit("N/m", LINE_LOAD, 1e-3, Text("Н/м", "N/m")),
        Unit("W", POWER, 1e3, Text("Вт", "W")),
        Unit("kW", POWER, 1e6, Text("кВт", "kW")),
        Unit("rad/s", ANGULAR_VELOCITY, 1, Text("рад/с", "rad/s"), "рад/сек 1/с с-1 1/s s-1"),
        Unit("rpm", ROTATION, 1 / 60, Text("об/мин", "rpm"), "мин-1 1/мин min-1 1/min rev/min"),
        Unit("rev/s", ROTATION, 1, Text("об/с", "rev/s")),
        Unit("m/s", VELOCITY, 1e3, Text("м/с", "m/s"), "м/сек"),
        Unit("deg", ANGLE, math.pi / 180, Text("°", "°"), "град гр градус градуса градусов degrees"),
        Unit("rad", ANGLE, 1, Text("рад", "rad")),
        Unit("mrad", ANGLE, 1e-3, Text("мрад", "mrad")),
        Unit("h", TIME, 3600, Text("ч", "h"), "час часа часов"),
    )
}

_DECORATION = str.maketrans("²³", "23", " ·∙⋅•×*^.-()[]")


def _spelling_key(spelling: str) -> str:
    return fold_lookalikes(spelling).translate(_DECORATION)


def _index_spellings() -> dict[str, list[Unit]]:
    index: dict[str, list[Unit]] = {}
    for unit in UNITS.values():
        if unit.label.en:
            spellings = (unit.name, unit.label.ru, unit.label.en, *unit.spellings.split())
            for key in {_spelling_key(spelling) for spelling in spellings}:
                index.setdefault(key, []).append(unit)
    return index


_SPELLINGS = _index_spellings()


def find_unit(spelling: str, expected: Unit) -> Unit | None:
    """The unit that a spelling names. Latin H is newtons in a force field and hours in a time field."""
    candidates = _SPELLINGS.get(_spelling_key(spelling), [])
    for unit in candidates:
        if unit.measures is expected.measures:
            return unit
    return candidates[0] if candidates else None


def conversion(source: Unit, target: Unit) -> float | None:
    """The multiplier from one unit to another, or None when they measure different things."""
    ratio = source.factor / target.factor
    if source.measures is target.measures:
        return ratio
    if source.measures is ROTATION and target.measures is ANGULAR_VELOCITY:
        return ratio * math.tau
    if source.measures is ANGULAR_VELOCITY and target.measures is ROTATION:
        return ratio / math.tau
    return None
