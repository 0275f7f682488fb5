"""Picks the sections worth checking, so that the weakest point of the shaft is always among them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from solver.text import Text
from solver.workbench.design import Design, snap
from solver.workbench.statics import Cut
from solver.workbench.strength import PLAIN, CrossSection, Fatigue, cross_section, yield_safety
from solver.workbench.stretches import Stretch

AT_GEAR = Text("Колесо {n}", "Gear {n}")
AT_BEARING = Text("Опора {name}", "Bearing {name}")
AT_SHOULDER = Text("Уступ {left}–{right}", "Shoulder {left}–{right}")
ON_STEP = Text("Ступень {n}", "Step {n}")
AT_NOTCH = Text("Концентратор {n}", "Concentrator {n}")


@dataclass(frozen=True)
class Section:
    """`key` names the same place in two variants of a shaft. `fatigue` has the governing concentrator first."""

    key: str
    place: Text
    stretch: Stretch
    cut: Cut
    shape: CrossSection
    fatigue: tuple[Fatigue, ...]
    S_yield: float

    @property
    def S(self) -> float:
        return self.fatigue[0].S

    @property
    def sigma_a(self) -> float:
        return self.shape.sigma_a(self.cut)

    @property
    def tau_a(self) -> float:
        return self.shape.tau_a(self.cut)


def checked_sections(design: Design, stretches: list[Stretch]) -> list[Section]:
    """Left to right: gears, bearings and shoulders, and any notch or step that is weaker somewhere else."""
    ends = [end for stretch in stretches for end in _ends(design, stretch) if end.cut.Meq]
    chosen: list[Section] = []
    for key, place, candidates in _named_places(design, ends):
        if candidates and not any(_same_point(_weakest(candidates), other) for other in chosen):
            chosen.append(replace(_weakest(candidates), key=key, place=place))
    for key, place, candidates in _regions(design, ends):
        listed = [each.S for each in chosen if any(_same_point(each, other) for other in candidates)]
        if candidates and all(_weakest(candidates).S < S for S in listed):
            chosen.append(replace(_weakest(candidates), key=key, place=place))
    return sorted(chosen, key=lambda section: section.cut.z)


def _ends(design: Design, stretch: Stretch) -> Iterator[Section]:
    notch = None if stretch.notch is None else design.notches[stretch.notch]
    shoulders = {z: design.steps[thick].diameter for z, thin, thick in design.shoulders() if thin == stretch.step}
    for cut in (stretch.start, stretch.end):
        shape = cross_section(design, stretch.step, notch, shoulders[cut.z]) if cut.z in shoulders else stretch.section
        yield _checked(design, stretch, cut, shape)


def _checked(design: Design, stretch: Stretch, cut: Cut, shape: CrossSection) -> Section:
    worst, *others = sorted(shape.fatigue(cut), key=lambda each: each.S)
    fatigue = (worst, *(each for each in others if each.concentrator.kind != PLAIN))
    return Section("", ON_STEP, stretch, cut, shape, fatigue, yield_safety(design, shape.sigma_eq(cut)))


def _named_places(design: Design, ends: list[Section]) -> Iterator[tuple[str, Text, list[Section]]]:
    for n, gear in enumerate(design.gears, start=1):
        sides = [end for end in ends if end.cut.z == snap(gear.z)]
        # A hub passes its torque over its whole length, so either side's bending meets the full torque.
        T = max((end.cut.T for end in sides), key=abs, default=0.0)
        twisted = [_checked(design, end.stretch, end.cut._replace(T=T), end.shape) for end in sides]
        yield f"gear-{n}", AT_GEAR.format(n=n), twisted
    for name, z in design.bearings.items():
        yield f"bearing-{name}", AT_BEARING.format(name=name), [end for end in ends if end.cut.z == snap(z)]
    for z, thin, thick in design.shoulders():
        left = min(thin, thick) + 1
        at_fillet = [end for end in ends if end.cut.z == z and end.stretch.step == thin]
        yield f"shoulder-{left}", AT_SHOULDER.format(left=left, right=left + 1), at_fillet


def _regions(design: Design, ends: list[Section]) -> Iterator[tuple[str, Text, list[Section]]]:
    for index in range(len(design.notches)):
        yield f"notch-{index + 1}", AT_NOTCH.format(n=index + 1), [end for end in ends if end.stretch.notch == index]
    thick_sides = {(z, thick) for z, _, thick in design.shoulders()}
    for index, step in enumerate(design.steps):
        on_step = [end for end in ends if end.stretch.step == index]
        # A plain collar cannot be weaker than the fillet beside it, and would only lengthen the list.
        if step.fit or not on_step or not _shielded(_weakest(on_step), ends, thick_sides):
            yield f"step-{index + 1}", ON_STEP.format(n=index + 1), on_step


def _shielded(section: Section, ends: list[Section], thick_sides: set[tuple[float, int]]) -> bool:
    z = section.cut.z
    return (z, section.stretch.step) in thick_sides and any(end.cut.z == z and end.S < section.S for end in ends)


def _weakest(sections: list[Section]) -> Section:
    return min(sections, key=lambda section: section.S)


def _same_point(one: Section, other: Section) -> bool:
    return one.cut.z == other.cut.z and one.stretch is other.stretch
