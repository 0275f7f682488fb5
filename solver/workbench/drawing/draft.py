"""A design together with the scale and language that it is being drawn in."""

from dataclasses import dataclass

from solver.notation import format_number
from solver.text import Text
from solver.workbench import tolerances
from solver.workbench.design import Design, Notch

_LETTERS = Text("АБВГДЕЖИ", "ABCDEFGH")


@dataclass(frozen=True)
class Draft:
    design: Design
    scale: float
    language: str

    def say(self, text: Text) -> str:
        return text.in_language(self.language)

    def number(self, value: float) -> str:
        return format_number(round(value, 4), self.language)

    def x(self, z: float) -> float:
        return z * self.scale

    def radius(self, index: int) -> float:
        """Of a step on paper; beyond either end there is none."""
        return self.design.steps[index].diameter / 2 * self.scale if 0 <= index < len(self.design.steps) else 0.0

    def ends(self, notch: Notch) -> tuple[float, float]:
        start, end = self.design.extent(notch)
        return self.x(start), self.x(end)

    def notches_on(self, index: int) -> list[Notch]:
        return [notch for notch in self.design.notches if self.design.step_at(notch.z) == index]

    @property
    def datums(self) -> dict[int, str]:
        """The letter of each bearing seat."""
        return dict(zip(tolerances.bearing_steps(self.design), self.say(_LETTERS), strict=False))

    @property
    def datum_axis(self) -> str:
        return "".join(self.datums.values())

    @property
    def keyways(self) -> list[tuple[str, Notch]]:
        """Each with the letter of its cross-section. Keyways on equal diameters share one."""
        notches = sorted((notch for notch in self.design.notches if notch.is_keyway), key=lambda notch: notch.z)
        diameters = [self.design.diameter_at(notch.z) for notch in notches]
        letters = dict(zip(dict.fromkeys(diameters), self.say(_LETTERS)[len(self.datums) :], strict=False))
        return [(letters[diameter], notch) for diameter, notch in zip(diameters, notches, strict=True)]
