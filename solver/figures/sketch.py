"""The shaft as a line with its gears and bearings, which heads the loading scheme and the diagrams."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.figures import marks
from solver.figures.canvas import METAL, THICK, WIDTH, Canvas
from solver.figures.known import Known, UndrawableError
from solver.figures.lettering import Label
from solver.figures.placement import ABOVE, CORNERS, Box
from solver.worksheet.drawing import Dimension, LoadingScheme

GEAR_RADIUS = 30.0


@dataclass(frozen=True)
class Ruler:
    """Maps positions along the shaft to the page."""

    start: float
    end: float
    left: float = 46.0
    right: float = WIDTH - 46.0

    @property
    def scale(self) -> float:
        return (self.right - self.left) / (self.end - self.start)

    def x(self, z: float) -> float:
        return self.left + (z - self.start) * self.scale


@dataclass(frozen=True)
class Place:
    label: str
    z: float
    part: str
    size: float


def places(known: Known, scheme: LoadingScheme) -> list[Place]:
    """The stations of this variant, from left to right."""
    found = [
        Place(station.label, known.number(station.z), station.part, abs(known.optional(station.size) or 1.0))
        for station in scheme.stations
        if known.holds(station.when)
    ]
    found.sort(key=lambda place: place.z)
    if not found or found[-1].z - found[0].z < 1e-6:
        raise UndrawableError("a shaft of no length")
    return found


def draw_shaft(canvas: Canvas, stations: Sequence[Place], ruler: Ruler, y: float) -> None:
    """Lengths are to scale. Gears are only in proportion to each other, or they would dwarf the shaft."""
    largest = max((place.size for place in stations if place.part in ("gear", "bevel")), default=1.0)
    canvas.line((ruler.left - 10, y), (ruler.right + 10, y), weight=1.5 * THICK)
    for place in stations:
        x, reach = ruler.x(place.z), 8.0
        if place.part == "bearing":
            marks.bearing(canvas, x, y)
        elif place.part == "coupling":
            reach = 13.0
            for edge in (x - 6, x + 1):
                canvas.rectangle(Box(edge, y - reach, edge + 5, y + reach), METAL)
        elif place.part == "end":
            canvas.circle((x, y), 3)
        else:
            reach = max(GEAR_RADIUS * place.size / largest, 11.0)
            cone = 11.0 * (place.part == "bevel")
            corners = (x - 6, y - reach + cone), (x + 6, y - reach), (x + 6, y + reach), (x - 6, y + reach - cone)
            canvas.polygon(*corners, fill=METAL)
            marks.keyed(canvas, x, y)
        canvas.label(Label(symbol=place.label), (x, y - reach), (ABOVE, *CORNERS))


def spans(known: Known, dimensions: Sequence[Dimension], ruler: Ruler) -> list[tuple[float, float, Label]]:
    found = []
    for each in dimensions:
        start, end = known.optional(each.start), known.optional(each.end)
        if known.holds(each.when) and start is not None and end is not None and start != end:
            ends = ruler.x(start), ruler.x(end)
            if all(0 <= x <= WIDTH for x in ends):
                found.append((*ends, known.named(each.key, abs(end - start))))
    return found
