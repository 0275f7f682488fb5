"""Lines and points on a grid fine enough to read values from."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

from solver.figures.canvas import BLUE, FAINT, GREEN, GREY, INK, RED, THICK, WIDTH, Canvas
from solver.figures.lettering import SMALL, Label
from solver.figures.placement import ABOVE, BELOW, CORNERS, LEFT, RIGHT, Box, Point
from solver.notation import format_number

_FRAME = Box(50, 0, WIDTH - 20, 250)
_COLOURS = (BLUE, RED, GREEN, INK, "#8a5a00")
# Dashes tell the lines apart on a black-and-white print.
_DASHES = (None, "9 4", "2 3", "12 3 2 3", "5 3", "14 6")


@dataclass(frozen=True)
class Series:
    name: Label
    line: Sequence[Point]
    marked: Sequence[tuple[str, Point]] = ()


@dataclass(frozen=True)
class _Scale:
    """Round ticks that enclose the data, with finer lines between them."""

    ticks: list[float]
    fine: list[float]

    @classmethod
    def enclosing(cls, numbers: Sequence[float]) -> "_Scale":
        low, high = min(numbers), max(numbers)
        least = (high - low if high - low > 1e-9 * abs(high) else abs(high) or 1.0) / 8
        decade = 10.0 ** math.floor(math.log10(least))
        multiple = next(each for each in (1, 2, 5, 10) if each * decade >= least * (1 - 1e-9))
        step, parts = multiple * decade, 4 if multiple == 2 else 5
        first = math.floor(low / step + 1e-9)
        last = max(math.ceil(high / step - 1e-9), first + 1)
        fine = [n * step / parts for n in range(first * parts, last * parts + 1)]
        return cls(fine[::parts], fine)

    def share(self, number: float) -> float:
        return (number - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])


def chart(title: str, across: Label, up: Label, series: Sequence[Series], language: str) -> str:
    points = [point for each in series for point in (*each.line, *(at for _, at in each.marked))]
    xs, ys = _Scale.enclosing([x for x, _ in points]), _Scale.enclosing([y for _, y in points])
    left, top, right, bottom = _FRAME

    def on_page(x: float, y: float) -> Point:
        return left + xs.share(x) * (right - left), bottom - ys.share(y) * (bottom - top)

    canvas = Canvas(title)
    for verticals, horizontals, colour in ((xs.fine, ys.fine, FAINT), (xs.ticks, ys.ticks, GREY)):
        canvas.strokes(([on_page(x, ys.ticks[0]), on_page(x, ys.ticks[-1])] for x in verticals), colour)
        canvas.strokes(([on_page(xs.ticks[0], y), on_page(xs.ticks[-1], y)] for y in horizontals), colour)
    canvas.rectangle(_FRAME, "none", weight=1)
    for x in xs.ticks:
        canvas.label(Label(format_number(x, language), size=SMALL), (on_page(x, 0)[0], bottom + 4), (BELOW,))
    for y in ys.ticks:
        canvas.label(Label(format_number(y, language), size=SMALL), (left - 2, on_page(0, y)[1]), (LEFT,))
    canvas.keep_clear(Box(0, bottom + 22, WIDTH, bottom + 23))
    canvas.label(up, (6, top - 20), (RIGHT,))
    canvas.label(across, (right + 10, bottom + 34), (LEFT,))

    styles = zip(itertools.cycle(_COLOURS), itertools.cycle(_DASHES))
    for number, (each, (colour, dashes)) in enumerate(zip(series, styles, strict=False)):
        canvas.line(*itertools.starmap(on_page, each.line), colour=colour, weight=THICK, dashes=dashes)
        if len(series) > 1:
            y = bottom + 34 + 19 * number
            canvas.line((left, y), (left + 36, y), colour=colour, weight=THICK, dashes=dashes)
            canvas.label(each.name, (left + 40, y), (RIGHT,))
        for name, at in each.marked:
            canvas.circle(on_page(*at), 3.2, colour=colour)
            canvas.label(Label(name, size=SMALL), on_page(*at), (BELOW, ABOVE, RIGHT, *CORNERS), colour, opaque=True)
    return canvas.svg()
