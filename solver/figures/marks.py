"""The draughtsman's marks: arrows, supports, dimensions and hatching."""

import itertools
import math
from collections.abc import Sequence

from solver.figures.canvas import INK, MEDIUM, PAPER, THIN, Canvas
from solver.figures.lettering import Label
from solver.figures.placement import ABOVE, BELOW, CORNERS, LEFT, RIGHT, Point

SUPPORT_HEIGHT = 19.0


def arc(centre: Point, radius: float, start: float, end: float, pieces: int = 10) -> list[Point]:
    """Angles are in degrees, clockwise on the page from the right."""
    angles = (math.radians(start + (end - start) * n / pieces) for n in range(pieces + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def arrowhead(canvas: Canvas, tail: Point, tip: Point, colour: str = INK, length: float = 8.0) -> None:
    angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    barbs = [(tip[0] + length * math.cos(angle + k), tip[1] + length * math.sin(angle + k)) for k in (-0.27, 0.27)]
    canvas.polygon(tip, *barbs, fill=colour, colour=colour, weight=THIN)


def arrow(canvas: Canvas, *points: Point, colour: str = INK) -> None:
    canvas.line(*points, colour=colour, weight=MEDIUM)
    arrowhead(canvas, points[max(len(points) - 3, 0)], points[-1], colour)


def support(canvas: Canvas, x: float, y: float, *, rolling: bool) -> None:
    """A hinge under the point (x, y)."""
    ground = y + SUPPORT_HEIGHT - 4
    foot = ground - 3 * rolling
    canvas.polygon((x, y), (x - 7, foot), (x + 7, foot), fill=PAPER, weight=1)
    canvas.line((x - 11, ground), (x + 11, ground), weight=1)
    canvas.strokes([(x + dx, ground), (x + dx - 4, ground + 4)] for dx in range(-7, 12, 4))
    canvas.circle((x, y), 2.4)


def bearing(canvas: Canvas, x: float, y: float, clearance: float = 4.0) -> None:
    """As on a kinematic scheme: a bracket on each side of the shaft."""
    for side in (-1, 1):
        near, far = y + side * clearance, y + side * (clearance + 4)
        canvas.line((x - 7, far), (x - 7, near), (x + 7, near), (x + 7, far))


def keyed(canvas: Canvas, x: float, y: float) -> None:
    """The cross that marks a part as fixed on its shaft."""
    canvas.strokes([[(x - 3, y - 3), (x + 3, y + 3)], [(x - 3, y + 3), (x + 3, y - 3)]], weight=1)


def dimension(canvas: Canvas, start: Point, end: Point, label: Label, *, opaque: bool = False) -> None:
    """A horizontal or a vertical dimension line, without its extension lines."""
    canvas.line(start, end, weight=THIN)
    for tail, tip in ((start, end), (end, start)):
        short = math.dist(start, end) < 16
        arrowhead(canvas, (2 * tip[0] - tail[0], 2 * tip[1] - tail[1]) if short else tail, tip, length=6)
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    sides = (ABOVE, BELOW) if start[1] == end[1] else (RIGHT, LEFT)
    canvas.label(label, middle, (*sides, *CORNERS), opaque=opaque)


def dimension_rows(canvas: Canvas, spans: Sequence[tuple[float, float, Label]], since: float, top: float) -> None:
    """Horizontal dimensions from `top` down, the shorter ones first, with extension lines from `since`."""
    rows: list[list[tuple[float, float]]] = []
    for start, end, label in sorted(spans, key=lambda span: abs(span[1] - span[0])):
        left, right = sorted((start, end))
        free = (n for n, row in enumerate(rows) if all(right <= a + 0.1 or b <= left + 0.1 for a, b in row))
        number = next(free, len(rows))
        if number == len(rows):
            rows.append([])
        rows[number].append((left, right))
        y = top + 24 * number
        for x in (left, right):
            canvas.line((x, since), (x, y + 4), weight=THIN, crossable=True)
        dimension(canvas, (left, y), (right, y), label, opaque=True)


def hatch(canvas: Canvas, outline: Sequence[Point], spacing: float = 6.0) -> None:
    """Section lines at 45° inside a polygon."""
    sums = [x + y for x, y in outline]
    lines = []
    for n in range(math.ceil(min(sums) / spacing), math.floor(max(sums) / spacing) + 1):
        level, crossings = n * spacing, []
        for (x1, y1), (x2, y2) in itertools.pairwise((*outline, outline[0])):
            if (x1 + y1 < level) != (x2 + y2 < level):
                share = (level - x1 - y1) / (x2 + y2 - x1 - y1)
                crossings.append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
        crossings.sort()
        lines += list(zip(crossings[::2], crossings[1::2], strict=True))
    canvas.strokes(lines)
