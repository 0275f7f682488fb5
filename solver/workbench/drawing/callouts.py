"""What is said of each surface: its form tolerances and roughness, stacked on a leader above the shaft."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.text import Text
from solver.workbench import handbook, tolerances
from solver.workbench.design import Notch
from solver.workbench.drawing import symbols
from solver.workbench.drawing.dimensions import diameter_x
from solver.workbench.drawing.draft import Draft
from solver.workbench.drawing.shapes import TEXT_GAP, Lettering, Shape, bounds, leader, line, moved, text_width
from solver.workbench.tolerances import Tolerance

GENERAL_ROUGHNESS = 3.2
BEARING_SHOULDER_ROUGHNESS = 2.5  # table 2.13

_NOTCH_NAMES = {
    "spline": Text("Шлицы прямобочные", "Straight-sided spline"),
    "involute": Text("Шлицы эвольвентные", "Involute spline"),
    "thread": Text("Резьба М{d}", "Thread M{d}"),
    "hole": Text("Ø{hole} сквозное", "Ø{hole} through"),
}
_FOOT = symbols.CELL / 2
_GAP = 4.0


class _Callout(NamedTuple):
    """`path` runs from the surface to where the leader starts to rise; `shapes` stand on the origin."""

    path: tuple[complex, ...]
    shapes: list[Shape]
    extension: tuple[Shape, ...] = ()


def callouts(draft: Draft, above: float) -> list[Shape]:
    """`above` is the height that everything else on the view stays under."""
    found = sorted((*_of_steps(draft), *_of_shoulders(draft), *_of_notches(draft)), key=lambda each: each.path[-1].real)
    wanted = [each.path[-1].real - _FOOT for each in found]
    lefts = _spread(wanted, [bounds(each.shapes).right + _GAP for each in found])
    knee = max([above, *(each.path[-1].imag for each in found)]) + 1
    sideways = max((abs(left - x) for left, x in zip(lefts, wanted, strict=True)), default=0)
    base = knee + min(4 + sideways / 4, 22)
    shapes: list[Shape] = []
    for each, left in zip(found, lefts, strict=True):
        path = (
            *each.path,
            complex(each.path[-1].real, knee),
            complex(left + _FOOT, base - 2),
            complex(left + _FOOT, base),
        )
        shapes += [*each.extension, *leader(*path), *moved(each.shapes, complex(left, base))]
    return shapes


def _of_steps(draft: Draft) -> Iterator[_Callout]:
    for index, step in enumerate(draft.design.steps):
        Ra = handbook.ROUGHNESS[draft.design.finish_of(step)]
        if stack := _stack(draft, tolerances.of_step(draft.design, index), Ra):
            yield _Callout((complex(diameter_x(draft, index), draft.radius(index)),), stack)


def _of_shoulders(draft: Draft) -> Iterator[_Callout]:
    for z, thin, thick in draft.design.shoulders():
        if tolerance := tolerances.of_shoulder(draft.design, thin, thick):
            Ra = BEARING_SHOULDER_ROUGHNESS if thin in draft.datums else GENERAL_ROUGHNESS
            corner = complex(draft.x(z), draft.radius(thick))
            path = corner + 4j, corner + 4j + (5 if thin > thick else -5)
            yield _Callout(path, _stack(draft, [tolerance], Ra), (line(corner, corner + 6j),))


def _of_notches(draft: Draft) -> Iterator[_Callout]:
    for notch in draft.design.notches:
        if not notch.is_keyway:
            left, right = draft.ends(notch)
            if notch.kind == "hole":
                tip = (left + right) / 2 + (right - left) / 2 * 1j
            else:
                tip = complex(left + (right - left) / 4, draft.radius(draft.design.step_at(notch.z)))
            text = notch.callout or _notch_name(draft, notch)
            shelf = line(_FOOT, _FOOT + text_width(text) + 1)
            yield _Callout((tip,), [shelf, Lettering(complex(_FOOT + 0.5, TEXT_GAP), text, align=0)])


def _notch_name(draft: Draft, notch: Notch) -> str:
    d, hole = draft.design.diameter_at(notch.z), draft.design.hole_diameter(notch)
    return draft.say(_NOTCH_NAMES[notch.kind].format(d=draft.number(d), hole=draft.number(hole)))


def _stack(draft: Draft, frames: list[Tolerance], Ra: float) -> list[Shape]:
    shapes = symbols.tolerance_frames(draft, frames)
    if Ra != GENERAL_ROUGHNESS:
        tip = complex(_FOOT if frames else _FOOT + 4, symbols.CELL * len(frames))
        shapes += symbols.roughness(draft, tip, Ra)
        if not frames:
            shapes.append(line(_FOOT, _FOOT + 12))
    return shapes


def _spread(wanted: list[float], widths: list[float]) -> list[float]:
    """The left edges nearest to `wanted` at which the boxes keep their order and do not overlap."""
    offsets = [sum(widths[:index]) for index in range(len(widths))]
    groups: list[list[float]] = []
    for x, offset in zip(wanted, offsets, strict=True):
        groups.append([x - offset])
        while len(groups) > 1 and sum(groups[-2]) / len(groups[-2]) > sum(groups[-1]) / len(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    shifts = [sum(group) / len(group) for group in groups for _ in group]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]
