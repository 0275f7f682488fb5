"""The shaft itself, seen from its keyways' side. The origin is on the axis at the left end."""

import math
from collections.abc import Iterator

from solver.workbench import handbook
from solver.workbench.design import Notch
from solver.workbench.drawing.draft import Draft
from solver.workbench.drawing.shapes import Arc, Pen, Shape, line, rectangle

# Thread and spline roots are conventional lines, at this share of the diameter.
ROOT = 0.88


def outline(draft: Draft) -> list[Shape]:
    design = draft.design
    shapes: list[Shape] = [line(-4, draft.x(design.length) + 4, pen=Pen.AXIS)]
    for index in range(len(design.steps)):
        shapes += _step(draft, index)
    for notch in design.notches:
        shapes += _notch(draft, notch)
    return shapes


def fillet_run(draft: Draft, thin: int, thick: int) -> tuple[float, float, float]:
    """A fillet's radius, its length along the shaft and its height. A low shoulder cuts the quarter circle short."""
    radius = handbook.fillet_radius(draft.design.steps[thin]) * draft.scale
    rise = min(radius, draft.radius(thick) - draft.radius(thin))
    return radius, math.sqrt(radius**2 - (radius - rise) ** 2), rise


def _step(draft: Draft, index: int) -> Iterator[Shape]:
    r, straight = draft.radius(index), []
    for neighbour, z, inwards in (
        (index - 1, draft.design.edges[index], 1),
        (index + 1, draft.design.edges[index + 1], -1),
    ):
        x, other = draft.x(z), draft.radius(neighbour)
        if not other:
            run = handbook.end_chamfer(draft.design) * draft.scale
            inner = x + inwards * run
            yield line(
                inner + r * 1j, x + (r - run) * 1j, x - (r - run) * 1j, inner - r * 1j, inner + r * 1j, pen=Pen.OUTLINE
            )
        elif other > r:
            radius, run, rise = fillet_run(draft, index, neighbour)
            sweep = math.degrees(math.acos(1 - rise / radius))
            for side in (1, -1):
                tangent = 270 if side > 0 else 90
                start, end = sorted((tangent, tangent - side * inwards * sweep))
                yield Arc(complex(x + inwards * run, side * (r + radius)), radius, start, end)
        else:
            run = 0
            if other < r or inwards > 0:
                yield line(x + r * 1j, x - r * 1j, pen=Pen.OUTLINE if other < r else Pen.THIN)
        straight.append(x + inwards * run)
    left, right = straight
    for up in (1j, -1j):
        yield line(left + up * r, right + up * r, pen=Pen.OUTLINE)
        if _treated_apart(draft, index):
            yield line(left + up * (r + 1.2), right + up * (r + 1.2), pen=Pen.TREATED)


def _treated_apart(draft: Draft, index: int) -> bool:
    treatments = [draft.design.hardening_of(step) for step in draft.design.steps]
    return treatments[index] != "none" and len(set(treatments)) > 1


def _notch(draft: Draft, notch: Notch) -> Iterator[Shape]:
    index = draft.design.step_at(notch.z)
    (left, right), r = draft.ends(notch), draft.radius(index)
    half = handbook.key_for(draft.design.steps[index].diameter).width / 2 * draft.scale
    if notch.kind == "key":
        yield Arc(left + half, half, 90, 270)
        yield Arc(right - half, half, -90, 90)
        for side in (half * 1j, -half * 1j):
            yield line(left + half + side, right - half + side, pen=Pen.OUTLINE)
    elif notch.kind == "disc_key":
        yield rectangle(left - half * 1j, right - left, 2 * half, Pen.OUTLINE)
    elif notch.kind == "hole":
        centre, radius = (left + right) / 2, (right - left) / 2
        yield Arc(centre, radius)
        yield line(centre + (radius + 2) * 1j, centre - (radius + 2) * 1j)
    else:
        for side in (ROOT * r * 1j, -ROOT * r * 1j):
            yield line(left + side, right + side)
        for z in set(draft.design.extent(notch)) - set(draft.design.edges):
            x = draft.x(z)
            yield line(x + r * 1j, x - r * 1j, pen=Pen.OUTLINE if notch.kind == "thread" else Pen.THIN)
