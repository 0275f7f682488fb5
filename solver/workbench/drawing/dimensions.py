"""The sizes on the main view, laid out as in section 5.2.1 of the manual."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator

from solver.text import Text
from solver.workbench import handbook
from solver.workbench.drawing import symbols
from solver.workbench.drawing.draft import Draft
from solver.workbench.drawing.outline import ROOT, fillet_run
from solver.workbench.drawing.shapes import (
    ARROW_LENGTH,
    TEXT_GAP,
    Bounds,
    Dimension,
    Lettering,
    Shape,
    bounds,
    footprints,
    leader,
    text_width,
)

ROW_PITCH = 8.0
TWO_CHAMFERS = Text("2 фаски", "2 chamfers")


def diameter_x(draft: Draft, index: int) -> float:
    """Where a step's diameter is given: right of a keyway's cutting plane, clear of a hole, or near the middle."""
    left, right = (draft.x(z) for z in draft.design.edges[index : index + 2])
    for notch in draft.notches_on(index):
        start, end = draft.ends(notch)
        if notch.is_keyway:
            return start + 0.78 * (end - start)
        if notch.kind == "hole":
            return (end + right) / 2 + 2 if right - end > start - left else (left + start) / 2 + 2
    return (left + right) / 2 + min(2, (right - left) / 4)


def diameters(draft: Draft) -> Iterator[Shape]:
    """The text stands above the axis where it fits and under the shaft where not. A datum continues the line."""
    for index, step in enumerate(draft.design.steps):
        x, r, value = diameter_x(draft, index), draft.radius(index), draft.number(step.diameter)
        width = text_width(f"Ø{value}{step.fit}")
        low, high = 0.0, r
        for notch in draft.notches_on(index):
            if notch.is_keyway:
                low = handbook.key_for(step.diameter).width / 2 * draft.scale
            elif notch.kind != "hole":
                high = ROOT * r
        drop = 5.0
        if width + 1.5 <= high - low and draft.x(step.length) >= 7:
            y = (low + high) / 2
        else:
            clear = r if draft.x(step.length) >= 14 else max(draft.radius(index + n) for n in (-1, 0, 1))
            y = -clear - 4 - width / 2
            drop = clear - r + width + 5.5
        yield Dimension(x - r * 1j, x + r * 1j, complex(x, y), value, "Ø", step.fit, vertical=True)
        if index in draft.datums:
            yield from symbols.datum_below(x - r * 1j, draft.datums[index], drop)


def lengths(draft: Draft, below: float) -> Iterator[Shape]:
    """Each shoulder is measured from the end it is turned from; the thickest step closes the chain."""
    design = draft.design
    y = below - ROW_PITCH
    if chain := list(_notch_lengths(draft, y)):
        yield from chain
        y -= ROW_PITCH
    corners = [
        complex(draft.x(z), -max(draft.radius(index - 1), draft.radius(index))) for index, z in enumerate(design.edges)
    ]
    for end in (0, -1):
        corners[end] += handbook.end_chamfer(design) * draft.scale * 1j
    thickest = max(range(len(design.steps)), key=draft.radius)
    from_left, from_right = corners[1 : thickest + 1], corners[-2:thickest:-1]
    for row, corner in enumerate(from_left):
        yield _length(draft, corners[0], corner, y - row * ROW_PITCH)
    for row, corner in enumerate(from_right):
        yield _length(draft, corners[-1], corner, y - row * ROW_PITCH)
    yield _length(draft, corners[0], corners[-1], y - max(len(from_left), len(from_right)) * ROW_PITCH)


def chamfers(draft: Draft) -> list[Shape]:
    size = handbook.end_chamfer(draft.design)
    run, r, value, note = size * draft.scale, draft.radius(0), draft.number(size), draft.say(TWO_CHAMFERS)
    text_at = complex(-ARROW_LENGTH - 1 - text_width(note) / 2, r + 6)
    return [
        Dimension((r - run) * 1j, complex(run, r), text_at, value, suffix="×45°"),
        Lettering(text_at - 4.7j, note),
    ]


def usual_fillet(draft: Draft) -> float | None:
    """The radius that the technical requirements give once for all."""
    radii = Counter(handbook.fillet_radius(draft.design.steps[thin]) for _, thin, _ in draft.design.shoulders())
    return radii.most_common(1)[0][0] if radii else None


def fillets(draft: Draft, drawn: list[Shape]) -> list[Shape]:
    """Each unusual radius on a leader, in the first position that is clear of everything drawn."""
    taken, shapes = footprints(drawn), []
    for z, thin, thick in draft.design.shoulders():
        radius = handbook.fillet_radius(draft.design.steps[thin])
        if radius != usual_fillet(draft):
            choices = list(_radius_leaders(draft, z, thin, thick, f"R{draft.number(radius)}"))
            best = min(choices, key=lambda choice: _collisions(bounds(choice[-1:]), taken))
            shapes += best
            taken += footprints(best)
    return shapes


def _collisions(text: Bounds, taken: list[Bounds]) -> int:
    return sum(text.meets(box, TEXT_GAP) for box in taken)


def _radius_leaders(draft: Draft, z: float, thin: int, thick: int, text: str) -> Iterator[list[Shape]]:
    """Each runs through the fillet's centre and ends with its text."""
    radius, run, rise = fillet_run(draft, thin, thick)
    away = 1 if thin > thick else -1
    tilt = math.acos(1 - rise / radius) / 2
    for length in (9, 13, 17, 21, 25):
        for side, turn in ((-1, away), (1, away), (-1, -away), (1, -away)):
            centre = complex(draft.x(z) + away * run, side * (draft.radius(thin) + radius))
            heading = cmath.rect(1, side * (math.pi / 2 - away * tilt))
            tip = centre - radius * heading
            knee = tip + length * heading
            shelf = turn * (text_width(text) + 1)
            yield [*leader(tip, knee, knee + shelf), Lettering(knee + shelf / 2 + TEXT_GAP * 1j, text)]


def _notch_lengths(draft: Draft, y: float) -> Iterator[Shape]:
    """A notch's length, and its distance from the nearer edge of its step."""
    design = draft.design
    for notch in design.notches:
        index = design.step_at(notch.z)
        level = 0 if notch.is_keyway or notch.kind == "hole" else -draft.radius(index) * 1j
        start, end = (notch.z, notch.z) if notch.kind == "hole" else design.extent(notch)
        left, right = design.edges[index : index + 2]
        if (start, end) == (left, right):
            continue
        if start < end:
            yield _length(draft, draft.x(start) + level, draft.x(end) + level, y)
        from_left = (start - left, left) < (right - end, design.length - right)
        edge, near = (left, start) if from_left else (right, end)
        if edge != near:
            yield _length(draft, complex(draft.x(edge), -draft.radius(index)), draft.x(near) + level, y)


def _length(draft: Draft, base: complex, point: complex, y: float) -> Dimension:
    """Text that does not fit between the extension lines goes outside, past the base."""
    span = point.real - base.real
    value = draft.number(abs(span) / draft.scale)
    x = base.real + span / 2
    if text_width(value) + 1 > abs(span):
        x = base.real - math.copysign(ARROW_LENGTH + text_width(value) / 2, span)
    return Dimension(base, point, complex(x, y), value)
