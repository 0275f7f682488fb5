"""The conventional signs: tolerance frames and datums (GOST 2.308) and roughness (GOST 2.309)."""

from solver.workbench.drawing.draft import Draft
from solver.workbench.drawing.shapes import (
    TEXT_HEIGHT,
    Arc,
    Lettering,
    Pen,
    Shape,
    Solid,
    leader,
    line,
    moved,
    rectangle,
    text_width,
)
from solver.workbench.tolerances import Tolerance

CELL = 7.0
_PADDING = 2.0
_RISE = (CELL - TEXT_HEIGHT) / 2

_SIGNS: dict[str, list[Shape]] = {
    "cylindricity": [Arc(0, 1.3, pen=Pen.THIN), line(-2.6 - 1.9j, -0.4 + 1.9j), line(0.4 - 1.9j, 2.6 + 1.9j)],
    "coaxiality": [Arc(0, 2, pen=Pen.THIN), Arc(0, 1.1, pen=Pen.THIN)],
    "runout": leader(1.5 + 2.2j, -1.5 - 2.2j),
    "squareness": [line(-2 - 1.9j, 2 - 1.9j), line(-1.9j, 1.9j)],
    "parallelism": [line(-1.9 - 1.9j, 0.1 + 1.9j), line(-0.1 - 1.9j, 1.9 + 1.9j)],
    "symmetry": [line(-2.3, 2.3), line(-1.3 + 1.2j, 1.3 + 1.2j), line(-1.3 - 1.2j, 1.3 - 1.2j)],
}
_DIAMETRAL = {"coaxiality": "Ø", "symmetry": "T"}


def tolerance_frames(draft: Draft, tolerances: list[Tolerance]) -> list[Shape]:
    """Stacked from the origin upwards, so that they read in the order given."""
    shapes: list[Shape] = []
    for row, (kind, value) in enumerate(reversed(tolerances)):
        corner = row * CELL * 1j
        shapes += [rectangle(corner, CELL, CELL), *moved(_SIGNS[kind], corner + CELL / 2 * (1 + 1j))]
        corner += CELL
        datum = [] if kind == "cylindricity" else [draft.datum_axis]
        for text in (_DIAMETRAL.get(kind, "") + draft.number(value), *datum):
            width = text_width(text) + _PADDING
            shapes += [rectangle(corner, width, CELL), Lettering(corner + complex(width / 2, _RISE), text)]
            corner += width
    return shapes


def datum_below(at: complex, letter: str, drop: float) -> list[Shape]:
    corner = at - complex(CELL / 2, drop + CELL)
    return [
        Solid((at - 1.8, at + 1.8, at - 3.1j)),
        line(at, at - drop * 1j),
        rectangle(corner, CELL, CELL),
        Lettering(corner + complex(CELL / 2, _RISE), letter),
    ]


def roughness(draft: Draft, tip: complex, Ra: float | None, height: float = TEXT_HEIGHT) -> list[Shape]:
    """With no value, the bare sign that stands for all the marked surfaces."""
    short, tall = height * (-0.577 + 1j), 2 * height * (0.577 + 1j)
    if Ra is None:
        return [line(tip + short, tip, tip + tall)]
    text = f"Ra {draft.number(Ra)}"
    return [
        line(tip + short, tip, tip + tall, tip + tall + text_width(text, height) + 1),
        Lettering(tip + tall + complex(0.5, -height - 1), text, height, align=0),
    ]
