"""Divides a shaft wherever its load or its cross-section changes."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

from solver.workbench.design import Design
from solver.workbench.loads import Load
from solver.workbench.statics import Cut, cut_right_of
from solver.workbench.strength import CrossSection, cross_section


class Stretch(NamedTuple):
    """The moments are linear along it, so its most loaded section is at one of its ends."""

    start: Cut
    end: Cut
    step: int
    notch: int | None
    section: CrossSection


def divide(design: Design, loads: list[Load]) -> list[Stretch]:
    @cache
    def section(step: int, notch: int | None) -> CrossSection:
        return cross_section(design, step, None if notch is None else design.notches[notch])

    edges, extents = design.edges, [design.extent(notch) for notch in design.notches]
    breaks = sorted({*edges, *(load.z for load in loads), *(z for extent in extents for z in extent)})
    stretches = []
    for left, right in pairwise(breaks):
        step = sum(edge <= left for edge in edges) - 1
        notch = next((index for index, (start, end) in enumerate(extents) if start <= left < end), None)
        cut = cut_right_of(left, loads)
        stretches.append(Stretch(cut, cut.moved_to(right), step, notch, section(step, notch)))
    return stretches
